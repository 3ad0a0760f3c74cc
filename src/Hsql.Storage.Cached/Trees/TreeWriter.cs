using System.Buffers;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>Changes a tree at the place last sought. A change uses up that place.</summary>
internal sealed class TreeWriter(Tree tree)
{
    private const int SparseBelow = Node.Capacity / 3;

    // A merged page keeps some room, or the next insertion would split it again.
    private const int MergedAtMost = Node.Capacity * 7 / 8;

    private TreePath _path;

    public ref TreePath Path => ref _path;

    private int LeafLevel => _path.LeafLevel;

    /// <summary>Goes to the record with this key, or to where it would be, and says whether it is there.</summary>
    public bool Seek(ReadOnlySpan<byte> key)
    {
        var probe = new Probe(tree, key, isAfter: true);
        using var leaf = _path.SeekNear(tree, probe);
        if (leaf is null || _path.Slot == 0 || probe.Compare(new Node(leaf).CellAt(_path.Slot - 1)) != 0)
        {
            return false;
        }

        _path.Slots[LeafLevel]--;
        return true;
    }

    /// <summary>Adds a record that follows all others.</summary>
    public void Append(ReadOnlySpan<byte> record)
    {
        _path.SeekNear(tree, Probe.End(tree))?.Dispose();
        Insert(record);
    }

    /// <returns>Whether it fitted without a split.</returns>
    public bool Insert(ReadOnlySpan<byte> record)
    {
        if (tree.Root.IsNone)
        {
            using var root = tree.Allocate(NodeKind.Leaf);
            tree.Root = root.Ref;
            _path.Seek(tree, Probe.End(tree))!.Dispose();
        }

        return InsertEntry(LeafLevel, _path.Slot, MakeEntry(record, default, stackalloc byte[EntrySpace(record)]));
    }

    public void Replace(ReadOnlySpan<byte> record)
    {
        RemoveEntry(LeafLevel, _path.Slot);
        if (Insert(record))
        {
            Rebalance(LeafLevel);
        }
    }

    public void Remove()
    {
        RemoveEntry(LeafLevel, _path.Slot);
        Rebalance(LeafLevel);
    }

    /// <summary>The page at a level of the path, ready to be changed. One that others hold or a state refers to is copied first.</summary>
    public Page Own(int level)
    {
        if (!tree.Space.MayChangeInPlace(_path.Pages[level].Number))
        {
            Move(level);
        }

        var page = tree.Pin(_path.Pages[level]);
        page.IsDirty = true;
        return page;
    }

    /// <summary>Puts the page at a level of the path in the lowest free place.</summary>
    public void Move(int level)
    {
        var old = _path.Pages[level];
        using (var parent = level == 0 ? null : Own(level - 1))
        using (var source = tree.Pin(old))
        using (var copy = tree.Allocate())
        {
            source.Bytes.CopyTo(copy.Bytes, 0);
            source.IsRecent = false;
            _path.Pages[level] = copy.Ref;
            if (parent is null)
            {
                tree.Root = copy.Ref;
            }
            else
            {
                new Node(parent).SetChild(_path.Slots[level - 1], copy.Ref);
            }
        }

        tree.Release(old);
    }

    /// <summary>Fills the leaf from its right sibling, unless it is nearly full. Says whether that changed anything.</summary>
    public bool Refill()
    {
        var level = LeafLevel;
        if (level == 0)
        {
            return false;
        }

        var slot = _path.Slots[level - 1];
        if (TryMerge(level, slot + 1, Node.Capacity))
        {
            Rebalance(level - 1);
            return true;
        }

        if (ChildOf(level - 1, slot + 1) is not { IsNone: false } sibling || !CanRefill(sibling))
        {
            return false;
        }

        tree.Shape++;
        using var left = Own(level);
        (_path.Pages[level], _path.Slots[level - 1]) = (sibling, slot + 1);
        using var right = Own(level);
        var (target, source) = (new Node(left), new Node(right));
        while (target.HasRoomFor(source.EntryAt(0)))
        {
            target.Append(source.EntryAt(0));
            source.Remove(0);
        }

        RemoveEntry(level - 1, slot);
        _path.Slots[level - 1] = slot;
        AddSeparator(level, tree.KeyOf(source.CellAt(0)), right.Ref);
        return true;
    }

    private bool CanRefill(PageRef sibling)
    {
        using var leaf = tree.Pin(_path.Pages[LeafLevel]);
        using var next = tree.Pin(sibling);
        return new Node(leaf).Used < MergedAtMost && new Node(leaf).HasRoomFor(new Node(next).EntryAt(0));
    }

    private int EntrySpace(ReadOnlySpan<byte> record) => (record.Length > tree.MaxLocal ? Cell.PrefixSize : record.Length) + 32;

    private Span<byte> MakeEntry(scoped ReadOnlySpan<byte> record, PageRef child, Span<byte> space)
    {
        var size = Cell.Write(space, record, record.Length > tree.MaxLocal ? OverflowChain.Write(tree, record) : default);
        child.Write(space[size..]);
        return space[..(child.IsNone ? size : size + PageRef.Size)];
    }

    private void RemoveEntry(int level, int slot)
    {
        using var page = Own(level);
        OverflowChain.Release(tree, new Node(page).CellAt(slot));
        new Node(page).Remove(slot);
    }

    private bool InsertEntry(int level, int slot, ReadOnlySpan<byte> entry)
    {
        using var page = Own(level);
        var node = new Node(page);
        if (node.HasRoomFor(entry))
        {
            node.Insert(slot, entry);
            return true;
        }

        using var right = tree.Allocate(node.Kind);
        var old = node.TakeEntries();
        var middle = new NodeSplit(old, slot, entry).Distribute(node, new(right), _path.IsInLastLeaf);
        if (node.IsLeaf)
        {
            AddSeparator(level, tree.KeyOf(new(middle)), right.Ref);
        }
        else
        {
            Span<byte> separator = stackalloc byte[middle.Length];
            middle.CopyTo(separator);
            right.Ref.Write(separator[^PageRef.Size..]);
            AddToParent(level, separator);
        }

        ArrayPool<byte>.Shared.Return(old.Bytes);
        return false;
    }

    private void AddSeparator(int level, ReadOnlySpan<byte> key, PageRef right) =>
        AddToParent(level, MakeEntry(key, right, stackalloc byte[EntrySpace(key)]));

    private void AddToParent(int level, ReadOnlySpan<byte> separator)
    {
        if (level > 0)
        {
            InsertEntry(level - 1, _path.Slots[level - 1], separator);
            return;
        }

        using var root = tree.Allocate(NodeKind.Branch, tree.Root);
        new Node(root).Append(separator);
        tree.Root = root.Ref;
    }

    private void Rebalance(int level)
    {
        bool isEmptyLeaf;
        using (var page = tree.Pin(_path.Pages[level]))
        {
            var node = new Node(page);
            if (node.Used >= SparseBelow)
            {
                return;
            }

            isEmptyLeaf = node is { IsLeaf: true, Count: 0 };
        }

        if (isEmptyLeaf)
        {
            Unlink(level);
        }
        else if (level == 0)
        {
            LowerRoot();
        }
        else if (TryMerge(level, _path.Slots[level - 1] - 1, MergedAtMost) || TryMerge(level, _path.Slots[level - 1] + 1, MergedAtMost))
        {
            Rebalance(level - 1);
        }
    }

    // Frees a page that has nothing left under it.
    private void Unlink(int level)
    {
        tree.Release(_path.Pages[level]);
        if (level == 0)
        {
            tree.Root = default;
            return;
        }

        if (ChildOf(level - 1, 1) is not { IsNone: false } second)
        {
            Unlink(level - 1);
            return;
        }

        var slot = _path.Slots[level - 1];
        if (slot == 0)
        {
            using var parent = Own(level - 1);
            new Node(parent).SetLink(second);
        }

        RemoveEntry(level - 1, Math.Max(slot - 1, 0));
        Rebalance(level - 1);
    }

    private void LowerRoot()
    {
        while (true)
        {
            var root = tree.Root;
            using (var page = tree.Pin(root))
            {
                if (new Node(page) is not { IsLeaf: false, Count: 0 } node)
                {
                    return;
                }

                tree.Root = node.Link;
            }

            tree.Release(root);
        }
    }

    private PageRef ChildOf(int level, int index)
    {
        using var page = tree.Pin(_path.Pages[level]);
        return index >= 0 && index <= new Node(page).Count ? new Node(page).ChildAt(index) : default;
    }

    // Takes in a neighbour's entries, if both together have at most so many bytes.
    private bool TryMerge(int level, int siblingSlot, int limit)
    {
        var siblingRef = ChildOf(level - 1, siblingSlot);
        if (siblingRef.IsNone)
        {
            return false;
        }

        var between = Math.Min(siblingSlot, _path.Slots[level - 1]);
        using (var sibling = tree.Pin(siblingRef))
        {
            using (var current = tree.Pin(_path.Pages[level]))
            using (var parent = tree.Pin(_path.Pages[level - 1]))
            {
                var separatorSize = level == LeafLevel ? 0 : new Node(parent).EntryAt(between).Length + Node.SlotSize;
                if (new Node(current).Used + new Node(sibling).Used + separatorSize > limit)
                {
                    return false;
                }
            }

            Merge(level, new(sibling), between, isSiblingFirst: between == siblingSlot);
        }

        tree.Release(siblingRef);
        return true;
    }

    private void Merge(int level, Node sibling, int between, bool isSiblingFirst)
    {
        using var page = Own(level);
        using var parentPage = Own(level - 1);
        var (node, parent) = (new Node(page), new Node(parentPage));
        var old = node.TakeEntries();
        var (left, right) = isSiblingFirst ? (sibling, old) : (old, sibling);
        node.SetLink(left.Link);
        node.AppendAll(left);
        if (node.IsLeaf)
        {
            OverflowChain.Release(tree, parent.CellAt(between));
        }
        else
        {
            node.Append(parent.EntryAt(between));
            node.SetChild(node.Count, right.Link);
        }

        node.AppendAll(right);
        parent.Remove(between);
        parent.SetChild(between, page.Ref);
        ArrayPool<byte>.Shared.Return(old.Bytes);
    }
}
