namespace Hsql.Storage.Memory.Rows;

/// <summary>Gives a column's short strings their codes. It is bounded, and stops where strings hardly repeat.</summary>
internal sealed class TextCoder
{
    public const int NoCode = -1;

    private const int MaxLength = 128;
    private const int MaxCharacters = 1 << 20;

    // Null while the dictionary is that of the table that this one was copied from.
    private Dictionary<string, ushort>? _codes = [];
    private int _characters;
    private long _hits;

    public TextCodes Dictionary { get; private set; } = new();

    /// <summary>Whether it is full of strings that mostly came only once.</summary>
    public bool IsFutile => IsFull && _hits < (Dictionary.Count - 1) / 2;

    public bool IsFull => Dictionary.Count == TextCodes.MaxCount || _characters > MaxCharacters;

    public TextCoder Copy() => new() { Dictionary = Dictionary, _codes = null, _characters = _characters, _hits = _hits };

    public int Encode(string text)
    {
        if (text.Length > MaxLength)
        {
            return NoCode;
        }

        _codes ??= TakeOwnDictionary();
        if (_codes.TryGetValue(text, out var code))
        {
            _hits++;
            return code;
        }

        if (IsFull)
        {
            return NoCode;
        }

        // Room comes first, so that running out of memory cannot give one string two codes.
        _codes.EnsureCapacity(_codes.Count < _codes.Capacity ? 0 : 2 * _codes.Count + 1);
        _codes.Add(text, code = Dictionary.Add(text));
        _characters += text.Length;
        return code;
    }

    private Dictionary<string, ushort> TakeOwnDictionary()
    {
        Dictionary = Dictionary.Copy();
        var codes = new Dictionary<string, ushort>(Dictionary.Count - 1);
        for (var code = 1; code < Dictionary.Count; code++)
        {
            codes.Add(Dictionary[code]!, (ushort)code);
        }

        return codes;
    }
}
