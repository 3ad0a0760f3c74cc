using System.Transactions;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>One database's part in a System.Transactions transaction.</summary>
/// <remarks>
/// The first connection lends its session, and every connection in the transaction runs on that session.
/// Hsql commits in one phase, so it must be the transaction's only durable resource: it never lets the transaction be promoted.
/// </remarks>
internal sealed class Enlistment : IPromotableSinglePhaseNotification
{
    private const string OneResourceOnly =
        "A transaction that includes an Hsql database cannot include another database or durable resource, " +
        "because they could not commit atomically. Use separate transactions, or Enlist=false.";

    private readonly Lock _lock = new();
    private readonly EngineHost _host;
    private readonly ConnectRequest _request;
    private long _transactionId;
    private bool _ownsSession;
    private volatile TransactionStatus _status = TransactionStatus.Active;

    private Enlistment(EngineHost host, Transaction transaction, ConnectRequest request, SessionGate gate)
    {
        _host = host;
        _request = request;
        Transaction = transaction;
        Gate = gate;
    }

    public Transaction Transaction { get; }

    public SessionGate Gate { get; }

    public bool HasEnded => _status != TransactionStatus.Active;

    /// <summary>Whether the transaction has ended and its user must know that, so that later statements may commit by themselves.</summary>
    public bool IsOver => _status switch
    {
        TransactionStatus.Active => false,
        TransactionStatus.Aborted => Transaction.Current != Transaction && !HasTimedOutUnnoticed(),
        _ => true,
    };

    public static Enlistment Join(EngineHost host, Transaction transaction, ConnectRequest request, SessionGate gate)
    {
        var candidate = new Enlistment(host, transaction, request, gate);
        var enlistment = host.Enlistments.GetOrAdd(transaction, candidate);
        if (enlistment == candidate)
        {
            candidate.Start();
        }
        else if (!enlistment._request.HasDatabaseOf(request))
        {
            throw new NotSupportedException(OneResourceOnly);
        }
        else if (!enlistment._request.User.Equals(request.User, StringComparison.OrdinalIgnoreCase))
        {
            throw new NotSupportedException($"Every connection in this transaction must be as user {enlistment._request.User}.");
        }

        return enlistment;
    }

    /// <summary>Takes over the session of a connection that is closing, if the transaction still needs it.</summary>
    public bool TryAdopt(SessionGate gate)
    {
        lock (_lock)
        {
            var isNeeded = gate == Gate && !HasEnded;
            _ownsSession |= isNeeded;
            return isNeeded;
        }
    }

    public void EnsureIntact()
    {
        if (_status == TransactionStatus.Aborted || (!HasEnded && Gate.Session.TransactionId != _transactionId))
        {
            throw new TransactionAbortedException("The connection's transaction has ended. Dispose of it before running more commands.");
        }
    }

    public void Initialize()
    {
    }

    public byte[] Promote() => throw new TransactionPromotionException(OneResourceOnly);

    public void SinglePhaseCommit(SinglePhaseEnlistment singlePhaseEnlistment)
    {
        var error = End(commit: true);
        if (error?.Error == SqlError.CommitOutcomeUnknown)
        {
            singlePhaseEnlistment.InDoubt(error);
        }
        else if (error is not null)
        {
            singlePhaseEnlistment.Aborted(error);
        }
        else
        {
            singlePhaseEnlistment.Committed();
        }
    }

    // A timeout calls this on a timer's thread, perhaps in the middle of a statement.
    public void Rollback(SinglePhaseEnlistment singlePhaseEnlistment) => singlePhaseEnlistment.Aborted(End(commit: false));

    private void Start()
    {
        try
        {
            using (var pass = Gate.Enter())
            {
                pass.Session.Begin(ToDataLevel(Transaction.IsolationLevel));
                _transactionId = pass.Session.TransactionId;
            }

            if (!Transaction.EnlistPromotableSinglePhase(this))
            {
                throw new NotSupportedException(OneResourceOnly);
            }
        }
        catch
        {
            End(commit: false);
            throw;
        }
    }

    private HsqlException? End(bool commit)
    {
        _host.Enlistments.TryRemove(Transaction, out _);
        using var pass = Gate.Seize();
        var session = pass.Session;
        var outcome = TransactionStatus.Aborted;
        try
        {
            var isIntact = session.IsOpen && _transactionId != 0 && session.TransactionId == _transactionId;
            if (commit && !isIntact)
            {
                return SqlError.InvalidTransactionState.With("The database's transaction had already ended, by an error or by SQL.");
            }

            if (commit)
            {
                session.Commit(async: false).Completed();
                outcome = TransactionStatus.Committed;
            }
            else if (isIntact)
            {
                session.Rollback();
            }

            return null;
        }
        catch (HsqlException error)
        {
            return error;
        }
        finally
        {
            lock (_lock)
            {
                _status = outcome;
            }

            if (_ownsSession)
            {
                session.Dispose();
            }
        }
    }

    // A transaction tells why it aborted only in the exception of an operation that needs it active.
    private bool HasTimedOutUnnoticed()
    {
        try
        {
            Transaction.DependentClone(DependentCloneOption.RollbackIfNotComplete).Dispose();
            return false;
        }
        catch (Exception error) when (error is TransactionException or ObjectDisposedException)
        {
            return error.InnerException is TimeoutException;
        }
    }

    private static System.Data.IsolationLevel ToDataLevel(IsolationLevel level) => level switch
    {
        IsolationLevel.Serializable => System.Data.IsolationLevel.Serializable,
        IsolationLevel.RepeatableRead => System.Data.IsolationLevel.RepeatableRead,
        IsolationLevel.Snapshot => System.Data.IsolationLevel.Snapshot,
        IsolationLevel.ReadCommitted or IsolationLevel.ReadUncommitted => System.Data.IsolationLevel.ReadCommitted,
        _ => System.Data.IsolationLevel.Unspecified,
    };
}
