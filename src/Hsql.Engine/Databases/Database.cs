using System.Collections.Concurrent;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Definitions;
using Hsql.Engine.Diagnostics;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.External;
using Hsql.Engine.Functions;
using Hsql.Engine.Persistence;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.Transactions;
using Hsql.Engine.Triggers;
using Hsql.Files;
using Hsql.Planner;
using Hsql.Sql;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Databases;

/// <summary>One open database: what its sessions share.</summary>
/// <param name="name">The path, or the name in memory.</param>
/// <param name="services">The composition.</param>
/// <param name="files">The file system that its files are in, or null in memory.</param>
/// <param name="settings">The settings to start from.</param>
/// <param name="lifeLock">Held while it opens or shuts down, so that it is opened again only once its files are released.</param>
internal sealed class Database(string name, IServiceProvider services, IFileSystem? files, DatabaseSettings settings, Lock lifeLock)
{
    private long _lastSessionId;
    private volatile bool _isOpen = true;
    private volatile bool _checksReferences = true;

    public string Name { get; } = name;

    /// <summary>Null for a database in memory.</summary>
    public IFileSystem? FileSystem => files;

    public IServiceProvider Services { get; } = services;

    /// <summary>The users' open sessions, by id.</summary>
    public ConcurrentDictionary<long, Session> Sessions { get; } = new();

    public CommitOrder Commits { get; } = new(Catalog.Empty with { Settings = settings });

    public WaitGraph Waits { get; } = new();

    public CatalogLock CatalogLock { get; } = new();

    public NamedLocks Locks { get; } = new();

    /// <summary>Makes backups take turns, since two may have one target.</summary>
    public Lock BackupLock { get; } = new();

    public MemoryBudget QueryMemory { get; } = new();

    public PlanCache Plans { get; } = new();

    public PlannerOptions PlannerOptions { get; } = services.GetService<PlannerOptions>() ?? PlannerOptions.Default;

    public IRewriteRule[] RewriteRules { get; } = [.. services.GetServices<IRewriteRule>()];

    public DatabaseTelemetry Telemetry { get; } = new(services.GetRequiredService<EngineTelemetry>(), name);

    public HostTables HostTables { get; } = new(services);

    public StoreSet Stores => field ??= new(Services, new StoreContext(
        files is null ? null : Name,
        files,
        HasReadOnlyFiles,
        property => Commits.LatestCatalog.Settings.Get(DatabaseProperty.Get(property)))
    {
        AllowsFullPaths = AllowsFullPaths,
    });

    public CommitCoordinator Coordinator => LazyInitializer.EnsureInitialized(ref field, () => new(this));

    public SourceWatch Sources => LazyInitializer.EnsureInitialized(ref field, () => new(this));

    public DurableTables DurableTables => field ??= new(this);

    public HostFunctions HostFunctions { get; } = new(services);

    public TriggerDispatcher Triggers { get; } = new(services);

    /// <summary>Null for a database in memory, and for an import that can never be written.</summary>
    public DatabaseFiles? Files { get; set; }

    /// <summary>Set if it was opened from another engine's files.</summary>
    public IImport? Import { get; init; }

    public bool IsReadOnly { get; init; }

    public bool HasReadOnlyFiles { get; init; }

    /// <summary>textdb.allow_full_path, which only the connection that opens the database can give.</summary>
    public bool AllowsFullPaths { get; init; }

    public bool IsOpen => _isOpen;

    /// <summary>Called under the life lock, once it has shut down.</summary>
    public Action? Closed { get; init; }

    /// <summary>SET REFERENTIAL_INTEGRITY. As in 1.8 it holds for all sessions, until the database closes.</summary>
    public bool ChecksReferences
    {
        get => _checksReferences;
        set => _checksReferences = value;
    }

    /// <summary>SET IGNORECASE, which makes the VARCHAR columns of new tables ignore case. It lasts until the database closes.</summary>
    public bool IgnoresCase { get; set; }

    public long NextSessionId() => Interlocked.Increment(ref _lastSessionId);

    public void ThrowIfClosed()
    {
        if (!_isOpen)
        {
            throw SqlError.DatabaseShutDown.With($"The database {Name} has been shut down.");
        }
    }

    public void AfterCommit(bool changedCatalog)
    {
        Commits.Purge();
        Files?.AfterCommit(changedCatalog);
    }

    public void Checkpoint(bool defrag) => Files?.Checkpoint(defrag);

    /// <summary>
    /// Open transactions are lost. The files are released even if the last checkpoint fails, and then still have every commit.
    /// </summary>
    public void Shutdown(ShutdownKind kind)
    {
        // A caller that has the lock drained the queues before it took it.
        if (!lifeLock.IsHeldByCurrentThread)
        {
            Triggers.Drain();
        }

        lock (lifeLock)
        {
            if (!_isOpen)
            {
                return;
            }

            try
            {
                Triggers.DropWaitingEvents();
                Commits.Close();
                Files?.Close(kind);
                Telemetry.ShutDown(kind);
            }
            finally
            {
                _isOpen = false;
                Stores.Dispose();
                Import?.Dispose();
                Closed?.Invoke();
            }
        }
    }
}
