using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Metrics;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Diagnostics;
using Hsql.Engine.Maintenance;
using Hsql.Engine.Persistence;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;

namespace Hsql.Engine;

/// <summary>The open databases of one composition of stores and journal. Disposing it shuts them down.</summary>
[Experimental("HSQL001")]
public sealed class DatabaseEngine : IDisposable
{
    private readonly ConcurrentDictionary<(bool IsFile, string Name), DatabaseSlot> _slots = new();
    private readonly EngineTelemetry _services;
    private volatile bool _isDisposed;

    /// <summary>Makes an engine from the container that <see cref="HsqlBuilder"/> filled.</summary>
    public DatabaseEngine(IServiceProvider services)
    {
        _services = new(services);
        _services.ObserveConnections(new(this));
    }

    /// <summary>The meter that it reports through, which its clients may add instruments to.</summary>
    public Meter Meter => _services.Meter;

    internal IEnumerable<Database> OpenDatabases => _slots.Values.Select(slot => slot.Database).OfType<Database>();

    /// <summary>Whether what <see cref="GenerationOf"/> gave is that of a database without tables, views and sequences.</summary>
    public static bool DefinesNothing(object? generation) => generation is Catalog catalog && !catalog.Objects.Any();

    /// <summary>Opens a session, and first its database if that is not open.</summary>
    public ILocalSession Connect(ConnectRequest request) => Serve(request, () =>
    {
        while (true)
        {
            if (SlotOf(request).TryConnect(request) is { } session)
            {
                return session;
            }
        }
    });

    /// <summary>A request for a memory database that no other request reaches. Once owned, it outlives the engine's disposal.</summary>
    public ConnectRequest ReserveNameless(string user, string password) =>
        new(IsFile: false, "(nameless)", user, password, ImmutableDictionary<string, string>.Empty) { Slot = new(_services, _ => { }) };

    /// <summary>Whether a database is open or has files. It neither opens nor creates anything.</summary>
    public bool Exists(ConnectRequest request) =>
        Serve(request, () => FindOpen(request) is not null || (request.IsFile && DatabaseRemoval.HasFiles(_services, request)));

    /// <summary>Ends a database's sessions, and removes it with its files. That needs an administrator.</summary>
    public void Delete(ConnectRequest request) => Serve(request, () =>
    {
        using var session = (Session)Connect(request);
        DatabaseRemoval.Prepare(session);
        SlotOf(request).Delete(session.Database);
        return true;
    });

    /// <summary>Creates a memory database from a snapshot of another. That needs an administrator.</summary>
    public void Copy(ConnectRequest source, ConnectRequest target, CancellationToken cancellation) => Serve(target, () =>
    {
        using var session = (Session)Connect(source);
        session.RequireAdmin("copying a database");
        var interrupt = new Interrupt { Token = cancellation };
        Create(target, new DatabaseSeed(target.Properties, loader => DatabaseCopy.Fill(loader.Database, session, interrupt), cancellation));
        return true;
    });

    /// <summary>An object that stays the same until a definition changes or the database closes; null while it is closed.</summary>
    /// <param name="request">The database.</param>
    /// <param name="session">A session whose uncommitted definitions count.</param>
    public object? GenerationOf(ConnectRequest request, ISession? session) =>
        (session as Session)?.Transactions.Current?.Catalog ?? FindOpen(request)?.Commits.LatestCatalog;

    /// <summary>Creates a database that does not exist from a backup, and leaves it open. A failure leaves no database.</summary>
    public void Restore(ConnectRequest request, string backupPath, CancellationToken cancellation) => Serve(request, () =>
    {
        using var backup = Backups.Open(_services, backupPath);
        Create(request, new DatabaseSeed(backup.Properties, backup.WriteTo, cancellation));
        return true;
    });

    /// <summary>Reports each fault of a closed database or of a backup, and returns their number. It changes no file.</summary>
    public long Check(ConnectRequest request, Action<string> report, CancellationToken cancellation) =>
        Serve(request, () => DatabaseCheck.Run(_services, request, new Findings(report), cancellation));

    /// <summary>Creates a database from what is readable of a closed one or a backup. Reports and counts the losses.</summary>
    public long Salvage(ConnectRequest source, ConnectRequest target, Action<string> report, CancellationToken cancellation) =>
        Serve(target, () => DatabaseSalvage.Run(_services, source, new Findings(report), seed => Create(target, seed), cancellation));

    /// <summary>
    /// Keeps the database of a request open until the result is disposed; the last disposal shuts it down. Opens nothing itself.
    /// </summary>
    public IDisposable Own(ConnectRequest request)
    {
        while (true)
        {
            if (SlotOf(request) is var slot && slot.TryOwn())
            {
                return new Ownership(slot);
            }
        }
    }

    /// <summary>
    /// Shuts every database down. If a last checkpoint fails, the rest are still shut down, and its error is thrown afterwards.
    /// </summary>
    public void Dispose()
    {
        foreach (var slot in _slots.Values)
        {
            slot.DrainTriggers();
        }

        _isDisposed = true;
        HsqlException? first = null;
        foreach (var slot in _slots.Values)
        {
            try
            {
                slot.Shutdown();
            }
            catch (HsqlException failure)
            {
                first ??= failure;
            }
        }

        _services.Dispose();
        if (first is not null)
        {
            throw first;
        }
    }

    private static T Serve<T>(ConnectRequest request, Func<T> work)
    {
        foreach (var (name, value) in request.Properties)
        {
            DatabaseProperty.Get(name).Normalize(value);
        }

        try
        {
            return work();
        }
        catch (Exception failure) when (failure is not (HsqlException or OperationCanceledException))
        {
            throw Failures.Translate(failure);
        }
    }

    private void Create(ConnectRequest request, DatabaseSeed seed)
    {
        for (var isCreated = false; !isCreated;)
        {
            isCreated = SlotOf(request).TryCreate(request, seed);
        }
    }

    private static (bool, string) KeyOf(ConnectRequest request) =>
        (request.IsFile, !request.IsFile || OperatingSystem.IsWindows() ? request.Name.ToLowerInvariant() : request.Name);

    private Database? FindOpen(ConnectRequest request) => (request.Slot ?? _slots.GetValueOrDefault(KeyOf(request)))?.Database;

    private DatabaseSlot SlotOf(ConnectRequest request)
    {
        if (request.Slot is { } nameless)
        {
            return nameless.IsRetired ? throw SqlError.DatabaseShutDown.With("The data source has been disposed.") : nameless;
        }

        if (_isDisposed)
        {
            throw SqlError.DatabaseShutDown.With("The engine has been disposed.");
        }

        var key = KeyOf(request);
        return _slots.TryGetValue(key, out var slot) ? slot : _slots.GetOrAdd(key, CreateSlot);
    }

    private DatabaseSlot CreateSlot((bool, string) key) => new(_services, slot => _slots.TryRemove(KeyValuePair.Create(key, slot)));

    private sealed class Ownership(DatabaseSlot slot) : IDisposable
    {
        private DatabaseSlot? _slot = slot;

        public void Dispose() => Interlocked.Exchange(ref _slot, null)?.Disown();
    }
}
