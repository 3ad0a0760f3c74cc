using System.Data;
using System.Collections.Concurrent;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Journaling;

namespace Hsql.Engine.Transactions;

/// <summary>Puts a database's commits in one order, hands out snapshots of it, and purges what no snapshot needs.</summary>
/// <remarks>
/// A commit takes its number and its place in the log under one lock, waits for the sync outside it, and only then is seen.
/// </remarks>
internal sealed class CommitOrder(Catalog initial)
{
    private readonly Lock _commitLock = new();
    private readonly Lock _purgeLock = new();
    private readonly ConcurrentQueue<Counter> _movedSequences = new();

    // The ends of a list of commits, which starts at the last one purged. Commits add at one end and purges take from the other.
    private Transaction _lastPurged = new(IsolationLevel.ReadCommitted) { CommitSequence = 0 };
    private Transaction? _lastCommitted;
    private volatile CatalogVersion _latestCatalog = new(initial, 0, null);
    private long _lastAssigned;
    private long _lastVisible;
    private long _lastPosition;
    private bool _isClosed;

    public SnapshotPins Pins { get; } = new();

    /// <summary>Where commits are logged: null in memory, and while the files are being loaded.</summary>
    public IJournal? Journal { get; set; }

    public long LastVisible => Volatile.Read(ref _lastVisible);

    public Catalog LatestCatalog => _latestCatalog.Catalog;

    /// <summary>Gives a database that is being opened all its definitions at once.</summary>
    public void StartWith(Catalog catalog) => _latestCatalog = new(catalog, 0, null);

    /// <summary>Has the next commit log a sequence, whoever makes it: a value may be stored by another session than took it.</summary>
    public void NoteMoved(Counter sequence)
    {
        if (Journal is not null && sequence.SetUnlogged(true))
        {
            _movedSequences.Enqueue(sequence);
        }
    }

    /// <summary>Pins the latest state and returns its sequence.</summary>
    public long TakeSnapshot(SnapshotPin pin)
    {
        pin.Hold(LastVisible);
        return LastVisible;
    }

    public void ReleaseSnapshot(SnapshotPin pin)
    {
        var heldBackCommits = pin.Sequence < LastVisible;
        pin.Release();
        if (heldBackCommits)
        {
            Purge();
        }
    }

    /// <summary>The catalog at a pinned sequence.</summary>
    public Catalog CatalogAt(long sequence)
    {
        var version = _latestCatalog;
        while (version.Sequence > sequence)
        {
            version = version.Previous!;
        }

        return version.Catalog;
    }

    /// <summary>Commits a transaction that has changes. If this throws, the caller aborts it.</summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="snapshotSequence">The snapshot that it held, if it did.</param>
    /// <param name="async">Whether to wait without a thread.</param>
    /// <param name="mustSync">Whether to sync even under a write delay.</param>
    /// <param name="onceValid">Runs in the commit's turn, when only the log can still refuse it.</param>
    public ValueTask Commit(
        Transaction transaction, long snapshotSequence, bool async, bool mustSync = false, Action? onceValid = null)
    {
        var position = Sequence(transaction, snapshotSequence, onceValid);
        if (Journal is { } journal)
        {
            if (mustSync)
            {
                journal.Sync(position);
            }
            else if (async)
            {
                return PublishWhenDurable(journal, position, transaction);
            }
            else
            {
                journal.WaitUntilDurable(position);
            }
        }

        Publish(transaction);
        return default;
    }

    /// <summary>Pins the state that the log holds now, for a checkpoint.</summary>
    public (long Sequence, long LogPosition) Freeze(SnapshotPin pin)
    {
        lock (_commitLock)
        {
            pin.Hold(LastVisible);
            return (_lastAssigned, Journal?.BeginCheckpoint() ?? 0);
        }
    }

    public void Close()
    {
        lock (_commitLock)
        {
            _isClosed = true;
        }
    }

    /// <summary>Purging writes to tables, so an index build keeps it out.</summary>
    public Lock.Scope PausePurging() => _purgeLock.EnterScope();

    /// <summary>Purges what it can without waiting; whatever is left falls to the next caller.</summary>
    public void Purge()
    {
        if (!_purgeLock.TryEnter())
        {
            return;
        }

        try
        {
            var oldest = Pins.Oldest(LastVisible);
            while (_lastPurged.NextCommit is { IsFinished: true } next && next.CommitSequence <= oldest)
            {
                // A table may remember a transaction for long, and must not keep the others alive through it.
                (_lastPurged.NextCommit, next.PreviousCommit, _lastPurged) = (null, null, next);
                next.Purge();
            }
        }
        finally
        {
            _purgeLock.Exit();
        }
    }

    private async ValueTask PublishWhenDurable(IJournal journal, long position, Transaction transaction)
    {
        await journal.WaitUntilDurableAsync(position).ConfigureAwait(false);
        Publish(transaction);
    }

    // The log is synced in order, so every lower number is durable too, and may be seen along with this one.
    private void Publish(Transaction transaction)
    {
        var sequence = transaction.CommitSequence;
        for (var visible = LastVisible; visible < sequence;)
        {
            var found = Interlocked.CompareExchange(ref _lastVisible, sequence, visible);
            visible = found == visible ? sequence : found;
        }

        transaction.Finish();
    }

    private long Sequence(Transaction transaction, long snapshotSequence, Action? onceValid)
    {
        lock (_commitLock)
        {
            if (_isClosed)
            {
                throw SqlError.DatabaseShutDown.With("The database was shut down before the commit.");
            }

            if (transaction.Reads is { } reads)
            {
                Validate(reads, snapshotSequence);
            }

            onceValid?.Invoke();

            if (transaction.NeedsLog)
            {
                LogMovedSequences(transaction);
            }

            // One that logs nothing still waits for the commits before it, since it makes them visible.
            _lastPosition = transaction.NeedsLog && Journal is not null ? Journal.Append(transaction) : _lastPosition;
            transaction.CommitSequence = ++_lastAssigned;
            if (transaction.Catalog is { } catalog)
            {
                var version = new CatalogVersion(catalog, _lastAssigned, _latestCatalog);
                transaction.Add(new ActionChange(transaction) { OnPurge = version.ForgetPrevious });
                _latestCatalog = version;
            }

            transaction.PreviousCommit = _lastCommitted;
            (_lastCommitted ?? _lastPurged).NextCommit = transaction;
            _lastCommitted = transaction;
            return _lastPosition;
        }
    }

    private void LogMovedSequences(Transaction transaction)
    {
        while (_movedSequences.TryDequeue(out var counter))
        {
            counter.SetUnlogged(false);

            // The id of a sequence that was rolled back may be another object's by now.
            if (((transaction.Catalog ?? LatestCatalog).Find(counter.Id) as Catalogs.Sequence)?.Counter == counter)
            {
                transaction.Add(new ActionChange(transaction) { OnCommit = counter.WriteTo, OnUndo = () => NoteMoved(counter) });
            }
        }
    }

    private void Validate(ReadSet reads, long snapshotSequence)
    {
        // The snapshot is pinned, so no later commit is being purged.
        for (var committed = _lastCommitted; committed?.CommitSequence > snapshotSequence; committed = committed.PreviousCommit)
        {
            if (reads.FindOverlap(committed) is { } table)
            {
                throw SqlError.SerializationFailure.With(
                    $"Another transaction changed rows of table {table.Name} that this one had read. It was rolled back; run it again.");
            }
        }
    }

    private sealed class CatalogVersion(Catalog catalog, long sequence, CatalogVersion? previous)
    {
        public Catalog Catalog { get; } = catalog;

        public long Sequence { get; } = sequence;

        public CatalogVersion? Previous { get; private set; } = previous;

        public void ForgetPrevious() => Previous = null;
    }
}
