using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>A transaction, in which DDL rolls back with the rest. Disposing it without a commit rolls it back.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads are DbTransaction's.")]
public sealed class HsqlTransaction : DbTransaction
{
    private readonly HsqlConnection _connection;
    private readonly SessionGate _gate;
    private readonly long _id;
    private bool _isCompleted;

    internal HsqlTransaction(HsqlConnection connection, SessionGate gate, IsolationLevel isolationLevel)
    {
        _connection = connection;
        _gate = gate;
        _id = gate.Session.TransactionId;
        IsolationLevel = isolationLevel == IsolationLevel.Unspecified ? IsolationLevel.ReadCommitted : isolationLevel;
    }

    /// <summary>The connection, or null once the transaction has ended.</summary>
    public new HsqlConnection? Connection => IsActive ? _connection : null;

    /// <inheritdoc/>
    public override IsolationLevel IsolationLevel { get; }

    /// <inheritdoc/>
    public override bool SupportsSavepoints => true;

    /// <inheritdoc/>
    protected override DbConnection? DbConnection => Connection;

    // The engine can end a transaction too: by a failed commit, by COMMIT or ROLLBACK as SQL, or by closing the session.
    private bool IsActive => !_isCompleted && _gate.Session.IsOpen && _gate.Session.TransactionId == _id;

    /// <inheritdoc/>
    public override void Commit()
    {
        using var pass = Enter();
        pass.Session.Commit(async: false).Completed();
        _isCompleted = true;
    }

    /// <summary>Commits, and awaits the sync. The token can only keep the commit from starting.</summary>
    public override async Task CommitAsync(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using var pass = Enter();
        await pass.Session.Commit(async: true).ConfigureAwait(false);
        _isCompleted = true;
    }

    /// <summary>Undoes the transaction. This is allowed after an error that has undone it already, such as a failed commit.</summary>
    public override void Rollback()
    {
        if (IsActive || _isCompleted)
        {
            using var pass = Enter();
            pass.Session.Rollback();
        }

        _isCompleted = true;
    }

    /// <inheritdoc/>
    public override void Save(string savepointName)
    {
        using var pass = EnterFor(savepointName);
        pass.Session.Save(savepointName);
    }

    /// <inheritdoc/>
    public override void Rollback(string savepointName)
    {
        using var pass = EnterFor(savepointName);
        pass.Session.RollbackTo(savepointName);
    }

    /// <inheritdoc/>
    public override void Release(string savepointName)
    {
        using var pass = EnterFor(savepointName);
        pass.Session.Release(savepointName);
    }

    /// <inheritdoc cref="Rollback()"/>
    public override async Task RollbackAsync(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (IsActive || _isCompleted)
        {
            using var pass = Enter();
            await pass.Session.RollbackAsync().ConfigureAwait(false);
        }

        _isCompleted = true;
    }

    /// <inheritdoc/>
    public override Task SaveAsync(string savepointName, CancellationToken cancellationToken = default) =>
        Await(savepointName, session => session.SaveAsync(savepointName), cancellationToken);

    /// <inheritdoc/>
    public override Task RollbackAsync(string savepointName, CancellationToken cancellationToken = default) =>
        Await(savepointName, session => session.RollbackToAsync(savepointName), cancellationToken);

    /// <inheritdoc/>
    public override Task ReleaseAsync(string savepointName, CancellationToken cancellationToken = default) =>
        Await(savepointName, session => session.ReleaseAsync(savepointName), cancellationToken);

    /// <inheritdoc/>
    public override async ValueTask DisposeAsync()
    {
        if (IsActive)
        {
            using var pass = await _gate.Seize(async: true).ConfigureAwait(false);
            await pass.Session.RollbackAsync().ConfigureAwait(false);
        }

        await base.DisposeAsync().ConfigureAwait(false);
    }

    /// <summary>Refuses a command that names this transaction but would not run in it.</summary>
    internal void EnsureUsableBy(HsqlConnection connection)
    {
        if (!_isCompleted && (connection != _connection || !IsActive))
        {
            throw connection == _connection ? Ended() : new("The command's transaction belongs to another connection.");
        }
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing && IsActive)
        {
            using var pass = _gate.Seize();
            pass.Session.Rollback();
        }

        _isCompleted = true;
        base.Dispose(disposing);
    }

    private async Task Await(string savepointName, Func<ISession, ValueTask> step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var pass = EnterFor(savepointName);
        await step(pass.Session).ConfigureAwait(false);
    }

    private InvalidOperationException Ended() => new(_isCompleted
        ? "The transaction has been committed or rolled back."
        : "The transaction has ended: its commit failed, SQL ended it, or its connection closed.");

    private SessionGate.Pass Enter() => IsActive ? _gate.Enter() : throw Ended();

    private SessionGate.Pass EnterFor(string savepointName)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(savepointName);
        return Enter();
    }
}
