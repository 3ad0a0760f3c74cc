using Hsql.Storage.Memory.Rows;

namespace Hsql.Storage.Memory.Indexes;

internal sealed class MemoryIndex : IIndex
{
    private readonly EntryOrder _order;
    private readonly EntryTree _tree;
    private readonly Action<MemoryIndex> _dropped;

    // The key and row id being written. Writes run alone, so one buffer serves them all.
    private readonly SqlValue[] _entry;
    private readonly byte[]? _code;

    public MemoryIndex(EntryOrder order, Action<MemoryIndex> dropped)
        : this(order, new(order), dropped)
    {
        var (abbreviations, rowIds) = order.SortRows();
        for (var i = 0; i < rowIds.Length; i++)
        {
            _tree.Append(abbreviations[i], _code is null ? [] : order.CodeOf(rowIds[i], _code), rowIds[i]);
        }
    }

    private MemoryIndex(EntryOrder order, EntryTree tree, Action<MemoryIndex> dropped)
    {
        _order = order;
        _tree = tree;
        _dropped = dropped;
        _entry = new SqlValue[order.Columns.Length + 1];
        _code = order.IsCoded ? new byte[KeyCode.Room] : null;
    }

    /// <summary>The same index of a copy of its rows.</summary>
    public MemoryIndex Copy(RowSet rows, Action<MemoryIndex> dropped)
    {
        var order = new EntryOrder(rows, [.. _order.Columns]);
        return new(order, _tree.Copy(order), dropped);
    }

    public void Add(long rowId, ReadOnlySpan<SqlValue> row)
    {
        var columns = _order.Columns;
        for (var i = 0; i < columns.Length; i++)
        {
            _entry[i] = row[columns[i]];
        }

        _tree.PrepareWrite();
        _tree.Add(AfterEntry(rowId), rowId);
    }

    public void PrepareRemove(long rowId)
    {
        _tree.PrepareWrite();
        if (_code is null)
        {
            _order.ReadKey(rowId, _entry);
            _tree.PrepareRemove(AfterEntry(rowId));
        }
    }

    public void Remove(long rowId)
    {
        _order.ReadKey(rowId, _entry);
        _tree.Remove(AfterEntry(rowId));
    }

    public int Read(in KeyRange range, bool descending, Span<long> rowIds) =>
        _code is null ? Read(range, descending, rowIds, [], []) : ReadByCode(range, descending, rowIds);

    public void Dispose()
    {
        _dropped(this);
        _tree.Clear();
    }

    private Probe AfterEntry(long rowId)
    {
        _entry[^1] = SqlValue.From(rowId);
        return _order.Locate(_entry, after: true, _code);
    }

    private int ReadByCode(in KeyRange range, bool descending, Span<long> rowIds) =>
        Read(range, descending, rowIds, stackalloc byte[KeyCode.Room], stackalloc byte[KeyCode.Room]);

    private int Read(in KeyRange range, bool descending, Span<long> rowIds, Span<byte> lowRoom, Span<byte> highRoom)
    {
        var low = range.Low.IsEmpty ? default : _order.Locate(range.Low, after: range.ExcludesLow, lowRoom);
        var high = range.High.IsEmpty ? default
            : range.High == range.Low && range.High.Length < _entry.Length && !range.ExcludesHigh
                ? low with { IsAfter = true, Window = low.Window with { LastRowId = long.MaxValue } }
                : _order.Locate(range.High, after: !range.ExcludesHigh, highRoom);
        return descending ? ReadDown(high, low, rowIds) : ReadUp(low, high, rowIds);
    }

    private int ReadUp(in Probe start, in Probe end, Span<long> rowIds)
    {
        var (position, count) = (0, 0);
        var first = start.Values.IsEmpty ? _tree.Edge(high: false) : _tree.Find(start, out position);
        for (var leaf = first; leaf is not null; leaf = leaf.Next)
        {
            var window = end.Values.IsEmpty ? Window.AfterAll : end.WindowIn(leaf);
            for (; position < leaf.Count; position++)
            {
                if (count == rowIds.Length || !leaf.Precedes(position, end, window))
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
        var first = start.Values.IsEmpty ? _tree.Edge(high: true) : _tree.Find(start, out position);
        for (var leaf = first; leaf is not null; leaf = leaf.Previous)
        {
            var window = end.Values.IsEmpty ? Window.BeforeAll : end.WindowIn(leaf);
            for (position = Math.Min(position, leaf.Count) - 1; position >= 0; position--)
            {
                if (count == rowIds.Length || leaf.Precedes(position, end, window))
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
