using System.Diagnostics;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Persistence;
using Hsql.Engine.Sessions;
using Hsql.Journaling;
using Hsql.Sql;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Engine.Databases;

/// <summary>The place of one name in an engine: it opens the database on demand, and knows who keeps it open.</summary>
/// <param name="services">The composition.</param>
/// <param name="retire">Takes the slot out of the engine, once it has neither a database nor an owner.</param>
internal sealed class DatabaseSlot(IServiceProvider services, Action<DatabaseSlot> retire)
{
    private readonly Lock _lock = new();
    private Database? _database;
    private bool _closesWithLastSession;
    private bool _isRetired;
    private int _sessions;
    private int _owners;

    /// <summary>Null while it is not open.</summary>
    public Database? Database => Volatile.Read(ref _database);

    public bool IsRetired => Volatile.Read(ref _isRetired);

    public static IJournalProvider JournalsOf(IServiceProvider services) => services.GetService<IJournalProvider>()
        ?? throw SqlError.PackageMissing.With("A file: database needs the package Hsql, or the package Hsql.Wal and a call of AddWal().");

    /// <summary>Returns null if the slot was retired meanwhile.</summary>
    public Session? TryConnect(ConnectRequest request)
    {
        Session session;
        lock (_lock)
        {
            if (_isRetired)
            {
                return null;
            }

            try
            {
                var database = _database ??= Open(request);
                session = new Session(database, user: "")
                {
                    IsOpenedReadOnly = DatabaseProperty.ReadOnly.IsOnIn(request.Properties),
                    IsRemote = request.IsRemote,
                    NeedsAdminPassword = request.NeedsAdminPassword,
                    ProtectedFiles = request.ProtectedFiles,
                    Closed = Disconnect,
                };
                database.Sessions[session.Id] = session;
                _sessions++;
            }
            finally
            {
                RetireIfUnused();
            }
        }

        // Outside the lock, since a wrong password is slow on purpose.
        try
        {
            session.Become(session.Authenticate(request));
            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    /// <summary>Creates the database from a seed, and leaves it open. Returns false if the slot was retired meanwhile.</summary>
    public bool TryCreate(ConnectRequest request, DatabaseSeed seed)
    {
        lock (_lock)
        {
            if (_isRetired)
            {
                return false;
            }

            if (_database is not null)
            {
                throw SqlError.FileFailure.With($"The database '{request.Name}' already exists, and is not overwritten.");
            }

            try
            {
                if (DatabaseProperty.ReadOnly.IsOnIn(request.Properties) || DatabaseProperty.FilesReadOnly.IsOnIn(request.Properties))
                {
                    throw SqlError.DatabaseReadOnly.With($"The database '{request.Name}' cannot be created read-only.");
                }

                _database = Load(request, request.IsFile ? Journals().OpenForRestore(request.Name) : null, seed);
                return true;
            }
            finally
            {
                RetireIfUnused();
            }
        }
    }

    /// <summary>Deletes the database of one of its sessions.</summary>
    public void Delete(Database database)
    {
        lock (_lock)
        {
            database.ThrowIfClosed();

            // While the slot has an owner it stays in the engine, so nobody opens the files before they are gone.
            _owners++;
            try
            {
                DatabaseRemoval.Run(database);
            }
            finally
            {
                _owners--;
                RetireIfUnused();
            }
        }
    }

    public bool TryOwn()
    {
        lock (_lock)
        {
            _owners += _isRetired ? 0 : 1;
            return !_isRetired;
        }
    }

    /// <summary>Comes before a shutdown, and outside the lock, which the handlers need to connect.</summary>
    public void DrainTriggers() => Database?.Triggers.Drain();

    public void Disown()
    {
        if (Volatile.Read(ref _owners) == 1)
        {
            DrainTriggers();
        }

        lock (_lock)
        {
            if (--_owners == 0)
            {
                Shutdown();
            }
        }
    }

    public void Shutdown()
    {
        lock (_lock)
        {
            _database?.Shutdown(ShutdownKind.Normal);
            RetireIfUnused();
        }
    }

    private Database Open(ConnectRequest request)
    {
        if (request.IsRemote)
        {
            throw SqlError.DatabaseShutDown.With("The database has been shut down.");
        }

        var mustExist = DatabaseProperty.IfExists.IsOnIn(request.Properties);
        var isReadOnly = DatabaseProperty.ReadOnly.IsOnIn(request.Properties);
        if (mustExist && !request.IsFile)
        {
            throw SqlError.DatabaseNotFound.With($"The database mem:{request.Name} does not exist, and ifexists is set.");
        }

        var filesReadOnly = isReadOnly || DatabaseProperty.FilesReadOnly.IsOnIn(request.Properties);
        if (Imports.Open(services, request, filesReadOnly) is { } import)
        {
            return Import(request, import, filesReadOnly || request.IsResource || Imports.HasReadOnlyFiles(import));
        }

        var journal = request.IsFile ? Journals().Open(request.Name, mustExist || filesReadOnly, filesReadOnly) : null;
        return Load(request, journal, seed: null);
    }

    // It is a restore into files that are kept aside. One that can never be written needs no journal.
    private Database Import(ConnectRequest request, IImport import, bool filesReadOnly)
    {
        try
        {
            var properties = import.Properties.Where(entry => DatabaseProperty.Find(entry.Key) is { IsForOpening: false }).ToDictionary();
            var seed = new DatabaseSeed(properties, loader => Imports.Fill(loader.Database, import, null, default), default);
            return Load(request, filesReadOnly ? null : Journals().In(import.Files).OpenForRestore(request.Name), seed, import);
        }
        catch
        {
            import.Dispose();
            throw;
        }
    }

    private Database Load(ConnectRequest request, IJournal? journal, DatabaseSeed? seed, IImport? import = null)
    {
        var stored = import?.Properties ?? journal?.Properties;
        var started = Stopwatch.GetTimestamp();
        Database? database = null;
        try
        {
            var settings = DatabaseSettings.From(seed?.Properties ?? journal?.Properties);
            database = new Database(request.Name, services, import?.Files ?? journal?.FileSystem, settings, _lock)
            {
                Import = import,
                IsReadOnly = import?.WhyReadOnly is not null || (stored is not null
                    && (DatabaseProperty.ReadOnly.IsOnIn(request.Properties) || DatabaseProperty.ReadOnly.IsOnIn(stored))),
                HasReadOnlyFiles = journal?.IsReadOnly ?? import is not null,
                AllowsFullPaths = DatabaseProperty.AllowFullPath.IsOnIn(request.Properties),
                Closed = Forget,
            };
            DatabaseFiles.Load(database, journal, seed, request);
            database.Telemetry.Opened(Stopwatch.GetElapsedTime(started));
        }
        catch
        {
            database?.Stores.Dispose();
            journal?.Dispose();
            throw;
        }

        _closesWithLastSession = DatabaseProperty.ShutdownOnClose.IsOnIn(request.Properties);
        _sessions = 0;
        return database;
    }

    private IJournalProvider Journals() => JournalsOf(services);

    private void Disconnect(Session session)
    {
        session.Database.Sessions.TryRemove(session.Id, out _);
        if (_closesWithLastSession)
        {
            DrainTriggers();
        }

        lock (_lock)
        {
            if (session.Database == _database && --_sessions == 0 && _closesWithLastSession)
            {
                Shutdown();
            }
        }
    }

    private void Forget()
    {
        _database = null;
        RetireIfUnused();
    }

    private void RetireIfUnused()
    {
        if (_database is null && _owners == 0 && !_isRetired)
        {
            _isRetired = true;
            retire(this);
        }
    }
}
