using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>A durable table exactly as one snapshot sees it, for a checkpoint. Disposing it frees the pages that only it has.</summary>
internal sealed class TableFork : IDisposable
{
    private readonly IDurableTable _store;
    private readonly TableRewind _rewind;

    /// <summary>The caller has pinned the snapshot and paused purging.</summary>
    public TableFork(VersionedTable table, IEnumerable<StoredIndex> indexes, in Snapshot snapshot)
    {
        using var latch = table.Latch.Write();
        _rewind = new(table, snapshot);
        _store = ((IDurableTable)table.Store).Fork([.. indexes.Select(index => index.Entries)]);
    }

    public long Rows => _rewind.Rows;

    public long NextRowId => _rewind.NextRowId;

    /// <summary>Writes the rows that the snapshot sees.</summary>
    public byte[] Save()
    {
        _rewind.ApplyTo(_store);
        return _store.Save();
    }

    public void Dispose() => _store.Dispose();
}
