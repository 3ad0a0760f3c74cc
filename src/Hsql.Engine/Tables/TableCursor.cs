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
    private readonly ITableScanner? _scanner = (((Table)table).Rows.Store as IFilteringTable)?.CreateScanner();
    private readonly bool _withRowId = withRowId;
    private readonly RowBatch _noValues = new(Array.Empty<ColumnVector>());
    private ScanCorrection? _correction;
    private ColumnFilter[] _filters = [];
    private int _filterCount;
    private long _position;
    private long _start;
    private long _end = long.MaxValue;

    // Where the last batch's rows were not those that the store found, the next one's values are likely to be fetched again too.
    private bool _readsIdsFirst;

    /// <summary>An id above those of all rows.</summary>
    public long RowIdLimit => Table.NextRowId;

    private ReadOnlySpan<ColumnFilter> Filters => _filters.AsSpan(0, _filterCount);

    /// <summary>Whether a cursor over the table gives only rows that meet its filters.</summary>
    public static bool FiltersExactly(IPlannerTable table) => ((Table)table).Rows.Store is IFilteringTable;

    /// <inheritdoc cref="RowCursor.Rows"/>
    public static IEnumerable<(long RowId, SqlValue[] Values)> ReadAll(StatementContext context, Table table)
    {
        if (table.External is not null)
        {
            return ExternalScans.ReadAll(context, table);
        }

        var cursor = new TableCursor(context, table, table.Rows.AllColumns, withRowId: true);
        cursor.Open([]);
        return cursor.Rows();
    }

    /// <summary>Limits later openings to the ids from one up to, and without, another.</summary>
    public void Restrict(long start, long end) => (_start, _end) = (start, end);

    /// <summary>The filters are copied, and are only hints unless <see cref="FiltersExactly"/>.</summary>
    public void Open(ReadOnlySpan<ColumnFilter> filters)
    {
        if (_filters.Length < filters.Length)
        {
            _filters = new ColumnFilter[filters.Length];
        }

        filters.CopyTo(_filters);
        _filterCount = filters.Length;
        _scanner?.SetFilters(filters);
        (_position, _readsIdsFirst) = (_start, false);
        IsAtEnd = false;
        Context.Snapshot.Owner?.Reads?.AddTable(Table);
    }

    protected override int Fill()
    {
        Table.ThrowIfUnusable();
        return Table.History.IsEmpty ? Scan(Columns, Values, _withRowId) : FillCorrected();
    }

    private int Scan(int[] columns, RowBatch batch, bool needsRowIds)
    {
        var limit = (int)Math.Min(RowBatch.MaxRows, Table.StoredRows + 1);
        if (_scanner is not null)
        {
            _position = _scanner.Scan(_position, _end, columns, limit, needsRowIds ? RoomForRowIds(limit) : [], batch);
        }
        else
        {
            var rowIds = RoomForRowIds(limit);
            _position = Table.Store.Scan(_position, columns, Filters, rowIds, batch);
            batch.Count = CountBefore(rowIds[..batch.Count], _end);
        }

        IsAtEnd = _position < 0 || _position >= _end;
        return batch.Count;
    }

    private int FillCorrected()
    {
        var (start, snapshot) = (_position, Context.Snapshot);
        var count = _readsIdsFirst ? Scan([], _noValues, needsRowIds: true) : Scan(Columns, Values, needsRowIds: true);
        var correction = _correction ??= new(Table);
        var end = IsAtEnd ? Math.Min(_end, Table.NextRowId) : _position;
        if (correction.Begin(start, end) is var reached && reached < end)
        {
            count = CountBefore(RoomForRowIds(count), reached);
            (_position, IsAtEnd) = (reached, false);
        }

        var rowIds = RoomForRowIds(count + correction.TouchedCount);
        var isChanged = correction.Apply(rowIds, ref count, Filters, snapshot);
        if (count > RowBatch.MaxRows)
        {
            (count, _position, IsAtEnd) = (RowBatch.MaxRows, rowIds[RowBatch.MaxRows], false);
        }

        rowIds = rowIds[..count];
        if (count > 0 && Table.History.MayHide(rowIds[0], rowIds[^1], snapshot))
        {
            rowIds = KeepVisible(rowIds);
            isChanged |= rowIds.Length < count;
        }

        if ((isChanged || _readsIdsFirst) && !rowIds.IsEmpty)
        {
            Table.Store.Fetch(rowIds, Columns, Values);
        }

        _readsIdsFirst = isChanged;
        correction.Finish(rowIds, Columns, Values, snapshot);
        return Values.Count = rowIds.Length;
    }

    private static int CountBefore(ReadOnlySpan<long> rowIds, long end)
    {
        var position = rowIds.IsEmpty || rowIds[^1] < end ? rowIds.Length : rowIds.BinarySearch(end);
        return position >= 0 ? position : ~position;
    }
}
