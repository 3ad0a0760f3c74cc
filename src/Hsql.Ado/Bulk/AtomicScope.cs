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
        var session = pass.Session;

        // A deadlock or a shutdown has already undone the whole transaction, and the savepoint with it.
        var isOpen = session.IsOpen && session.TransactionId == _transactionId && (_transactionId != 0 || session.HasUncommittedChanges);
        if (_isComplete || !isOpen)
        {
            return;
        }

        if (_savepoint is null)
        {
            session.Rollback();
        }
        else
        {
            session.RollbackTo(_savepoint);
            session.Release(_savepoint);
        }
    }
}
