using System.Text;

namespace Hsql.Storage.Memory.Rows;

/// <summary>A chunk's strings as one array of Latin-1, so that the collector has no objects to trace while nobody reads them.</summary>
/// <remarks>Once they have been read more than once over, the strings take the bytes' place. Readers may race to do that.</remarks>
internal sealed class PackedText
{
    private const int MaxBytes = 256 << 10;

    private readonly int[] _starts;

    // The bytes, or the strings.
    private volatile object _content;

    // Readers may lose each other's counts.
    private int _reads;

    private PackedText(object content, int[] starts) => (_content, _starts) = (content, starts);

    /// <summary>A slot without a string gives an empty one.</summary>
    public object? this[int slot] => Strings(reads: 1) is { } strings ? strings[slot] : Read(_content, slot);

    /// <summary>Null where the strings are too long, or not all Latin-1.</summary>
    public static PackedText? TryPack(object?[] strings)
    {
        var starts = new int[strings.Length + 1];
        for (var slot = 0; slot < strings.Length; slot++)
        {
            var text = ((string?)strings[slot]).AsSpan();
            if (text.Length > MaxBytes - starts[slot] || text.ContainsAnyExceptInRange('\0', '\u00FF'))
            {
                return null;
            }

            starts[slot + 1] = starts[slot] + text.Length;
        }

        var bytes = GC.AllocateUninitializedArray<byte>(starts[^1]);
        for (var slot = 0; slot < strings.Length; slot++)
        {
            Encoding.Latin1.GetBytes(((string?)strings[slot]).AsSpan(), bytes.AsSpan(starts[slot]));
        }

        return new(bytes, starts);
    }

    public void CopyTo(Slots slots, Span<object?> target)
    {
        if (Strings(slots.Count) is { } strings)
        {
            slots.Copy(strings, target);
            return;
        }

        for (var i = 0; i < slots.Count; i++)
        {
            target[i] = Read(_content, slots[i]);
        }
    }

    /// <summary>The bytes never change, but unpacked strings become a lane that is written to.</summary>
    public PackedText Copy() => new(_content is var content && content is object?[] strings ? strings.Clone() : content, _starts);

    public object?[] Unpack()
    {
        var content = _content;
        if (content is object?[] unpacked)
        {
            return unpacked;
        }

        var strings = new object?[_starts.Length - 1];
        for (var slot = 0; slot < strings.Length; slot++)
        {
            strings[slot] = Read(content, slot);
        }

        _content = strings;
        return strings;
    }

    private object?[]? Strings(int reads) => _reads > RowChunk.MaxRows || (_reads += reads) > RowChunk.MaxRows ? Unpack() : null;

    private object? Read(object content, int slot) => content is byte[] bytes
        ? Encoding.Latin1.GetString(bytes, _starts[slot], _starts[slot + 1] - _starts[slot])
        : ((object?[])content)[slot];
}
