namespace Hsql.Storage.Memory.Indexes;

internal sealed class MemoryIndex : IIndex
{
    private readonly EntryOrder _order;
    private readonly EntryTree _tree;
    private readonly Action<MemoryIndex> _dropped;

    // The key and row id being written. Writes run alone, so one buffer serves them all.
    private readonly SqlValue[] _entry;

    public MemoryIndex(EntryOrder order, Action<MemoryIndex> dropped)
    {
        _order = order;
        _tree = new(order);
        _dropped = dropped;
        _entry = new SqlValue[order.Columns.Length + 1];
        var (abbreviations, rowIds) = order.SortRows();
        for (var i = 0; i < rowIds.Length; i++)
        {
            _tree.Append(abbreviations[i], rowIds[i]);
        }
    }

    public void Add(long rowId, ReadOnlySpan<SqlValue> row)
    {
        var columns = _order.Columns;
        for (var i = 0; i < columns.Length; i++)
        {
            _entry[i] = row[columns[i]];
        }

        _tree.Add(AfterEntry(rowId), rowId);
    }

    public void Remove(long rowId)
    {
        _order.ReadKey(rowId, _entry);
        _tree.Remove(AfterEntry(rowId));
    }

    public int Read(in KeyRange range, bool descending, Span<long> rowIds)
    {
        var low = range.Low.IsEmpty ? default : _order.Locate(range.Low, after: range.ExcludesLow);
        var high = range.High.IsEmpty ? default : _order.Locate(range.High, after: !range.ExcludesHigh);
        return descending ? ReadDown(high, low, rowIds) : ReadUp(low, high, rowIds);
    }

    public void Dispose()
    {
        _dropped(this);
        _tree.Clear();
    }

    private Probe AfterEntry(long rowId)
    {
        _entry[^1] = SqlValue.From(rowId);
        return _order.Locate(_entry, after: true);
    }

    private int ReadUp(in Probe start, in Probe end, Span<long> rowIds)
    {
        var (position, count) = (0, 0);
        var first = start.Key.IsEmpty ? _tree.Edge(high: false) : _tree.Find(start, out position);
        for (var leaf = first; leaf is not null; leaf = leaf.Next)
        {
            for (; position < leaf.Count; position++)
            {
                if (count == rowIds.Length || (!end.Key.IsEmpty && !leaf.Precedes(position, end, _order)))
                {
                    return count;
                }

                rowIds[count++] = leaf.RowIdAt(position);
            }

            position = 0;
        }

        return count;
    }

    private int ReadDown(in Probe start, in Probe end, Span<long> rowIds)
    {
        var (position, count) = (Node.Capacity, 0);
        var first = start.Key.IsEmpty ? _tree.Edge(high: true) : _tree.Find(start, out position);
        for (var leaf = first; leaf is not null; leaf = leaf.Previous)
        {
            for (position = Math.Min(position, leaf.Count) - 1; position >= 0; position--)
            {
                if (count == rowIds.Length || (!end.Key.IsEmpty && leaf.Precedes(position, end, _order)))
                {
                    return count;
                }

                rowIds[count++] = leaf.RowIdAt(position);
            }

            position = Node.Capacity;
        }

        return count;
    }
}
