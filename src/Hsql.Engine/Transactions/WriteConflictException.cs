using Hsql.Engine.Tables;

namespace Hsql.Engine.Transactions;

/// <summary>Tells the session to undo the statement and run it again. No statement waits while it holds a latch or half its work.</summary>
/// <param name="kind">What the statement met.</param>
/// <param name="table">Where it met it, or null for the catalog.</param>
/// <param name="blocker">The change to wait for, if there is one.</param>
/// <param name="rowId">The row, where the change covers several.</param>
internal sealed class WriteConflictException(ConflictKind kind, VersionedTable? table, Change? blocker = null, long rowId = -1) : Exception
{
    public ConflictKind Kind { get; } = kind;

    public VersionedTable? Table { get; } = table;

    /// <summary>The transaction that still holds the lock, if one does.</summary>
    public Transaction? Holder => blocker is not null && blocker.Locks(rowId) ? blocker.Owner : null;

    public string Subject => Table is null ? "the schema" : $"table {Table.Name}";

    /// <summary>
    /// Throws unless the snapshot's transaction may replace what <paramref name="change"/> did to a table or the catalog.
    /// </summary>
    public static void ThrowIfDefinitionLocked(Change? change, in Snapshot snapshot, VersionedTable? table)
    {
        if (change is null || change.Owner == snapshot.Owner)
        {
            return;
        }

        if (!change.Owner.IsFinished)
        {
            throw new WriteConflictException(ConflictKind.DefinitionLock, table, change);
        }

        if (!snapshot.Sees(change))
        {
            throw new WriteConflictException(ConflictKind.Stale, table);
        }
    }
}

internal enum ConflictKind
{
    /// <summary>An open transaction has changed the row or key.</summary>
    RowLock,

    /// <summary>DDL and another open transaction need the same table.</summary>
    DefinitionLock,

    /// <summary>A commit that the snapshot does not see has changed the same thing.</summary>
    Stale,

    /// <summary>A <see cref="WriterGate"/> is closed, or a trigger's queue is full. There is no transaction to wait for.</summary>
    Gate,
}
