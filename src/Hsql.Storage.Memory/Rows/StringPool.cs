namespace Hsql.Storage.Memory.Rows;

/// <summary>Makes a column's repeated strings share one object. It is bounded, and stops for good where strings hardly repeat.</summary>
internal sealed class StringPool
{
    private const int MaxStrings = 16 * 1024;
    private const int MaxLength = 100;

    // In a table of fewer rows the pool would cost more than it saves.
    private int _valuesToIgnore = 64;
    private HashSet<string>? _strings = [];
    private long _hits;

    public string Share(string text)
    {
        if (_strings is null || text.Length > MaxLength)
        {
            return text;
        }

        if (_valuesToIgnore > 0)
        {
            _valuesToIgnore--;
            return text;
        }

        if (_strings.TryGetValue(text, out var shared))
        {
            _hits++;
            return shared;
        }

        if (_strings.Count == MaxStrings)
        {
            _strings = _hits < MaxStrings / 8 ? null : [];
            _hits = 0;
        }

        _strings?.Add(text);
        return text;
    }
}
