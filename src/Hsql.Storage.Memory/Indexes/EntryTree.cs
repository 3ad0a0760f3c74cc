namespace Hsql.Storage.Memory.Indexes;

/// <summary>A B+tree of entries. Only the root may be empty. Each step of an insertion allocates first and leaves a valid tree.</summary>
internal sealed class EntryTree
{
    private readonly EntryOrder _order;
    private Node _root;
    private Leaf _last;
    private bool _isShared;

    public EntryTree(EntryOrder order) => (_order, _root) = (order, _last = new Leaf(order.IsCoded));

    /// <summary>The leaf at the low or the high end.</summary>
    public Leaf Edge(bool high)
    {
        var node = _root;
        while (node is Branch branch)
        {
            node = branch[high ? branch.Count - 1 : 0];
        }

        return (Leaf)node;
    }

    /// <summary>The leaf that holds a place, and the number of its entries that precede the place.</summary>
    public Leaf Find(in Probe probe, out int position)
    {
        // Keys that ascend go to the end again and again.
        var leaf = _last;
        position = leaf.Count;
        if (position == 0 || leaf.Precedes(position - 1, probe, probe.WindowIn(leaf)))
        {
            return leaf;
        }

        var node = _root;
        while (node is Branch branch)
        {
            node = branch[branch.Search(probe)];
        }

        leaf = (Leaf)node;
        position = leaf.Search(probe);
        return leaf;
    }

    /// <summary>Adds the entry that <paramref name="probe"/> is just after.</summary>
    public void Add(in Probe probe, long rowId)
    {
        var leaf = Find(probe, out var position);
        if (leaf.IsFull)
        {
            Split(leaf, leaf == _last && position == Node.Capacity);
            leaf = Find(probe, out position);
        }

        leaf.Insert(position, probe.Window.Min, probe.Code, rowId);
    }

    /// <summary>Adds an entry that follows all others. It has either an abbreviation or a code.</summary>
    public void Append(long abbreviation, ReadOnlySpan<byte> code, long rowId)
    {
        if (_last.IsFull)
        {
            Split(_last, isAtEnd: true);
        }

        _last.Insert(_last.Count, abbreviation, code, rowId);
    }

    /// <summary>Allocates what <see cref="Remove(in Probe)"/> needs.</summary>
    public void PrepareRemove(in Probe probe) => Find(probe, out var position).PrepareRemove(position - 1);

    /// <summary>Removes the entry that <paramref name="probe"/> is just after.</summary>
    public void Remove(in Probe probe)
    {
        Remove(_root, probe);
        while (_root is Branch { Count: 1 } branch)
        {
            _root = branch[0];
        }

        _last = Edge(high: true);
    }

    /// <summary>The two share their nodes, which neither changes: see <see cref="PrepareWrite"/>.</summary>
    public EntryTree Copy(EntryOrder order) => new(order) { _root = _root, _last = _last, _isShared = _isShared = true };

    /// <summary>Comes before each change. It copies a shared tree whole, since the leaves are chained.</summary>
    public void PrepareWrite()
    {
        if (_isShared)
        {
            Leaf? last = null;
            (_root, _last, _isShared) = (_root.Copy(ref last), last!, false);
        }
    }

    public void Clear() => _root = _last = new Leaf(_order.IsCoded);

    // Nodes that are filled at the end stay full. The new leaf takes an entry along, so that it is not left empty if adding to it fails.
    private void Split(Leaf leaf, bool isAtEnd)
    {
        var kept = isAtEnd ? Node.Capacity - 1 : Node.Capacity / 2;
        var separator = _order.CopyEntry(leaf.RowIdAt(kept));
        var place = _order.Locate([.. separator.Key, SqlValue.From(separator.RowId)], after: true, stackalloc byte[KeyCode.Room]);
        var parent = MakeRoomAbove(place, kept, out var child);
        var next = leaf.Split(kept);
        parent.Insert(child + 1, separator, next);
        _last = leaf == _last ? next : _last;
        if (_order.IsCoded)
        {
            leaf.LengthenPrefix(_order);
            next.LengthenPrefix(_order);
        }
    }

    private static void Remove(Node node, in Probe probe)
    {
        if (node is Branch branch)
        {
            var child = branch.Search(probe);
            Remove(branch[child], probe);
            branch.Tidy(child);
        }
        else
        {
            var leaf = (Leaf)node;
            leaf.RemoveAt(leaf.Search(probe) - 1);
        }
    }

    // Splits the full branches on the way to a place's leaf, and returns that leaf's parent, which then has room for another child.
    private Branch MakeRoomAbove(in Probe probe, int kept, out int child)
    {
        if (_root.IsFull)
        {
            _root = new Branch(_root);
        }

        var parent = (Branch)_root;
        for (child = parent.Search(probe); parent[child] is Branch branch; child = parent.Search(probe))
        {
            if (branch.IsFull)
            {
                parent.SplitBranch(child, kept);
            }
            else
            {
                parent = branch;
            }
        }

        return parent;
    }
}
