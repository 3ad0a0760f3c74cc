namespace Hsql.Storage.Memory.Indexes;

/// <summary>A B+tree of entries. Only the root may be empty. Each step of an insertion allocates first and leaves a valid tree.</summary>
internal sealed class EntryTree(EntryOrder order)
{
    private Node _root = new Leaf(0);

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
        var node = _root;
        while (node is Branch branch)
        {
            node = branch[branch.Search(probe, order)];
        }

        var leaf = (Leaf)node;
        position = leaf.Search(probe, order);
        return leaf;
    }

    /// <summary>Adds the entry that <paramref name="probe"/> is just after.</summary>
    public void Add(in Probe probe, long rowId)
    {
        var last = Edge(high: true);
        if (last.Count == 0 || last.Precedes(last.Count - 1, probe, order))
        {
            Append(probe.MinAbbreviation, rowId);
            return;
        }

        var leaf = Find(probe, out var position);
        if (leaf.IsFull)
        {
            var parent = MakeRoomAbove(probe, out var child);
            var separator = order.CopyEntry(leaf.RowIdAt(Node.Capacity / 2));
            parent.Insert(child + 1, separator, leaf.Split(Node.Capacity / 2));
            leaf = Find(probe, out position);
        }

        leaf.Insert(position, probe.MinAbbreviation, rowId);
    }

    /// <summary>Adds an entry that follows all others. Leaves that are filled this way stay full.</summary>
    public void Append(long abbreviation, long rowId)
    {
        var last = Edge(high: true);
        if (last.IsFull)
        {
            // The new leaf takes one entry along, so that it is not left empty if adding to it fails.
            var separator = order.CopyEntry(last.RowIdAt(Node.Capacity - 1));
            var parent = MakeRoomAbove(order.Locate([.. separator.Key, SqlValue.From(separator.RowId)], after: true), out var child);
            last = last.Split(Node.Capacity - 1);
            parent.Insert(child + 1, separator, last);
        }

        last.Insert(last.Count, abbreviation, rowId);
    }

    /// <summary>Removes the entry that <paramref name="probe"/> is just after.</summary>
    public void Remove(in Probe probe)
    {
        Remove(_root, probe);
        while (_root is Branch { Count: 1 } branch)
        {
            _root = branch[0];
        }
    }

    public void Clear() => _root = new Leaf(0);

    private void Remove(Node node, in Probe probe)
    {
        if (node is Branch branch)
        {
            var child = branch.Search(probe, order);
            Remove(branch[child], probe);
            branch.Tidy(child);
        }
        else
        {
            var leaf = (Leaf)node;
            leaf.RemoveAt(leaf.Search(probe, order) - 1);
        }
    }

    // Splits the full branches on the way to a place's leaf, and returns that leaf's parent, which then has room for another child.
    private Branch MakeRoomAbove(in Probe probe, out int child)
    {
        if (_root.IsFull)
        {
            _root = new Branch(_root);
        }

        var parent = (Branch)_root;
        for (child = parent.Search(probe, order); parent[child] is Branch branch; child = parent.Search(probe, order))
        {
            if (branch.IsFull)
            {
                parent.SplitBranch(child, Node.Capacity / 2);
            }
            else
            {
                parent = branch;
            }
        }

        return parent;
    }
}
