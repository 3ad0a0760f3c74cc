namespace Hsql.Ado;

/// <summary>Makes several statements all or nothing: by a savepoint in an open transaction, and otherwise by a transaction.</summary>
internal sealed class AtomicScope : IDisposable
{
    private readonly SessionGate _gate;
    private readonly string? _savepoint;
    private readonly long _transactionId;
    private bool _isComplete;

    public AtomicScope(HsqlConnection connection)
    {
        _gate = connection.Gate;
        using var pass = _gate.Enter();
        connection.EnsureTransactionIsIntact();
        if (pass.Session.TransactionId != 0 || pass.Session.HasUncommittedChanges)
        {
            _savepoint = Guid.NewGuid().ToString("N");
            pass.Session.Save(_savepoint);
        }
        else
        {
            pass.Session.Begin(System.Data.IsolationLevel.Unspecified);
        }

        _transactionId = pass.Session.TransactionId;
    }

    public async ValueTask Complete(bool async)
    {
        using var pass = _gate.Enter();
        if (_savepoint is null)
        {
            await pass.Session.Commit(async).ConfigureAwait(false);
        }
        else
        {
            pass.Session.Release(_savepoint);
        }

        _isComplete = true;
    }

    public void Dispose()
    {
        using var pass = _gate.Seize();
        if (_isComplete || !pass.Session.IsOpen || pass.Session.TransactionId != _transactionId)
        {
            return;
        }

        if (_savepoint is null)
        {
            pass.Session.Rollback();
            return;
        }

        try
        {
            pass.Session.RollbackTo(_savepoint);
            pass.Session.Release(_savepoint);
        }
        catch (HsqlException error) when (error.IsTransient || error.Error == SqlError.SavepointNotFound)
        {
            // A conflict has undone the whole transaction, savepoint and all, and its own error is on the way to the caller.
        }
    }
}
