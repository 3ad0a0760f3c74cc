using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.External;
using Hsql.Engine.Sessions;
using Hsql.Engine.Transactions;
using Hsql.Files;
using Hsql.Functions;

namespace Hsql.Engine.Statements;

/// <summary>
/// What one operator tree reads while it runs. Each tree has its own for life, so operators and evaluators may capture it.
/// </summary>
internal sealed class StatementContext(int parameterCount) : IFunctionContext
{
    private Session? _session;
    private Interrupt? _interrupt;
    private DateTimeOffset? _now;
    private ExternalWork? _ownWork;

    /// <summary>The same array for life. Each value is NULL or has the kind that the plan was made for.</summary>
    public SqlValue[] Parameters { get; } = new SqlValue[parameterCount];

    /// <summary>Differs from run to run, so that what is computed once for a run can tell that it is stale.</summary>
    public long Run { get; private set; }

    /// <summary>Set under EXPLAIN ANALYZE.</summary>
    public Profile? Profile { get; init; }

    public Snapshot Snapshot { get; private set; }

    /// <summary>The definitions that the snapshot sees.</summary>
    public Catalog Catalog { get; private set; } = Catalog.Empty;

    public Session Session => _session!;

    public Interrupt Interrupt => _interrupt!;

    public string User => Session.User;

    public string Database => Session.DatabaseName;

    public bool IsRemote => Session.IsRemote;

    public (IFileSystem Files, string Path) ResolveFile(string name)
    {
        var files = IsRemote ? Session.Database.FileSystem : new PhysicalFileSystem();
        var path = IsRemote
            ? Session.ResolveFile(name)
            : FolderGuard.Resolve(files!, Environment.CurrentDirectory, name, allowOutside: true);
        return (files!, path);
    }

    public long LastIdentity => Session.LastIdentity;

    public DateTimeOffset Now => _now ??= DateTimeOffset.Now;

    public ExternalWork External => Snapshot.Owner switch
    {
        null => _ownWork ??= new(Session.Database, null),
        { IsFinished: true } => throw SqlError.InvalidTransactionState.With("The transaction that these rows were read in has ended."),
        var owner => owner.External ??= new(Session.Database, owner),
    };

    /// <summary>Ends what a query outside any transaction began in external stores.</summary>
    public void EndOwnWork()
    {
        _ownWork?.Dispose();
        _ownWork = null;
    }

    public void Start(Session session, in Snapshot snapshot, Catalog catalog, Interrupt interrupt)
    {
        _session = session;
        _interrupt = interrupt;
        _now = null;
        Snapshot = snapshot;
        Catalog = catalog;
        Run++;
    }

    /// <summary>Lets go of the run's objects, since the context waits in the plan cache.</summary>
    public void End()
    {
        _session = null;
        Snapshot = default;
        Array.Clear(Parameters);
    }

    /// <summary>About 20 ns. Cursors call it for each batch; any other loop that can run long calls it every thousand rows or so.</summary>
    public void ThrowIfInterrupted()
    {
        Interrupt.ThrowIfRequested();
        Session.Database.ThrowIfClosed();
    }
}
