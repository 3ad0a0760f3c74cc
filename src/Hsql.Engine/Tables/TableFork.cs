using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>A durable table exactly as one snapshot sees it, for a checkpoint. Disposing it frees the pages that only it has.</summary>
internal sealed class TableFork : IDisposable
{
    private readonly IDurableTable _store;
    private readonly List<RowVersion> _overwrites = [];
    private readonly List<IEnumerable<long>> _unwanted = [];

    /// <summary>The caller has pinned the snapshot and paused purging.</summary>
    public TableFork(VersionedTable table, IEnumerable<StoredIndex> indexes, in Snapshot snapshot)
    {
        using var latch = table.Latch.Write();
        table.ThrowIfUnusable();
        table.History.ListDifferences(snapshot, _overwrites, _unwanted);
        _store = ((IDurableTable)table.Store).Fork([.. indexes.Select(index => index.Entries)]);
        (Rows, NextRowId) = (table.StoredRows, table.NextRowId);
    }

    public long Rows { get; private set; }

    public long NextRowId { get; }

    /// <summary>Takes out what the snapshot does not see, which needs no latch, and writes the rest.</summary>
    public byte[] Save()
    {
        foreach (var version in _overwrites)
        {
            _store.Update(version.RowId, version.Columns, version.Before);
        }

        foreach (var rowId in _unwanted.SelectMany(rowIds => rowIds))
        {
            _store.Delete(rowId);
            Rows--;
        }

        _overwrites.Clear();
        _unwanted.Clear();
        return _store.Save();
    }

    public void Dispose() => _store.Dispose();
}
