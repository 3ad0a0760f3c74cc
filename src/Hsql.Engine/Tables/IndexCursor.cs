using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Planner.Catalog;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>Reads a range of an index, exactly and in key order. Opening it again allocates nothing.</summary>
internal sealed class IndexCursor(StatementContext context, IPlannerTable table, IPlannerIndex index, int[] columns, bool withRowId)
    : RowCursor(context, table, columns, withRowId)
{
    // Most ranges are short or are left early, so batches start small and grow.
    private const int FirstBatchSize = 32;

    private readonly StoredIndex _index = ((TableIndex)index).Stored;
    private readonly Bound _low = new(index.Columns.Count);
    private readonly Bound _high = new(index.Columns.Count);
    private bool _descending;
    private int _batchSize;

    /// <summary>The bounds are copied. NULL is an ordinary lowest value here, so "x &lt; 5" needs the exclusive low bound NULL.</summary>
    public void Open(in KeyRange range, bool descending)
    {
        _low.Set(range.Low, range.ExcludesLow);
        _high.Set(range.High, range.ExcludesHigh);
        _descending = descending;
        _batchSize = FirstBatchSize;
        IsAtEnd = false;
        Context.Snapshot.Owner?.Reads?.AddRange(Table, _index, range);
    }

    protected override int Fill()
    {
        Table.ThrowIfUnusable(_index);
        var rowIds = RoomForRowIds(_batchSize);
        var range = new KeyRange { Low = _low.Values, ExcludesLow = _low.Excludes, High = _high.Values, ExcludesHigh = _high.Excludes };
        rowIds = rowIds[.._index.Entries.Read(range, _descending, rowIds)];
        IsAtEnd = rowIds.Length < _batchSize;
        if (!IsAtEnd)
        {
            (_descending ? _high : _low).MovePast(Table.Store, _index, rowIds[^1]);
            _batchSize = Math.Min(_batchSize * 4, RowBatch.MaxRows);
        }

        if (!Table.History.IsEmpty)
        {
            rowIds = KeepVisible(rowIds);
        }

        if (!rowIds.IsEmpty)
        {
            Table.Store.Fetch(rowIds, Columns, Values);
            Table.History.Rewind(rowIds, Columns, Values, Context.Snapshot);
        }

        return rowIds.Length;
    }

    private sealed class Bound(int keyLength)
    {
        private readonly SqlValue[] _entry = new SqlValue[keyLength + 1];
        private int _length;

        public ReadOnlySpan<SqlValue> Values => _entry.AsSpan(0, _length);

        public bool Excludes { get; private set; }

        public void Set(ReadOnlySpan<SqlValue> values, bool excludes)
        {
            for (var i = 0; i < values.Length; i++)
            {
                _entry[i] = values[i];
            }

            _length = values.Length;
            Excludes = excludes;
        }

        public void MovePast(ITable store, StoredIndex index, long rowId)
        {
            store.Read(rowId, index.Columns, _entry.AsSpan(..^1));
            _entry[^1] = SqlValue.From(rowId);
            _length = _entry.Length;
            Excludes = true;
        }
    }
}
