using System.Runtime.InteropServices;
using Hsql.Engine.Transactions;

namespace Hsql.Engine.Tables;

/// <summary>The changes to one table that some snapshot may not see. It is empty for a table that nobody is changing.</summary>
/// <remarks>The table's latch guards it. A row that it does not mention is the same for everyone.</remarks>
internal sealed class RowHistory
{
    private const int CapacityWorthTrimming = 4096;

    // In row id order, since ids only grow.
    private readonly List<InsertRun> _runs = [];
    private readonly Dictionary<long, RowVersion> _newest = [];
    private readonly List<BulkChange> _bulk = [];
    private int _retiredRuns;

    public bool IsEmpty => _runs.Count == 0 && _newest.Count == 0 && _bulk.Count == 0;

    /// <summary>The number of updates in place, behind which a snapshot may need values that the store no longer has.</summary>
    public int Overwrites { get; private set; }

    public void Add(InsertRun run) => _runs.Add(run);

    public void Add(BulkChange change) => _bulk.Add(change);

    public void Remove(BulkChange change) => _bulk.Remove(change);

    public void Retire(InsertRun run)
    {
        run.IsRetired = true;
        if (++_retiredRuns * 2 > _runs.Count)
        {
            _runs.RemoveAll(static run => run.IsRetired);
            _retiredRuns = 0;
            if (_runs.Count == 0 && _runs.Capacity > CapacityWorthTrimming)
            {
                _runs.TrimExcess();
            }
        }
    }

    public void Add(RowVersion version)
    {
        ref var newest = ref CollectionsMarshal.GetValueRefOrAddDefault(_newest, version.RowId, out _);
        version.Older = newest;
        newest?.Newer = version;
        newest = version;
        Overwrites += version.IsDeletion ? 0 : 1;
    }

    public void Remove(RowVersion version)
    {
        var (older, newer) = (version.Older, version.Newer);
        older?.Newer = newer;
        if (newer is not null)
        {
            newer.Older = older;
        }
        else if (older is not null)
        {
            _newest[version.RowId] = older;
        }
        else if (_newest.Remove(version.RowId) && _newest.Count == 0 && _newest.Capacity > CapacityWorthTrimming)
        {
            _newest.TrimExcess();
        }

        version.Older = version.Newer = null;
        Overwrites -= version.IsDeletion ? 0 : 1;
    }

    public RowVersion? NewestVersion(long rowId) => _newest.Count > 0 && _newest.TryGetValue(rowId, out var version) ? version : null;

    public Change? Insertion(long rowId) => LastRunFrom(rowId) is >= 0 and var index && rowId < _runs[index].RowId + _runs[index].Count
        ? _runs[index]
        : FindBulk(rowId, deleted: false);

    public Change? Deletion(long rowId) => NewestVersion(rowId) is { IsDeletion: true } version ? version : FindBulk(rowId, deleted: true);

    /// <summary>
    /// Lists what must be undone in a copy of the store, newest first, and which rows removed, to leave what a snapshot sees.
    /// </summary>
    public void ListDifferences(in Snapshot snapshot, List<RowVersion> overwrites, List<IEnumerable<long>> unwanted)
    {
        foreach (var newest in _newest.Values)
        {
            if (newest.IsDeletion && snapshot.Sees(newest))
            {
                unwanted.Add([newest.RowId]);
            }

            for (var version = newest; version is not null && !snapshot.Sees(version); version = version.Older)
            {
                if (!version.IsDeletion)
                {
                    overwrites.Add(version);
                }
            }
        }

        foreach (var run in _runs)
        {
            unwanted.Add(snapshot.Sees(run) ? [] : run.RowIds());
        }

        foreach (var change in _bulk)
        {
            unwanted.Add((snapshot.Sees(change) ? change.Deleted : change.Inserted).Copy().Ascending());
        }
    }

    /// <summary>Whether the store's rows between two ids are just what the snapshot sees. It may say no when unsure.</summary>
    public bool IsCurrent(long firstRowId, long lastRowId, int rowCount, in Snapshot snapshot)
    {
        for (var i = LastRunFrom(lastRowId); i >= 0 && _runs[i].RowId + _runs[i].Count > firstRowId; i--)
        {
            if (!snapshot.Sees(_runs[i]))
            {
                return false;
            }
        }

        if (_newest.Count > rowCount || _bulk.Count > 0)
        {
            return false;
        }

        foreach (var (rowId, version) in _newest)
        {
            if (rowId >= firstRowId && rowId <= lastRowId && (version.IsDeletion || !snapshot.Sees(version)))
            {
                return false;
            }
        }

        return true;
    }

    public bool IsVisible(long rowId, in Snapshot snapshot) =>
        (Insertion(rowId) is not { } run || snapshot.Sees(run))
        && !(Deletion(rowId) is { } deletion && snapshot.Sees(deletion));

    /// <summary>Puts back into a batch the values that were overwritten by changes that the snapshot does not see.</summary>
    public void Rewind(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch, in Snapshot snapshot)
    {
        for (var row = 0; row < rowIds.Length && Overwrites > 0; row++)
        {
            for (var version = NewestVersion(rowIds[row]); version is not null && !snapshot.Sees(version); version = version.Older)
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    if (version.Columns.IndexOf(columns[i]) is >= 0 and var changed)
                    {
                        batch.Columns[i][row] = version.Before[changed];
                    }
                }
            }
        }
    }

    private BulkChange? FindBulk(long rowId, bool deleted)
    {
        foreach (var change in _bulk)
        {
            if ((deleted ? change.Deleted : change.Inserted).Contains(rowId))
            {
                return change;
            }
        }

        return null;
    }

    // The last run that starts at or before the row, or -1.
    private int LastRunFrom(long rowId)
    {
        var (low, high) = (0, _runs.Count - 1);
        while (low <= high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = _runs[middle].RowId <= rowId ? (middle + 1, high) : (low, middle - 1);
        }

        return high;
    }
}
