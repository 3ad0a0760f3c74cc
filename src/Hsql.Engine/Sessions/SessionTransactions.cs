using System.Data;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Engine.Transactions;
using Hsql.Sql;

namespace Hsql.Engine.Sessions;

/// <summary>What one statement reads. Whoever has it gives the pin back to <see cref="SessionTransactions.Release"/>.</summary>
internal readonly record struct StatementView(Snapshot Snapshot, Catalog Catalog, SnapshotPin Pin);

/// <summary>A session's transaction, savepoints and snapshots.</summary>
internal sealed class SessionTransactions(Database database, Action<Transaction> beforeCommit)
{
    private readonly CommitOrder _commits = database.Commits;
    private List<(string Name, UndoMark Mark)>? _savepoints;
    private SnapshotPin? _sparePin;

    // Sequences that have given values which the log does not know of yet. A rollback leaves them for the next commit.
    private HashSet<Counter>? _movedCounters;

    // The one snapshot of a REPEATABLE READ, SNAPSHOT or SERIALIZABLE transaction, which its first statement takes.
    private SnapshotPin? _heldPin;
    private long _heldSequence;
    private long _explicitCount;
    private bool _isClosed;

    // A conflict rolled back an explicit transaction. Until the user ends it too, a write must not slip through as an auto-commit.
    private bool _wasAborted;

    public Transaction? Current { get; private set; }

    public long ExplicitId { get; private set; }

    /// <summary>Whether its commits are new ones, unlike those that load a database.</summary>
    public bool IsCounted { get; set; } = true;

    public bool AutoCommit { get; set; } = true;

    public TransactionMode SessionMode { get; set; } = new(IsolationLevel.ReadCommitted, IsReadOnly: false);

    /// <summary>What the present or next transaction has instead of <see cref="SessionMode"/>.</summary>
    public TransactionMode? Mode { get; private set; }

    public IsolationLevel Isolation => Mode?.Isolation ?? SessionMode.Isolation!.Value;

    public bool IsReadOnly => Mode?.IsReadOnly ?? SessionMode.IsReadOnly!.Value;

    public bool CommitsEachStatement => AutoCommit && ExplicitId == 0;

    public bool HasHeldSnapshot => _heldPin is not null;

    public Catalog CurrentCatalog
    {
        get
        {
            var pin = _heldPin is null ? RentPin() : null;
            var catalog = Current?.Catalog ?? _commits.CatalogAt(pin is null ? _heldSequence : _commits.TakeSnapshot(pin));
            if (pin is not null)
            {
                Release(pin);
            }

            return catalog;
        }
    }

    public void Begin(IsolationLevel level, bool? isReadOnly = null)
    {
        if (level == IsolationLevel.Chaos)
        {
            throw SqlError.NotSupported.With("The isolation level Chaos is not supported.");
        }

        if ((ExplicitId != 0 && !_wasAborted) || Current?.First is not null)
        {
            throw SqlError.InvalidTransactionState.With(
                "A transaction is already open. Commit it or roll it back first, or use a savepoint.");
        }

        var pending = Current is null && !_wasAborted ? Mode : null;
        Rollback();
        Mode = level == IsolationLevel.Unspecified && isReadOnly is null
            ? pending
            : new(level == IsolationLevel.Unspecified ? pending?.Isolation : level, isReadOnly ?? pending?.IsReadOnly);
        ExplicitId = ++_explicitCount;
    }

    public void SetMode(TransactionMode mode)
    {
        if (Current is not null)
        {
            throw SqlError.InvalidTransactionState.With("SET TRANSACTION must come before the transaction's first statement.");
        }

        Mode = new(mode.Isolation ?? Mode?.Isolation, mode.IsReadOnly ?? Mode?.IsReadOnly);
    }

    /// <summary>The transaction that a write joins.</summary>
    public Transaction ForWriting() => _wasAborted ? throw Aborted() : Current ??= new Transaction(Isolation);

    public StatementView StartStatement()
    {
        var transaction = Current ?? (CommitsEachStatement || _wasAborted ? null : ForWriting());
        SnapshotPin pin;
        long sequence;
        if (_heldPin is not null)
        {
            (pin, sequence) = (_heldPin, _heldSequence);
            pin.Users++;
        }
        else
        {
            pin = RentPin();
            sequence = _commits.TakeSnapshot(pin);
            if (transaction is { HoldsSnapshot: true })
            {
                (_heldPin, _heldSequence) = (pin, sequence);
                pin.Users++;
            }
        }

        var snapshot = new Snapshot(sequence, transaction, transaction?.StartStatement() ?? 0);
        return new StatementView(snapshot, transaction?.Catalog ?? _commits.CatalogAt(sequence), pin);
    }

    public void Release(SnapshotPin pin)
    {
        if (--pin.Users > 0)
        {
            return;
        }

        _commits.ReleaseSnapshot(pin);
        if (_sparePin is null && !_isClosed)
        {
            _sparePin = pin;
        }
        else
        {
            _commits.Pins.Return(pin);
        }
    }

    public void ReleaseHeldSnapshot()
    {
        if (_heldPin is { } pin)
        {
            _heldPin = null;
            Release(pin);
        }
    }

    public void NoteMoved(Counter counter) => (_movedCounters ??= []).Add(counter);

    /// <summary>Logs the sequences that an auto-commit query has moved, before anyone sees their values.</summary>
    public void CommitMovedCounters()
    {
        if (_movedCounters is not null && CommitsEachStatement && Current is null)
        {
            Commit(async: false).Completed();
        }
    }

    public ValueTask Commit(bool async)
    {
        if (_movedCounters is not null && !_wasAborted && Current?.External is null)
        {
            LogMovedCounters(ForWriting(), _movedCounters);
        }

        if (Current is not { } transaction || (transaction.First is null && (transaction.External is null || _movedCounters is null)))
        {
            var failure = _wasAborted ? Aborted() : null;
            Rollback();
            if (failure is not null)
            {
                throw failure;
            }

            return default;
        }

        var changesCatalog = transaction.Catalog is not null;
        try
        {
            beforeCommit(transaction);
            if (transaction.External is not null)
            {
                CommitWithExternalStores(transaction);
            }
            else if (async)
            {
                return EndCommitAfter(_commits.Commit(transaction, _heldSequence, async: true), changesCatalog);
            }
            else
            {
                _commits.Commit(transaction, _heldSequence, async: false).Completed();
            }
        }
        catch (Exception failure)
        {
            FailCommit(failure);
            throw;
        }

        EndCommit(changesCatalog);
        return default;
    }

    public void Rollback()
    {
        Current?.Abort();
        Current = null;
        Mode = null;
        ExplicitId = 0;
        _wasAborted = false;
        _savepoints = null;
        ReleaseHeldSnapshot();
    }

    /// <summary>Rolls back the loser of a deadlock or conflict, and returns the error to throw.</summary>
    public HsqlException Abort(string reason, bool isDeadlock = false)
    {
        database.Telemetry.Conflicted(isDeadlock, reason);
        var explicitId = ExplicitId;
        Rollback();
        (ExplicitId, _wasAborted) = (explicitId, explicitId != 0);
        return SqlError.SerializationFailure.With($"{reason} This transaction was rolled back; run it again.");
    }

    public void Save(string name)
    {
        // As in 1.8, auto-commit ends its transaction at once, and the savepoint with it.
        if (CommitsEachStatement)
        {
            return;
        }

        var mark = ForWriting().SetSavepoint();
        (_savepoints ??= []).RemoveAll(savepoint => savepoint.Name == name);
        _savepoints.Add((name, mark));
    }

    public void RollbackTo(string name)
    {
        var index = FindSavepoint(name);
        Current!.UndoTo(_savepoints![index].Mark);
        _savepoints.RemoveRange(index + 1, _savepoints.Count - index - 1);
    }

    public void ReleaseSavepoint(string name)
    {
        var index = FindSavepoint(name);
        _savepoints!.RemoveRange(index, _savepoints.Count - index);
    }

    public void Close()
    {
        _isClosed = true;
        Rollback();
        if (_sparePin is not null)
        {
            _commits.Pins.Return(_sparePin);
            _sparePin = null;
        }
    }

    private static HsqlException Aborted() =>
        SqlError.SerializationFailure.With(
            "The transaction was rolled back after a deadlock or conflict. End it with a rollback, and run it again.");

    private static void LogMovedCounters(Transaction transaction, HashSet<Counter> counters) =>
        transaction.Add(new ActionChange(transaction) { OnCommit = sink => counters.ToList().ForEach(counter => counter.WriteTo(sink)) });

    private async ValueTask EndCommitAfter(ValueTask syncing, bool changesCatalog)
    {
        try
        {
            await syncing.ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            FailCommit(failure);
            throw;
        }

        EndCommit(changesCatalog);
    }

    private void EndCommit(bool changesCatalog)
    {
        (Current, _movedCounters) = (null, null);
        Rollback();
        if (IsCounted)
        {
            database.Telemetry.Committed();
        }

        database.AfterCommit(changesCatalog);
    }

    private void FailCommit(Exception failure)
    {
        Rollback();
        if (failure is not HsqlException error)
        {
            throw Failures.Translate(failure);
        }

        if (error.IsTransient)
        {
            database.Telemetry.Conflicted(isDeadlock: false, "Its commit conflicted with another transaction.");
        }
    }

    // Sequences go first and by themselves, so that using one does not make a commit take two phases.
    private void CommitWithExternalStores(Transaction transaction)
    {
        if (_movedCounters is not null)
        {
            var counters = new Transaction(IsolationLevel.ReadCommitted);
            LogMovedCounters(counters, _movedCounters);
            _commits.Commit(counters, 0, async: false, mustSync: true).Completed();
        }

        database.Coordinator.Commit(transaction, _heldSequence);
    }

    private int FindSavepoint(string name) => _savepoints?.FindLastIndex(savepoint => savepoint.Name == name) is >= 0 and int index
        ? index
        : throw (_wasAborted ? Aborted() : SqlError.SavepointNotFound.With($"There is no savepoint {name}."));

    private SnapshotPin RentPin()
    {
        var pin = _sparePin ?? _commits.Pins.Rent();
        _sparePin = null;
        pin.Users = 1;
        return pin;
    }
}
