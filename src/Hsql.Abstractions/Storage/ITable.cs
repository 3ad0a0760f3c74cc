namespace Hsql.Storage;

/// <summary>The rows of one table by row id, in one version each. Disposing it drops the rows.</summary>
/// <remarks>
/// The engine does all locking and versioning. A call that writes runs alone; calls that read, and <see cref="CreateIndex"/>, may overlap
/// each other. No call leaves a cursor behind. The engine picks row ids: they start at 0, mostly ascend, and have gaps.
/// A write that throws must leave the table as it was. A rollback is made of deletions, and of updates back to earlier values,
/// so a store never refuses those.
/// </remarks>
public interface ITable : IDisposable
{
    /// <summary>Adds a row under an id that is not in use, and adds it to every index.</summary>
    void Insert(long rowId, ReadOnlySpan<SqlValue> row);

    /// <summary>Changes some columns of a row. None of them is in an index: for those the engine inserts a new row.</summary>
    void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values);

    /// <summary>Removes a row from the table and from every index.</summary>
    void Delete(long rowId);

    /// <summary>Reads some columns of one row.</summary>
    void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values);

    /// <summary>Resets <paramref name="batch"/> and fills it with some columns of the given rows, in the order given.</summary>
    /// <remarks>Unless a store has a quicker way, this reads them one by one.</remarks>
    void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        ArgumentNullException.ThrowIfNull(batch);
        batch.Reset(0);
        var values = new SqlValue[columns.Length];
        foreach (var rowId in rowIds)
        {
            Read(rowId, columns, values);
            batch.Add(values);
        }
    }

    /// <summary>Resets <paramref name="batch"/> and fills it with the next rows in row id order. It may be left empty.</summary>
    /// <param name="fromRowId">The lowest row id wanted.</param>
    /// <param name="columns">The columns wanted, one for each vector of the batch.</param>
    /// <param name="filters">Conditions that wanted rows meet. The store may leave out rows that fail one; the engine checks again.</param>
    /// <param name="rowIds">Takes the id of each row. Its length is the most rows wanted.</param>
    /// <param name="batch">Takes the values.</param>
    /// <returns>The row id to go on from, or -1 where no rows follow.</returns>
    long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch);

    /// <summary>Builds an index of the present rows, and keeps it up to date until it is disposed.</summary>
    /// <param name="columns">The key's columns.</param>
    IIndex CreateIndex(IReadOnlyList<int> columns);
}
