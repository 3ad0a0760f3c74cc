using System.Diagnostics;
using Hsql.Ado;

namespace Hsql.Wal.Log;

/// <summary>
/// Lets concurrent commits share syncs: one waiter syncs for all that is written, and the others wait for its turn to end.
/// </summary>
/// <param name="position">The position that is durable at the start.</param>
/// <param name="sync">Syncs the log, and returns a position that is durable afterwards.</param>
internal sealed class GroupSync(long position, Func<long> sync)
{
    private readonly object _gate = new();
    private readonly GroupGatherer _gatherer = new(sync);
    private long _synced = position;
    private bool _isTurnTaken;
    private TaskCompletionSource? _turnEnded;
    private volatile HsqlException? _refusal;

    public long Synced => Volatile.Read(ref _synced);

    /// <summary>Makes every later wait for an unsynced position fail. The first reason stays.</summary>
    public void Refuse(HsqlException reason) => Interlocked.CompareExchange(ref _refusal, reason, null);

    public void ThrowIfRefusing()
    {
        if (_refusal is { } reason)
        {
            throw reason.Error.With(reason.Message, reason.InnerException);
        }
    }

    public void Wait(long wanted)
    {
        if (Synced >= wanted)
        {
            return;
        }

        _gatherer.Arrive();

        // On a fast disk, waking the waiters one by one would take longer than the sync that they waited for.
        var deadline = _gatherer.EndOfShortWait();
        while (Volatile.Read(ref _isTurnTaken) && Synced < wanted && Stopwatch.GetTimestamp() < deadline)
        {
            Thread.Yield();
        }

        if (Synced < wanted && TakeTurn(wanted))
        {
            RunTurn();
        }
    }

    public async ValueTask WaitAsync(long wanted)
    {
        if (Synced >= wanted)
        {
            return;
        }

        _gatherer.Arrive();
        while (NextChance(wanted) is { } chance)
        {
            await chance.ConfigureAwait(false);
        }
    }

    /// <summary>Runs work that no sync may overlap, and that returns a durable position.</summary>
    public void RunAlone(Func<long> work)
    {
        TakeTurn(long.MaxValue);
        RunTurn(work);
    }

    /// <summary>Refuses further syncs, and waits for one that is under way.</summary>
    public void Close(HsqlException reason)
    {
        Refuse(reason);
        lock (_gate)
        {
            while (_isTurnTaken)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    // False if another's turn made the position durable.
    private bool TakeTurn(long wanted, bool wait = true)
    {
        lock (_gate)
        {
            while (wait && _isTurnTaken && _synced < wanted)
            {
                Monitor.Wait(_gate);
            }

            if (_isTurnTaken || _synced >= wanted)
            {
                return false;
            }

            ThrowIfRefusing();
            return _isTurnTaken = true;
        }
    }

    // Without other work, the turn is a sync.
    private void RunTurn(Func<long>? work = null)
    {
        var reached = Synced;
        try
        {
            reached = work is null ? _gatherer.Sync() : work();
        }
        finally
        {
            lock (_gate)
            {
                Volatile.Write(ref _synced, reached);
                _isTurnTaken = false;
                _turnEnded?.SetResult();
                _turnEnded = null;
                Monitor.PulseAll(_gate);
            }
        }
    }

    // The turn is taken only on the pool thread that uses it, so that a busy pool cannot hold up blocking waiters.
    private Task? NextChance(long wanted)
    {
        lock (_gate)
        {
            return _synced >= wanted ? null
                : _isTurnTaken ? (_turnEnded ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task
                : Task.Run(SyncIfIdle);
        }

        void SyncIfIdle()
        {
            if (TakeTurn(wanted, wait: false))
            {
                RunTurn();
            }
        }
    }
}
