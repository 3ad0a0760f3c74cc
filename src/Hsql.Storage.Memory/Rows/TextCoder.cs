namespace Hsql.Storage.Memory.Rows;

/// <summary>Gives a column's short strings their codes. It is bounded, and stops where strings hardly repeat.</summary>
internal sealed class TextCoder
{
    public const int NoCode = -1;

    private const int MaxLength = 128;
    private const int MaxCharacters = 1 << 20;

    private readonly Dictionary<string, ushort> _codes = [];
    private int _characters;
    private long _hits;

    public TextCodes Dictionary { get; } = new();

    /// <summary>Whether it is full of strings that mostly came only once.</summary>
    public bool IsFutile => IsFull && _hits < _codes.Count / 2;

    public bool IsFull => _codes.Count == TextCodes.MaxCount - 1 || _characters > MaxCharacters;

    public int Encode(string text)
    {
        if (text.Length > MaxLength)
        {
            return NoCode;
        }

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
}
