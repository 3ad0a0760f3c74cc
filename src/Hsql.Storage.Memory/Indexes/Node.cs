namespace Hsql.Storage.Memory.Indexes;

internal abstract class Node
{
    public const int Capacity = 128;

    /// <summary>The number of a leaf's entries, or of a branch's children.</summary>
    public int Count { get; protected set; }

    public bool IsFull => Count == Capacity;

    /// <summary>Takes over the contents of the next node of the same level, without allocating.</summary>
    public abstract void Absorb(Node next, in Separator between);
}
