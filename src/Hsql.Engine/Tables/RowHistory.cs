using Hsql.Engine.Transactions;

namespace Hsql.Engine.Tables;

/// <summary>The changes to one table that some snapshot may not see. It is empty for a table that nobody is changing.</summary>
/// <remarks>The table's latch guards it. A row that it does not mention is the same for everyone.</remarks>
internal sealed class RowHistory
{
    private const int CapacityWorthTrimming = 4096;

    // In row id order, since ids only grow.
    private readonly List<InsertRun> _runs = [];
    private readonly VersionMap _newest = new();
    private readonly List<BulkChange> _bulk = [];
    private int _retiredRuns;

    public bool IsEmpty => _runs.Count == 0 && _newest.IsEmpty && _bulk.Count == 0;

    /// <summary>Finds the value that a snapshot sees in a column, if a change that it does not see has overwritten that.</summary>
    public static bool TryRewind(RowVersion newest, int column, in Snapshot snapshot, out SqlValue value)
    {
        value = default;
        var isOverwritten = false;
        for (var version = newest; version is not null && !snapshot.Sees(version); version = version.Older)
        {
            var columns = version.Columns;
            for (var i = 0; i < columns.Length; i++)
            {
                if (columns[i] == column)
                {
                    (value, isOverwritten) = (version.Before[i], true);
                }
            }
        }

        return isOverwritten;
    }

    /// <summary>Puts back into a row of a batch the values that were overwritten by changes that the snapshot does not see.</summary>
    public static void Rewind(RowVersion newest, ReadOnlySpan<int> columns, RowBatch batch, int row, in Snapshot snapshot)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            if (TryRewind(newest, columns[i], snapshot, out var value))
            {
                batch.Columns[i][row] = value;
            }
        }
    }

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
        version.Older = _newest.Put(version);
        version.Older?.Newer = version;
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
            _newest.Put(older);
        }
        else
        {
            _newest.Remove(version.RowId);
        }

        version.Older = version.Newer = null;
    }

    public RowVersion? NewestVersion(long rowId) => _newest[rowId];

    /// <inheritdoc cref="VersionMap.List"/>
    public long ListVersions(long fromRowId, long toRowId, List<RowVersion> newest) => _newest.List(fromRowId, toRowId, newest);

    public Change? Insertion(long rowId) => LastRunFrom(rowId) is >= 0 and var index && rowId < _runs[index].RowId + _runs[index].Count
        ? _runs[index]
        : FindBulk(rowId, deleted: false);

    public Change? Deletion(long rowId) => NewestVersion(rowId) is { IsDeletion: true } version ? version : FindBulk(rowId, deleted: true);

    /// <summary>
    /// Lists what must be undone in a copy of the store, newest first, and which rows removed, to leave what a snapshot sees.
    /// </summary>
    public void ListDifferences(in Snapshot snapshot, List<RowVersion> overwrites, List<IEnumerable<long>> unwanted)
    {
        foreach (var newest in _newest.All)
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

    /// <summary>Whether, versions aside, the snapshot may not see some row between two ids.</summary>
    public bool MayHide(long firstRowId, long lastRowId, in Snapshot snapshot)
    {
        for (var i = LastRunFrom(lastRowId); i >= 0 && _runs[i].RowId + _runs[i].Count > firstRowId; i--)
        {
            if (!snapshot.Sees(_runs[i]))
            {
                return true;
            }
        }

        return _bulk.Count > 0;
    }

    public bool IsVisible(long rowId, in Snapshot snapshot) =>
        (Insertion(rowId) is not { } run || snapshot.Sees(run))
        && !(Deletion(rowId) is { } deletion && snapshot.Sees(deletion));

    /// <summary>Puts back into a batch the values that were overwritten by changes that the snapshot does not see.</summary>
    public void Rewind(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch, in Snapshot snapshot)
    {
        for (var row = 0; row < rowIds.Length && !_newest.IsEmpty; row++)
        {
            if (_newest[rowIds[row]] is { } newest)
            {
                Rewind(newest, columns, batch, row, snapshot);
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
