using Hsql.Storage.Memory.Indexes;
using Hsql.Storage.Memory.Rows;

namespace Hsql.Storage.Memory;

/// <summary>
/// Keeps rows and indexes in step. An index reads the rows, so a row is stored before its entries and removed after them.
/// </summary>
internal sealed class MemoryTable(RowSet rows) : IFilteringTable, ICopyableTable
{
    private readonly RowSet _rows = rows;

    // Several indexes may be built at once.
    private readonly Lock _indexListLock = new();
    private MemoryIndex[] _indexes = [];

    public MemoryTable(TableSchema schema)
        : this(new RowSet([.. schema.Columns.Select(column => new ColumnFormat(column.Type))]))
    {
    }

    public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
    {
        _rows.Insert(rowId, row);
        var indexed = 0;
        try
        {
            for (; indexed < _indexes.Length; indexed++)
            {
                _indexes[indexed].Add(rowId, row);
            }
        }
        catch (OutOfMemoryException)
        {
            Remove(rowId, _indexes.AsSpan(0, indexed));
            throw;
        }
    }

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values) => _rows.Update(rowId, columns, values);

    public void Delete(long rowId)
    {
        // All allocation comes first, so that nothing after it can fail.
        _rows.PrepareDelete(rowId);
        foreach (var index in _indexes)
        {
            index.PrepareRemove(rowId);
        }

        Remove(rowId, _indexes);
    }

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values) => _rows.Read(rowId, columns, values);

    public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch) => _rows.Fetch(rowIds, columns, batch);

    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        var scanner = CreateScanner();
        scanner.SetFilters(filters);
        return scanner.Scan(fromRowId, long.MaxValue, columns, rowIds.Length, rowIds, batch);
    }

    public ITableScanner CreateScanner() => new ChunkScanner(_rows);

    public IIndex CreateIndex(IReadOnlyList<int> columns)
    {
        foreach (var column in columns)
        {
            _rows.Formats[column].IsIndexed = true;
        }

        var index = new MemoryIndex(new EntryOrder(_rows, [.. columns]), Drop);
        lock (_indexListLock)
        {
            _indexes = [.. _indexes, index];
        }

        return index;
    }

    public ITable Copy(Span<IIndex> indexes)
    {
        var copy = new MemoryTable(_rows.Copy()) { _indexes = new MemoryIndex[indexes.Length] };
        for (var i = 0; i < indexes.Length; i++)
        {
            indexes[i] = copy._indexes[i] = ((MemoryIndex)indexes[i]).Copy(copy._rows, copy.Drop);
        }

        return copy;
    }

    public void Dispose()
    {
        foreach (var index in _indexes)
        {
            index.Dispose();
        }

        _rows.Clear();
    }

    private void Remove(long rowId, ReadOnlySpan<MemoryIndex> indexes)
    {
        foreach (var index in indexes)
        {
            index.Remove(rowId);
        }

        _rows.Delete(rowId);
    }

    private void Drop(MemoryIndex index)
    {
        lock (_indexListLock)
        {
            _indexes = Array.FindAll(_indexes, other => other != index);
        }
    }
}
