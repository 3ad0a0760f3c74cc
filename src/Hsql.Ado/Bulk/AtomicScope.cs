using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Makes several statements all or nothing: by a savepoint in an open transaction, and otherwise by a transaction.</summary>
internal sealed class AtomicScope(SessionGate gate, string? savepoint, bool async)
{
    private readonly long _transactionId = gate.Session.TransactionId;

    public static async ValueTask<AtomicScope> Start(HsqlConnection connection, bool async)
    {
        var gate = connection.Gate;
        using var pass = gate.Enter();
        connection.EnsureTransactionIsIntact();
        if (pass.Session is { TransactionId: 0, HasUncommittedChanges: false })
        {
            pass.Session.Begin(System.Data.IsolationLevel.Unspecified);
            return new(gate, null, async);
        }

        var savepoint = Guid.NewGuid().ToString("N");
        if (async)
        {
            await pass.Session.SaveAsync(savepoint).ConfigureAwait(false);
        }
        else
        {
            pass.Session.Save(savepoint);
        }

        return new(gate, savepoint, async);
    }

    public async ValueTask Complete()
    {
        using var pass = gate.Enter();
        await (savepoint is null ? pass.Session.Commit(async).AsTask() : Release(pass.Session).AsTask()).ConfigureAwait(false);
    }

    public async ValueTask Undo()
    {
        using var pass = await gate.Seize(async).ConfigureAwait(false);
        var session = pass.Session;
        if (!session.IsOpen || session.TransactionId != _transactionId)
        {
            return;
        }

        try
        {
            if (async)
            {
                await (savepoint is null ? session.RollbackAsync().AsTask() : session.RollbackToAsync(savepoint).AsTask())
                    .ConfigureAwait(false);
            }
            else if (savepoint is null)
            {
                session.Rollback();
            }
            else
            {
                session.RollbackTo(savepoint);
            }

            await Release(session).ConfigureAwait(false);
        }
        catch (HsqlException error) when (error.IsTransient || error.Error == SqlError.SavepointNotFound || !session.IsOpen)
        {
            // A conflict or a lost server has undone the whole transaction, and the first error is on the way to the caller.
        }
    }

    private ValueTask Release(ISession session)
    {
        if (savepoint is not null && !async)
        {
            session.Release(savepoint);
        }

        return savepoint is not null && async ? session.ReleaseAsync(savepoint) : default;
    }
}
