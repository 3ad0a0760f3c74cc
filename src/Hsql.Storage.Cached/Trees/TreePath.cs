using System.Runtime.CompilerServices;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>The way from a root, at level 0, to a place in a leaf. It pins nothing but the leaves that it returns.</summary>
internal struct TreePath
{
    private const int MaxDepth = 32;

    public Levels<PageRef> Pages;

    /// <summary>The child taken in each branch, and the number of entries before the place in the leaf.</summary>
    public Levels<int> Slots;

    // The tree's shape when the path was found, and whether that led to the same leaf as the time before.
    private long _shape;
    private bool _hasStayed;

    public int LeafLevel { get; private set; }

    /// <summary>Whether the last seek ended in the last leaf.</summary>
    public bool IsInLastLeaf { get; private set; }

    public readonly int Slot => Slots[LeafLevel];

    /// <summary>Seeks, without a descent where keys come in order and the place is in the same leaf again.</summary>
    public Page? SeekNear(Tree tree, scoped in Probe probe)
    {
        var before = Pages[LeafLevel];
        if (_hasStayed && _shape == tree.Shape)
        {
            Page? leaf = tree.Pin(before);
            try
            {
                var node = new Node(leaf);
                var isPastLast = node.Count == 0 || probe.Follows(node.CellAt(node.Count - 1));
                if (isPastLast ? IsInLastLeaf && node.Count > 0 : probe.Follows(node.CellAt(0)))
                {
                    Slots[LeafLevel] = isPastLast ? node.Count : probe.Search(node);
                    (var found, leaf) = (leaf, null);
                    return found;
                }
            }
            finally
            {
                leaf?.Dispose();
            }
        }

        var page = Seek(tree, probe);
        _hasStayed = Pages[LeafLevel] == before;
        return page;
    }

    /// <summary>Whether the path shows that a place follows every record, as that of the next ascending key does.</summary>
    public readonly bool IsKnownPastEnd(Tree tree, scoped in Probe probe)
    {
        if (!IsInLastLeaf || _shape != tree.Shape)
        {
            return false;
        }

        using var leaf = tree.Pin(Pages[LeafLevel]);
        return new Node(leaf) is { Count: > 0 } node && probe.Follows(node.CellAt(node.Count - 1));
    }

    /// <summary>Null if the tree is empty.</summary>
    public Page? Seek(Tree tree, scoped in Probe probe, bool isPassing = false)
    {
        // Keys that ascend go to the end again, and that takes one comparison a level.
        var expectsEnd = IsInLastLeaf;
        (IsInLastLeaf, _shape) = (true, 0);
        var next = tree.Root;
        for (var level = 0; !next.IsNone; level++)
        {
            var page = tree.Pin(next, isPassing);
            try
            {
                var node = new Node(page);
                var count = node.Count;
                var slot = expectsEnd && count > 0 && probe.Follows(node.CellAt(count - 1)) ? count : probe.Search(node);
                (Pages[level], Slots[level]) = (next, slot);
                IsInLastLeaf &= slot == count || node.IsLeaf;
                if (node.IsLeaf)
                {
                    var leaf = page;
                    (LeafLevel, page, _shape) = (level, null, tree.Shape);
                    return leaf;
                }

                next = node.ChildAt(slot);
            }
            finally
            {
                page?.Dispose();
            }
        }

        return null;
    }

    /// <summary>Goes to the start of the next leaf, or the end of the one before. Null if there is none.</summary>
    public Page? Step(Tree tree, bool backwards = false, bool isPassing = false)
    {
        _shape = 0;
        var level = LeafLevel - 1;
        var next = default(PageRef);
        for (; level >= 0; level--)
        {
            using var branch = tree.Pin(Pages[level]);
            if (Slots[level] != (backwards ? 0 : new Node(branch).Count))
            {
                next = new Node(branch).ChildAt(Slots[level] += backwards ? -1 : 1);
                break;
            }
        }

        while (!next.IsNone)
        {
            var page = tree.Pin(next, isPassing && level + 1 == LeafLevel);
            var node = new Node(page);
            level++;
            (Pages[level], Slots[level]) = (next, backwards ? node.Count : 0);
            if (node.IsLeaf)
            {
                return page;
            }

            next = node.ChildAt(Slots[level]);
            page.Dispose();
        }

        return null;
    }

    [InlineArray(MaxDepth)]
    public struct Levels<T>
    {
        private T _first;
    }
}
