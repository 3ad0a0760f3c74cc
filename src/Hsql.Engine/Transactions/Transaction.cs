using System.Data;
using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Engine.Tables;
using Hsql.Journaling;

namespace Hsql.Engine.Transactions;

/// <summary>A list of changes that become visible together. Only its session changes it; other threads read its state.</summary>
internal sealed class Transaction(IsolationLevel level) : IChangeSource
{
    private const long Uncommitted = long.MaxValue;

    // About how many bytes its changes may take before they are kept as bits, and how many one takes.
    private const long LargeSize = 4 << 20;
    private const int ChangeSize = 200;

    private long _commitSequence = Uncommitted;
    private volatile bool _isFinished;
    private TaskCompletionSource? _released;
    private volatile Transaction? _nextCommit;
    private long _size;
    private Dictionary<VersionedTable, BulkChange?>? _lastBulkChanges;

    // A bulk change takes no later statement's rows if a savepoint, DDL or a lock came after it, or a reader that is still open.
    private long _lastBarrier;
    private long _lastQuery;
    private int _openQueries;

    /// <summary>The place in commit order, which is higher than any snapshot until the commit is durable.</summary>
    public long CommitSequence
    {
        get => Volatile.Read(ref _commitSequence);
        set => Volatile.Write(ref _commitSequence, value);
    }

    /// <summary>Whether it has ended and holds no locks.</summary>
    public bool IsFinished => _isFinished;

    public IsolationLevel Level { get; } = level;

    /// <summary>What it has open in external stores, if anything.</summary>
    public ExternalWork? External { get; set; }

    /// <summary>Whether all its statements share one snapshot.</summary>
    public bool HoldsSnapshot { get; } = level is IsolationLevel.RepeatableRead or IsolationLevel.Snapshot or IsolationLevel.Serializable;

    /// <summary>What it has read, under SERIALIZABLE only.</summary>
    public ReadSet? Reads { get; private set; } = level == IsolationLevel.Serializable ? new() : null;

    /// <summary>The number of the latest statement.</summary>
    public long Statement { get; private set; }

    /// <summary>
    /// The latest statement that reads tables. No reader of this transaction sees a change stamped with it or a later one.
    /// </summary>
    public long LastReadingStatement { get; private set; }

    /// <summary>The catalog with this transaction's DDL, if it ran any.</summary>
    public Catalog? Catalog { get; set; }

    /// <summary>What it is waiting for. <see cref="WaitGraph"/> guards it.</summary>
    public WriteConflictException? Waiting { get; set; }

    /// <summary>Whether it has grown so that it records its changes to tables on disk as <see cref="BulkChange"/>s.</summary>
    public bool IsLarge => _size > LargeSize;

    /// <summary>Its neighbours in <see cref="CommitOrder"/>, until it is purged.</summary>
    public Transaction? NextCommit { get => _nextCommit; set => _nextCommit = value; }

    public Transaction? PreviousCommit { get; set; }

    public bool NeedsLog { get; private set; }

    public Change? First { get; private set; }

    public Change? Last { get; private set; }

    public UndoMark Mark => new(Last, Last is InsertRun run ? run.Count : 0);

    public long StartStatement() => ++Statement;

    public void NoteReading() => LastReadingStatement = Statement;

    public void NoteKept(ReadOnlySpan<SqlValue> values)
    {
        foreach (var value in values)
        {
            _size += value.Reference switch { string text => text.Length * 2L, byte[] bytes => bytes.Length, _ => 0 };
        }
    }

    public void NoteQueryOpened() => (_lastQuery, _openQueries) = (Statement, _openQueries + 1);

    public void NoteQueryClosed() => _openQueries--;

    public UndoMark SetSavepoint()
    {
        _lastBarrier = Statement;
        return Mark;
    }

    /// <summary>Whether nothing can roll back to a point after a change, so that later ones may become part of it.</summary>
    public bool CanMergeInto(Change earlier) => earlier.Statement > _lastBarrier;

    public BulkChange? LastBulkChange(VersionedTable table) => _lastBulkChanges?.GetValueOrDefault(table);

    /// <summary>Called when a statement has succeeded.</summary>
    public void EndStatement()
    {
        External?.Branches.ForEach(branch => branch.EndStatement());
        for (var change = _lastBulkChanges is null ? null : Last; change?.Statement == Statement;)
        {
            var previous = change.Previous;
            if (change is BulkChange { Predecessor: { } predecessor } bulk
                && predecessor.Statement > Math.Max(_lastBarrier, _openQueries > 0 ? _lastQuery : 0))
            {
                bulk.Fold();
                Remove(bulk);
            }

            change = previous;
        }
    }

    public T Add<T>(T change)
        where T : Change
    {
        NeedsLog |= change.IsLogged;
        _size += ChangeSize;
        if (change is BulkChange bulk)
        {
            (_lastBulkChanges ??= [])[bulk.Table] = bulk;
        }
        else if (change is ActionChange or TableLock)
        {
            _lastBarrier = Statement;
        }

        change.Previous = Last;
        if (Last is null)
        {
            First = change;
        }
        else
        {
            Last.Next = change;
        }

        Last = change;
        return change;
    }

    /// <summary>Whether it has changed rows of such a table.</summary>
    public bool HasWritten(Func<VersionedTable, bool> isOfInterest)
    {
        var change = Last;
        while (change is not null && !(change is TableChange written and not TableLock && isOfInterest(written.Table)))
        {
            change = change.Previous;
        }

        return change is not null;
    }

    public void UndoTo(UndoMark mark)
    {
        while (Last is { } change && change != mark.Last)
        {
            change.Undo();
            Remove(change);
        }

        (Last as InsertRun)?.Truncate(mark.InsertedRows);
        WakeWaiters();
    }

    /// <summary>Whether a failure is an external store's deadlock or conflict, which ends the transaction as one here would.</summary>
    public bool HasLostInStore(Exception failure) => External is not null && failure is Ado.HsqlException { IsTransient: true };

    public void Abort()
    {
        CommitSequence = Uncommitted;
        External?.Dispose();
        External = null;
        UndoTo(default);
        Finish();
    }

    public void Finish()
    {
        Reads = null;
        _lastBulkChanges = null;
        Catalog = null;
        _isFinished = true;
        WakeWaiters();
    }

    /// <summary>Unlinks the changes too, since a table may remember one of them for long.</summary>
    public void Purge()
    {
        while (First is { } change)
        {
            change.Purge();
            First = change.Next;
            change.Previous = change.Next = null;
        }

        Last = null;
    }

    public void WriteTo(IChangeSink sink)
    {
        for (var change = First; change is not null; change = change.Next)
        {
            if (change.IsLogged)
            {
                change.WriteTo(sink);
            }
        }
    }

    /// <summary>Completes when it next releases any lock. Check the lock again after this call, and before waiting.</summary>
    public Task WhenReleasing()
    {
        var created = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return (Interlocked.CompareExchange(ref _released, created, null) ?? created).Task;
    }

    public void Remove(Change change)
    {
        if (change is BulkChange bulk)
        {
            _lastBulkChanges![bulk.Table] = bulk.Predecessor;
        }

        var (previous, next) = (change.Previous, change.Next);
        previous?.Next = next;
        next?.Previous = previous;
        (First, Last) = (previous is null ? next : First, next is null ? previous : Last);
        change.Previous = change.Next = null;
    }

    private void WakeWaiters() => Interlocked.Exchange(ref _released, null)?.SetResult();
}

/// <summary>A point that a transaction can go back to. A run of inserts may grow past it, hence the count.</summary>
internal readonly record struct UndoMark(Change? Last, long InsertedRows);
