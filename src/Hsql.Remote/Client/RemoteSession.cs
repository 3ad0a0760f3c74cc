using System.Data;
using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>What sessions on either kind of server have in common. A transaction begins with its first request.</summary>
internal abstract class RemoteSession(Link link) : IServerSession
{
    private const int MostKnownStatements = 256;
    private const int LongestKnownStatement = 8192;
    private const int GoodbyeSeconds = 15;

    private readonly Dictionary<string, RemoteStatement> _known = [];
    private long _transactions;

    public bool IsOpen => link.IsOpen;

    public string Host => link.Pool.Address.Host;

    public int Port => link.Pool.Address.Port;

    public long TransactionId { get; private set; }

    public bool HasUncommittedChanges { get; protected set; }

    public int MaxRows { get; set; }

    public IReadOnlyDictionary<string, RemoteStatement> KnownStatements => _known;

    protected Link Link => link;

    /// <summary>The level of a transaction that the server has not heard of yet.</summary>
    protected IsolationLevel? PendingBegin { get; set; }

    /// <summary>Whether the connection may serve another session after this one.</summary>
    protected virtual bool IsReusable => false;

    public static HsqlException OutcomeUnknown(HsqlException loss) =>
        SqlError.CommitOutcomeUnknown.With($"The outcome of the commit is unknown: it may or may not have been made. {loss.Message}", loss);

    public ICommand CreateCommand(string text) => new RemoteCommand(this, text);

    public void Remember(string text, RemoteStatement statement)
    {
        if (_known.Count == MostKnownStatements)
        {
            _known.Clear();
        }

        if (text.Length <= LongestKnownStatement)
        {
            _known[text] = statement;
        }
    }

    public abstract ValueTask<StatementResult> Run(RemoteStatement statement, SqlValue[] values, Interrupt interrupt, bool async);

    public virtual ValueTask RunEach(RemoteCommand command, ParameterRows rows, Interrupt interrupt, bool async) =>
        rows.RunOneByOne(command, interrupt, async);

    public abstract ValueTask<IReadOnlyList<ResultColumn>> Describe(RemoteStatement statement, SqlValue[] values, bool async);

    public abstract ValueTask CheckSyntax(RemoteStatement statement, bool async);

    public abstract ValueTask RefuseChanges(bool async);

    public void Begin(IsolationLevel level)
    {
        if (!IsOpen || TransactionId != 0 || HasUncommittedChanges)
        {
            throw IsOpen
                ? SqlError.InvalidTransactionState.With("A transaction is already open. End it first, or use a savepoint.")
                : SqlError.ConnectionClosed.With("The connection is closed.");
        }

        PendingBegin = level;
        NoteTransaction(isOpen: true);
    }

    public async ValueTask Commit(bool async)
    {
        try
        {
            await End(TransactionStep.Commit, async).ConfigureAwait(false);
        }
        catch (HsqlException failure) when (failure.Error == SqlError.ConnectionFailed)
        {
            throw OutcomeUnknown(failure);
        }
    }

    public void Rollback() => Rollback(async: false).Completed();

    public ValueTask RollbackAsync() => Rollback(async: true);

    public void Save(string name) => Step(TransactionStep.Save, name, async: false).Completed();

    public ValueTask SaveAsync(string name) => Step(TransactionStep.Save, name, async: true);

    public void RollbackTo(string name) => Step(TransactionStep.RollbackTo, name, async: false).Completed();

    public ValueTask RollbackToAsync(string name) => Step(TransactionStep.RollbackTo, name, async: true);

    public void Release(string name) => Step(TransactionStep.Release, name, async: false).Completed();

    public ValueTask ReleaseAsync(string name) => Step(TransactionStep.Release, name, async: true);

    public void Dispose() => Close(async: false).Completed();

    public ValueTask CloseAsync() => Close(async: true);

    protected abstract ValueTask Step(TransactionStep step, string savepoint, bool async);

    protected void NoteTransaction(bool isOpen) => TransactionId = isOpen ? ++_transactions : 0;

    private ValueTask End(TransactionStep step, bool async)
    {
        if (PendingBegin is null)
        {
            return Step(step, "", async);
        }

        PendingBegin = null;
        NoteTransaction(isOpen: false);
        return default;
    }

    private async ValueTask Rollback(bool async)
    {
        try
        {
            await End(TransactionStep.Rollback, async).ConfigureAwait(false);
        }
        catch (HsqlException) when (!IsOpen)
        {
            // The server rolls back for a client that it has lost.
        }
    }

    // It waits for the reply, so that the transaction's locks are free when it returns.
    private async ValueTask Close(bool async)
    {
        using (link)
        {
            try
            {
                if (IsOpen)
                {
                    link.Begin(MessageKind.Disconnect);
                    var answer = await link.Exchange(reply => reply.Kind, GoodbyeSeconds, async).ConfigureAwait(false);
                    if (answer == MessageKind.Count && IsReusable)
                    {
                        link.Release();
                    }
                }
            }
            catch (HsqlException)
            {
                // Closing the connection ends the session too.
            }
        }
    }
}
