using System.Diagnostics;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>What is stored here of an external table, which still needs its id, its indexes' ids and its lock against DDL.</summary>
internal sealed class NoRows : ITable, IIndex
{
    public void Insert(long rowId, ReadOnlySpan<SqlValue> row) => throw Stored();

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values) => throw Stored();

    public void Delete(long rowId) => throw Stored();

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values) => throw new UnreachableException();

    public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch) => batch.Reset(0);

    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        batch.Reset(0);
        return -1;
    }

    public IIndex CreateIndex(IReadOnlyList<int> columns) => this;

    public int Read(in KeyRange range, bool descending, Span<long> rowIds) => 0;

    public void Dispose()
    {
        // It holds nothing.
    }

    private static Ado.HsqlException Stored() =>
        SqlError.DamagedFile.With("A stored change is for a table whose store keeps the rows itself. Was the store another kind before?");
}
