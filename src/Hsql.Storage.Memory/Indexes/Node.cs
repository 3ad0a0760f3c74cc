namespace Hsql.Storage.Memory.Indexes;

/// <summary>
/// With codes, a node holds once the bytes that all its keys begin with, and abbreviates the next eight. So keys seldom tie, however
/// much they have in common.
/// </summary>
internal abstract class Node(bool isCoded)
{
    public const int Capacity = 128;

    // Never written to, so that nodes and separators can share it.
    private byte[]? _code;
    private byte _prefixLength;

    public bool IsCoded { get; } = isCoded;

    /// <summary>The number of a leaf's entries, or of a branch's children.</summary>
    public int Count { get; protected set; }

    public bool IsFull => Count == Capacity;

    public ReadOnlySpan<byte> Prefix => _code.AsSpan(0, _prefixLength);

    /// <summary>Takes over the contents of the next node of the same level, without allocating.</summary>
    public abstract void Absorb(Node next, in Separator between);

    /// <summary>Copies it with all that is below it. Its leaves are chained after <paramref name="last"/>, which moves on.</summary>
    public abstract Node Copy(ref Leaf? last);

    protected void SetPrefix(byte[]? code, int length) => (_code, _prefixLength) = (code, (byte)length);

    protected void TakePrefix(Node other, int length) => SetPrefix(other._code, length);
}
