using Hsql.Engine.Tables;
using Hsql.Storage;

namespace Hsql.Engine.Transactions;

/// <summary>The tables and key ranges that a SERIALIZABLE transaction has read.</summary>
/// <remarks>
/// If no commit since its snapshot touched any of them, it is as if the whole transaction ran at the moment of its commit.
/// </remarks>
internal sealed class ReadSet
{
    // Past this, a table counts as read whole, which bounds both memory and the time that a commit spends checking.
    private const int MaxRangesPerTable = 256;

    // Null stands for the whole table.
    private readonly Dictionary<VersionedTable, List<ReadRange>?> _tables = [];

    public void AddTable(VersionedTable table) => _tables[table] = null;

    public void AddRange(VersionedTable table, StoredIndex index, in KeyRange range)
    {
        if (!_tables.TryGetValue(table, out var ranges))
        {
            _tables[table] = ranges = [];
        }

        ranges?.Add(new ReadRange(index, range.Low.ToArray(), range.ExcludesLow, range.High.ToArray(), range.ExcludesHigh));
        if (ranges?.Count > MaxRangesPerTable)
        {
            AddTable(table);
        }
    }

    /// <summary>A table in which a committed transaction changed something that was read, or null.</summary>
    public VersionedTable? FindOverlap(Transaction committed)
    {
        for (var change = committed.First; change is not null; change = change.Next)
        {
            if (change is TableChange write && _tables.TryGetValue(write.Table, out var ranges) && Overlaps(write, ranges))
            {
                return write.Table;
            }
        }

        return null;
    }

    private static bool Overlaps(TableChange write, List<ReadRange>? ranges)
    {
        if (ranges is null || write is TableLock or BulkChange)
        {
            return true;
        }

        // A row's keys never change in place, and the reader's snapshot keeps even a deleted row in the store.
        var row = new SqlValue[write.Table.Columns.Count];
        for (var rowId = write.RowId; rowId < write.RowId + write.Count; rowId++)
        {
            write.Table.Read(rowId, write.Table.AllColumns, row);
            if (ranges.Exists(range => range.Contains(row)))
            {
                return true;
            }
        }

        return false;
    }

    private sealed record ReadRange(StoredIndex Index, SqlValue[] Low, bool ExcludesLow, SqlValue[] High, bool ExcludesHigh)
    {
        public bool Contains(SqlValue[] row) =>
            (Low.Length == 0 || Index.CompareKey(row, Low) >= (ExcludesLow ? 1 : 0))
            && (High.Length == 0 || Index.CompareKey(row, High) <= (ExcludesHigh ? -1 : 0));
    }
}
