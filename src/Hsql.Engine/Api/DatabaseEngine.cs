using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Diagnostics.Metrics;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Databases;
using Hsql.Engine.Diagnostics;
using Hsql.Engine.Maintenance;
using Hsql.Engine.Persistence;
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

    private DatabaseSlot SlotOf(ConnectRequest request)
    {
        if (_isDisposed)
        {
            throw SqlError.DatabaseShutDown.With("The engine has been disposed.");
        }

        var ignoresCase = !request.IsFile || OperatingSystem.IsWindows();
        var key = (request.IsFile, ignoresCase ? request.Name.ToLowerInvariant() : request.Name);
        return _slots.TryGetValue(key, out var slot) ? slot : _slots.GetOrAdd(key, CreateSlot);
    }

    private DatabaseSlot CreateSlot((bool, string) key) => new(_services, slot => _slots.TryRemove(KeyValuePair.Create(key, slot)));

    private sealed class Ownership(DatabaseSlot slot) : IDisposable
    {
        private DatabaseSlot? _slot = slot;

        public void Dispose() => Interlocked.Exchange(ref _slot, null)?.Disown();
    }
}
