using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>What turns a copy of a table's store into the table as one snapshot sees it.</summary>
internal sealed class TableRewind
{
    private readonly List<RowVersion> _overwrites = [];
    private readonly List<IEnumerable<long>> _unwanted = [];

    /// <summary>Made under the same hold of the latch as the copy.</summary>
    public TableRewind(VersionedTable table, in Snapshot snapshot)
    {
        table.ThrowIfUnusable();
        table.History.ListDifferences(snapshot, _overwrites, _unwanted);
        (Rows, NextRowId) = (table.StoredRows, table.NextRowId);
    }

    public long Rows { get; private set; }

    public long NextRowId { get; }

    /// <summary>Takes out what the snapshot does not see, which needs no latch.</summary>
    public void ApplyTo(ITable copy)
    {
        foreach (var version in _overwrites)
        {
            copy.Update(version.RowId, version.Columns, version.Before);
        }

        foreach (var rowId in _unwanted.SelectMany(rowIds => rowIds))
        {
            copy.Delete(rowId);
            Rows--;
        }

        _overwrites.Clear();
        _unwanted.Clear();
    }
}
