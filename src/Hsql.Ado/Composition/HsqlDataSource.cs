using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Ado;

/// <summary>A thread-safe source of connections to one database, which stays open until the data source is disposed.</summary>
public sealed class HsqlDataSource : DbDataSource
{
    private readonly ConnectionSettings _settings;
    private readonly Action? _releaseHost;
    private readonly ConnectRequest _request;
    private IDisposable? _ownership;
    private volatile bool _isDisposed;

    internal HsqlDataSource(ConnectionSettings settings, EngineHost? ownHost)
        : this(settings, settings.ToRequest(), ownHost ?? EngineHost.Default, ownHost is null ? null : ownHost.Dispose)
    {
    }

    private HsqlDataSource(ConnectionSettings settings, ConnectRequest request, EngineHost host, Action? releaseHost)
    {
        (_settings, _request, Host, _releaseHost) = (settings, request, host, releaseHost);
        _ownership = host.Engine.Own(request);
    }

    /// <inheritdoc/>
    public override string ConnectionString => _settings.ConnectionString;

    internal EngineHost Host { get; }

    internal ConnectRequest Request
    {
        get
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            return _request;
        }
    }

    private ConnectRequest LocalRequest => Request is { IsOnServer: false } request
        ? request
        : throw SqlError.NotSupported.With($"This needs a database of this process, and '{_request.Name}' is on a server.");

    /// <summary>Makes a data source with the default composition.</summary>
    public static HsqlDataSource Create(string connectionString) => new(ConnectionSettings.Parse(connectionString), null);

    /// <summary>Makes an empty memory database that only the result reaches. It ends when that is disposed or collected.</summary>
    public static HsqlDataSource CreateInMemory() =>
        CreateNameless(EngineHost.Default, ConnectionSettings.Parse(""), request => EngineHost.Default.Engine.Connect(request).Dispose());

    /// <summary>Sets where the default engine, which serves <c>new HsqlConnection(...)</c>, logs from now on. Null is nowhere.</summary>
    public static void SetDefaultLoggerFactory(ILoggerFactory? loggerFactory) =>
        ((RedirectedLoggers)EngineHost.Default.Loggers!).RedirectTo(loggerFactory ?? NullLoggerFactory.Instance);

    /// <summary>Makes a closed connection.</summary>
    public new HsqlConnection CreateConnection() => new(this, _settings);

    /// <summary>Makes a connection and opens it.</summary>
    public new HsqlConnection OpenConnection() => (HsqlConnection)OpenDbConnection();

    /// <inheritdoc cref="OpenConnection"/>
    public new async ValueTask<HsqlConnection> OpenConnectionAsync(CancellationToken cancellationToken = default) =>
        (HsqlConnection)await OpenDbConnectionAsync(cancellationToken).ConfigureAwait(false);

    /// <summary>Makes a nameless memory database from a snapshot of this one, with the same composition and user.</summary>
    /// <remarks>CACHED and TEXT tables become MEMORY tables. Any number of threads may copy while others write.</remarks>
    /// <exception cref="HsqlException">The database is missing, is on a server or has external tables, or the user is no DBA.</exception>
    public HsqlDataSource Copy(CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var source = LocalRequest;
        return Host.Engine.Exists(source)
            ? CreateNameless(Host, _settings, request => Host.Engine.Copy(source, request, cancellationToken))
            : throw SqlError.DatabaseNotFound.With($"The database '{source.Name}' does not exist, so it cannot be copied.");
    }

    /// <summary>Opens the database for a server, which needs no login, and keeps it open.</summary>
    [Experimental("HSQL001")]
    public ILocalSession OpenHostSession() => Host.Engine.Connect(LocalRequest with { IsHost = true });

    /// <summary>Logs in a server's client. The database must be open.</summary>
    [Experimental("HSQL001")]
    public ILocalSession OpenClientSession(
        string user, string password, bool allowEmptyAdminPassword, IReadOnlyList<string> protectedFiles) =>
        Host.Engine.Connect(LocalRequest with
        {
            User = user,
            Password = password,
            IsRemote = true,
            NeedsAdminPassword = !allowEmptyAdminPassword,
            ProtectedFiles = protectedFiles,
        });

    /// <summary>Creates this data source's database from a file that <c>BACKUP DATABASE</c> wrote.</summary>
    /// <remarks>The database must not exist, and the connection string must name one of the backup's users.</remarks>
    /// <exception cref="HsqlException">The database exists, or the backup is damaged. Nothing has been created or changed.</exception>
    public void Restore(string backupPath, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(backupPath);
        Host.Engine.Restore(LocalRequest, backupPath, cancellationToken);
    }

    /// <summary>Verifies the checksums, indexes and constraints of the closed database or backup that this data source names.</summary>
    /// <param name="report">Takes a line for each fault, and for each thing that could not be checked.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    /// <returns>The number of faults.</returns>
    public long Check(Action<string> report, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(report);
        return Host.Engine.Check(LocalRequest, report, cancellationToken);
    }

    /// <summary>Creates this data source's database from what is readable of a damaged one, as the same user.</summary>
    /// <param name="damagedSource">The <c>Data Source</c> of a closed database, or the path of a backup. Its files are not changed.</param>
    /// <param name="report">Takes a line for each loss, and for each change that was made to keep rows.</param>
    /// <param name="cancellationToken">Stops the salvage, which then leaves no database.</param>
    /// <returns>The number of faults that were met.</returns>
    public long Salvage(string damagedSource, Action<string> report, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(damagedSource);
        ArgumentNullException.ThrowIfNull(report);
        var source = ConnectionSettings.Parse(new HsqlConnectionStringBuilder { DataSource = damagedSource }.ConnectionString).ToRequest();
        return Host.Engine.Salvage(Request with { IsFile = source.IsFile, Name = source.Name }, LocalRequest, report, cancellationToken);
    }

    /// <inheritdoc/>
    protected override DbConnection CreateDbConnection() => CreateConnection();

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        if (disposing && Interlocked.Exchange(ref _ownership, null) is { } ownership)
        {
            // Connections can be opened until the end, for the trigger handlers that the shutdown waits for.
            try
            {
                ownership.Dispose();
            }
            finally
            {
                _isDisposed = true;
                _releaseHost?.Invoke();
            }
        }

        base.Dispose(disposing);
    }

    /// <inheritdoc/>
    protected override ValueTask DisposeAsyncCore()
    {
        Dispose(disposing: true);
        return base.DisposeAsyncCore();
    }

    private static HsqlDataSource CreateNameless(EngineHost host, ConnectionSettings settings, Action<ConnectRequest> fill)
    {
        host.Retain();
        var request = host.Engine.ReserveNameless(settings.User, settings.Password);
        var created = new HsqlDataSource(settings.WithoutDatabase(), request, host, host.Release);
        try
        {
            fill(request);
            return created;
        }
        catch
        {
            created.Dispose();
            throw;
        }
    }
}
