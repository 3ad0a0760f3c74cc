namespace Hsql.Storage.Memory;

/// <summary>A table on anything that can put, get and remove a row by number. Row ids and indexes are kept here, in memory.</summary>
/// <remarks>
/// <see cref="PutRow"/> and <see cref="RemoveRow"/> run alone, and change nothing if they throw. Calls of <see cref="GetRow"/> overlap.
/// </remarks>
public abstract class KeyValueTable : ITable
{
    private readonly MemoryTable _rowIds;

    // Several indexes may be built at once.
    private readonly Lock _indexListLock = new();
    private KeyIndex[] _indexes = [];

    /// <summary>Starts an empty table.</summary>
    protected KeyValueTable(TableSchema schema)
    {
        ArgumentNullException.ThrowIfNull(schema);
        Schema = schema;
        _rowIds = new(schema with { Columns = [] });
    }

    /// <summary>The table's name and columns.</summary>
    protected TableSchema Schema { get; }

    /// <inheritdoc/>
    public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
    {
        _rowIds.Insert(rowId, []);
        var indexed = 0;
        try
        {
            for (; indexed < _indexes.Length; indexed++)
            {
                _indexes[indexed].Add(rowId, row);
            }

            PutRow(rowId, row);
        }
        catch
        {
            Forget(rowId, _indexes.AsSpan(0, indexed));
            throw;
        }
    }

    /// <inheritdoc/>
    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        var row = GetRow(rowId).ToArray();
        for (var i = 0; i < columns.Length; i++)
        {
            row[columns[i]] = values[i];
        }

        PutRow(rowId, row);
    }

    /// <inheritdoc/>
    public void Delete(long rowId)
    {
        RemoveRow(rowId);
        Forget(rowId, _indexes);
    }

    /// <inheritdoc/>
    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        var row = columns.IsEmpty ? [] : GetRow(rowId);
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = row[columns[i]];
        }
    }

    /// <inheritdoc/>
    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        var found = new RowBatch(Array.Empty<ColumnVector>());
        var next = _rowIds.Scan(fromRowId, [], [], rowIds, found);
        ((ITable)this).Fetch(rowIds[..found.Count], columns, batch);
        return next;
    }

    /// <inheritdoc/>
    public IIndex CreateIndex(IReadOnlyList<int> columns)
    {
        var index = new KeyIndex(Schema, [.. columns], Drop);
        var (found, rowIds) = (new RowBatch(Array.Empty<ColumnVector>()), new long[RowBatch.MaxRows]);
        for (var next = 0L; next >= 0;)
        {
            next = _rowIds.Scan(next, [], [], rowIds, found);
            foreach (var rowId in rowIds.AsSpan(0, found.Count))
            {
                index.Add(rowId, GetRow(rowId));
            }
        }

        index.Order();
        lock (_indexListLock)
        {
            _indexes = [.. _indexes, index];
        }

        return index;
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        Dispose(disposing: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Stores a whole row, in place of any that has the id.</summary>
    protected abstract void PutRow(long rowId, ReadOnlySpan<SqlValue> row);

    /// <summary>The whole row that was last put under an id.</summary>
    protected abstract ReadOnlySpan<SqlValue> GetRow(long rowId);

    /// <summary>Removes a row that exists.</summary>
    protected abstract void RemoveRow(long rowId);

    /// <summary>Drops the row ids and the indexes. Override it to free the rows.</summary>
    protected virtual void Dispose(bool disposing)
    {
        if (disposing)
        {
            Array.ForEach(_indexes, index => index.Dispose());
            _rowIds.Dispose();
        }
    }

    private void Forget(long rowId, ReadOnlySpan<KeyIndex> indexes)
    {
        foreach (var index in indexes)
        {
            index.Remove(rowId);
        }

        _rowIds.Delete(rowId);
    }

    private void Drop(KeyIndex index)
    {
        lock (_indexListLock)
        {
            _indexes = Array.FindAll(_indexes, other => other != index);
        }
    }
}
