namespace Hsql.Storage.Cached.Trees;

/// <summary>A page's first byte.</summary>
internal enum NodeKind : byte
{
    Leaf = 1,
    Branch = 2,
    Overflow = 3,
}
