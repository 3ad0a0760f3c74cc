using Hsql.Engine.Transactions;

namespace Hsql.Engine.Tables;

/// <summary>Keeps DDL and the transactions that write a table's rows apart. The table's latch guards it.</summary>
internal sealed class TableWriters(VersionedTable table)
{
    // Each writer's first change here. Entries that are no longer pending are dropped on the way.
    private readonly List<Change> _firstChanges = [];
    private TableLock? _lastLock;

    public WriterGate? Gate { get; set; }

    /// <summary>
    /// Throws unless the snapshot's transaction may write. Returns whether its next change must be given to <see cref="Add"/>.
    /// </summary>
    public bool Admit(in Snapshot snapshot)
    {
        for (var i = _firstChanges.Count - 1; i >= 0; i--)
        {
            if (!_firstChanges[i].IsPending)
            {
                _firstChanges.RemoveAt(i);
            }
            else if (_firstChanges[i].Owner == snapshot.Owner)
            {
                return false;
            }
        }

        WriteConflictException.ThrowIfDefinitionLocked(_lastLock, snapshot, table);
        return Gate is not null && Gate.Stops(snapshot.Owner!) ? throw new WriteConflictException(ConflictKind.Gate, table) : true;
    }

    public void Add(Change first) => _firstChanges.Add(first);

    public void Lock(in Snapshot snapshot)
    {
        var owner = snapshot.Owner!;
        WriteConflictException.ThrowIfDefinitionLocked(_lastLock, snapshot, table);
        if (_firstChanges.Find(change => change.IsPending && change.Owner != owner) is { } write)
        {
            throw new WriteConflictException(ConflictKind.DefinitionLock, table, write);
        }

        _lastLock = owner.Add(new TableLock(owner, table, _lastLock));
    }

    public void Unlock(TableLock undone) => _lastLock = undone.Replaced;
}
