using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>Strings by code, for a <see cref="ColumnVector"/> that holds codes. The code 0 is NULL, and no code ever changes.</summary>
/// <remarks>One thread at a time may add, while any number read.</remarks>
[Experimental("HSQL001")]
public sealed class TextCodes
{
    /// <summary>The most codes, with that of NULL.</summary>
    public const int MaxCount = 1 << 15;

    private volatile string?[] _entries = new string?[4];
    private volatile int _count = 1;

    /// <summary>The number of codes, with that of NULL.</summary>
    public int Count => _count;

    /// <summary>The string of each code.</summary>
    public ReadOnlySpan<string?> Entries
    {
        get
        {
            // Any array that is read after the count is long enough for it.
            var count = _count;
            return new(_entries, 0, count);
        }
    }

    /// <summary>The string of a code.</summary>
    public string? this[int code] => _entries[code];

    /// <summary>The same codes, to be added to separately. It is a read.</summary>
    public TextCodes Copy()
    {
        var entries = Entries.ToArray();
        return new() { _entries = entries, _count = entries.Length };
    }

    /// <summary>Gives a string the next code.</summary>
    public ushort Add(string text)
    {
        var code = _count;
        ArgumentOutOfRangeException.ThrowIfEqual(code, MaxCount);
        if (code == _entries.Length)
        {
            var larger = new string?[2 * code];
            _entries.CopyTo(larger, 0);
            _entries = larger;
        }

        _entries[code] = text;
        _count = code + 1;
        return (ushort)code;
    }
}
