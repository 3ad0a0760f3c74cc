using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Engine.Statements;
using Hsql.Planner.Catalog;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>Reads a whole table, in row id order.</summary>
internal sealed class TableCursor(StatementContext context, IPlannerTable table, int[] columns, bool withRowId)
    : RowCursor(context, table, columns, withRowId)
{
    private ColumnFilter[] _filters = [];
    private int _filterCount;
    private long _position;
    private long _start;
    private long _end = long.MaxValue;

    /// <summary>An id above those of all rows.</summary>
    public long RowIdLimit => Table.NextRowId;

    /// <inheritdoc cref="RowCursor.Rows"/>
    public static IEnumerable<(long RowId, SqlValue[] Values)> ReadAll(StatementContext context, Table table)
    {
        if (table.External is not null)
        {
            return ExternalScans.ReadAll(context, table);
        }

        var cursor = new TableCursor(context, table, table.Rows.AllColumns, withRowId: false);
        cursor.Open([]);
        return cursor.Rows();
    }

    /// <summary>Limits later openings to the ids from one up to, and without, another.</summary>
    public void Restrict(long start, long end) => (_start, _end) = (start, end);

    /// <summary>The filters are hints for the store: the caller still checks them. They are copied.</summary>
    public void Open(ReadOnlySpan<ColumnFilter> filters)
    {
        if (_filters.Length < filters.Length)
        {
            _filters = new ColumnFilter[filters.Length];
        }

        filters.CopyTo(_filters);
        _filterCount = filters.Length;
        _position = _start;
        IsAtEnd = false;
        Context.Snapshot.Owner?.Reads?.AddTable(Table);
    }

    protected override int Fill()
    {
        Table.ThrowIfUnusable();
        var history = Table.History;
        var rowIds = RoomForRowIds((int)Math.Min(RowBatch.MaxRows, Table.StoredRows + 1));

        // The store would judge a row by its newest values, which need not be the snapshot's.
        var filters = _filters.AsSpan(0, history.Overwrites == 0 ? _filterCount : 0);
        _position = Table.Store.Scan(_position, Columns, filters, rowIds, Values);
        IsAtEnd = _position < 0 || _position >= _end;
        while (Values.Count > 0 && rowIds[Values.Count - 1] >= _end)
        {
            Values.Count--;
        }

        rowIds = rowIds[..Values.Count];
        if (rowIds.IsEmpty || history.IsEmpty || history.IsCurrent(rowIds[0], rowIds[^1], rowIds.Length, Context.Snapshot))
        {
            return rowIds.Length;
        }

        var visible = KeepVisible(rowIds);
        if (visible.Length < rowIds.Length)
        {
            Table.Store.Fetch(visible, Columns, Values);
        }

        history.Rewind(visible, Columns, Values, Context.Snapshot);
        return visible.Length;
    }
}
