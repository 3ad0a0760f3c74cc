using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Planner.Catalog;

namespace Hsql.Engine.Tables;

/// <summary>Reads the rows that a statement's snapshot sees, in batches. Between batches it holds no latch, only a position.</summary>
internal abstract class RowCursor
{
    private readonly RowBatch _output;
    private readonly ColumnVector _rowIds = new(SqlKind.BigInt);

    /// <summary>With <paramref name="withRowId"/>, a last BIGINT vector holds each row's id.</summary>
    protected RowCursor(StatementContext context, IPlannerTable table, int[] columns, bool withRowId)
    {
        Context = context;
        Table = ((Table)table).Rows;
        Columns = columns;
        Values = new RowBatch(columns.Select(column => Table.Kinds[column]));
        _output = withRowId ? new RowBatch([.. Values.Columns, _rowIds]) : Values;
    }

    protected StatementContext Context { get; }

    protected VersionedTable Table { get; }

    protected int[] Columns { get; }

    protected RowBatch Values { get; }

    protected bool IsAtEnd { get; set; }

    /// <summary>The next batch (always the same object, never empty), or null at the end.</summary>
    public RowBatch? Next()
    {
        while (!IsAtEnd)
        {
            Context.ThrowIfInterrupted();
            using var latch = Table.Latch.Read();
            _output.Count = Fill();
            if (_output.Count > 0)
            {
                return _output;
            }
        }

        return null;
    }

    /// <summary>The remaining rows one by one, each in the same array. A table's cursor must be one with row ids.</summary>
    public IEnumerable<(long RowId, SqlValue[] Values)> Rows()
    {
        var values = new SqlValue[Columns.Length];
        while (Next() is { } batch)
        {
            for (var row = 0; row < batch.Count; row++)
            {
                for (var column = 0; column < values.Length; column++)
                {
                    values[column] = batch.Columns[column][row];
                }

                yield return (_rowIds.Bits[row], values);
            }
        }
    }

    /// <summary>Reads on, under the latch, and returns the number of rows in <see cref="Values"/>.</summary>
    protected abstract int Fill();

    protected Span<long> RoomForRowIds(int count)
    {
        _rowIds.EnsureCapacity(count);
        return _rowIds.Bits[..count];
    }

    /// <summary>Moves the ids that the snapshot sees to the front, and returns them.</summary>
    protected Span<long> KeepVisible(Span<long> rowIds)
    {
        var snapshot = Context.Snapshot;
        var count = 0;
        foreach (var rowId in rowIds)
        {
            if (Table.History.IsVisible(rowId, snapshot))
            {
                rowIds[count++] = rowId;
            }
        }

        return rowIds[..count];
    }
}
