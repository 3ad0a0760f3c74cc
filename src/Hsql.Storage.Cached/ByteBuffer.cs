namespace Hsql.Storage.Cached;

/// <summary>Collects bytes in the caller's space, and moves to the heap if they outgrow it.</summary>
internal ref struct ByteBuffer(Span<byte> space)
{
    private const int Headroom = 1024;

    private Span<byte> _space = space;
    private int _length;

    public readonly Span<byte> Written => _space[.._length];

    public void Add(byte value) => Extend(1)[0] = value;

    public void Add(scoped ReadOnlySpan<byte> bytes) => bytes.CopyTo(Extend(bytes.Length));

    /// <summary>Adds bytes for the caller to fill.</summary>
    public Span<byte> Extend(int count)
    {
        if (count > _space.Length - _length)
        {
            Grow((long)_length + count);
        }

        _length += count;
        return _space.Slice(_length - count, count);
    }

    private void Grow(long needed)
    {
        if (needed > Array.MaxLength)
        {
            throw SqlError.General.With("A row or key of a CACHED table may take at most 2 GB.");
        }

        var larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(Math.Max(needed + Headroom, 2L * _length), Array.MaxLength));
        Written.CopyTo(larger);
        _space = larger;
    }
}
