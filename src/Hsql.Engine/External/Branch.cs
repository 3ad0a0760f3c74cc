using Hsql.Ado;
using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>What a transaction has done in a store. It decides in which order that store and the log can safely commit.</summary>
[Flags]
internal enum Effects
{
    None = 0,

    /// <summary>New tables with their rows, and new indexes. If only these are committed, they are merely unused.</summary>
    Adds = 1,

    /// <summary>Dropped tables and indexes. If only these are not committed, they are merely unused.</summary>
    Removes = 2,

    Changes = 4,
}

/// <summary>The part of a transaction that runs in one external store.</summary>
internal sealed class Branch(IExternalStore store, IExternalTransaction remote, Transaction? owner) : IDisposable
{
    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(50);

    // One for each of the store's savepoints.
    private readonly List<Step> _steps = [];
    private bool _isInStatement;
    private bool _isEnded;
    private HsqlException? _failedUndo;

    public IExternalStore Store => store;

    public HashSet<IExternalTable> Created { get; } = [];

    public Effects Effects => _steps.Aggregate(Effects.None, (all, step) => all | step.Effects);

    public IExternalTransaction Remote => _isEnded
        ? throw SqlError.InvalidTransactionState.With("The transaction that these rows were read in has ended.")
        : _failedUndo is null
            ? remote
            : throw _failedUndo.Error.With($"The transaction must be rolled back. {_failedUndo.Message}", _failedUndo);

    /// <summary>Makes a call that the command's timeout or cancellation stops.</summary>
    public T Read<T>(Interrupt interrupt, Func<IExternalTransaction, T> call)
    {
        interrupt.ThrowIfRequested();
        var (gate, isRunning) = (new Lock(), true);
        using var watch = new Timer(_ => CancelIfRequested(), null, WatchPeriod, WatchPeriod);
        try
        {
            return call(Remote);
        }
        catch (HsqlException) when (interrupt.IsRequested)
        {
            interrupt.ThrowIfRequested();
            throw;
        }
        finally
        {
            lock (gate)
            {
                isRunning = false;
            }
        }

        // Under the lock, so that a late cancellation cannot hit the next call.
        void CancelIfRequested()
        {
            lock (gate)
            {
                try
                {
                    (isRunning && interrupt.IsRequested ? remote : null)?.Cancel();
                }
                catch (HsqlException)
                {
                    // The next tick tries again.
                }
            }
        }
    }

    /// <summary>Makes a call that writes or locks, which is undone with its statement.</summary>
    public T Write<T>(Interrupt interrupt, Effects effects, Func<IExternalTransaction, T> call)
    {
        if (!_isInStatement)
        {
            Remote.Save();
            _steps.Add(owner!.Add(new Step(owner, this)));
            _isInStatement = true;
        }

        _steps[^1].Effects |= effects;
        return Read(interrupt, call);
    }

    /// <inheritdoc cref="Write{T}"/>
    public void Write(Interrupt interrupt, Effects effects, Action<IExternalTransaction> call) => Write(interrupt, effects, remote =>
    {
        call(remote);
        return true;
    });

    /// <summary>Keeps the store from piling up a savepoint for each statement that has succeeded.</summary>
    public void EndStatement()
    {
        if (_isInStatement && _steps is [.., var previous, var last] && owner!.CanMergeInto(previous))
        {
            Remote.Release();
            previous.Effects |= last.Effects;
            owner.Remove(last);
            _steps.Remove(last);
        }

        _isInStatement = false;
    }

    public void Dispose()
    {
        _isEnded = true;
        remote.Dispose();
    }

    // An undo must finish whatever the store does, so a failure is kept for the next call.
    private void Undo()
    {
        _steps.RemoveAt(_steps.Count - 1);
        _isInStatement = false;
        try
        {
            (_isEnded || _failedUndo is not null ? null : remote)?.Undo();
        }
        catch (Exception failure)
        {
            _failedUndo = failure as HsqlException ?? SqlError.General.With(failure.Message, failure);
        }
    }

    private sealed class Step(Transaction owner, Branch branch) : Change(owner)
    {
        public Effects Effects { get; set; }

        public override bool IsLogged => false;

        protected override void Revert() => branch.Undo();
    }
}
