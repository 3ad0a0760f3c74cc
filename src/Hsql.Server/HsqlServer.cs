using System.Net;
using System.Net.Sockets;
using Hsql.Ado;
using Hsql.Files;
using Hsql.Server.Endpoints;
using Hsql.Server.Sessions;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Server;

/// <summary>A running server. Disposing it rolls back its clients' transactions, and leaves the databases to their data sources.</summary>
public sealed class HsqlServer : IAsyncDisposable
{
    // For replies that are on their way.
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(3);

    private readonly Gateway _gateway;
    private readonly KestrelHost _host;
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _isStopping;

    private HsqlServer(Gateway gateway, KestrelHost host)
    {
        (_gateway, _host) = (gateway, host);
        Completion = Task.WhenAny(gateway.AllShutDown, _stopped.Task);
    }

    /// <summary>Where it listens.</summary>
    public IPEndPoint EndPoint => _host.EndPoint;

    /// <summary>Where it answers <c>GET /health</c>, if it has a port for that.</summary>
    public IPEndPoint? HealthEndPoint => _host.HealthEndPoint;

    /// <summary>Completes once clients have shut down every database, or the server has been disposed.</summary>
    public Task Completion { get; }

    /// <summary>Opens the databases, and starts to listen.</summary>
    /// <exception cref="HsqlException">A database does not open, the port is not free, or the address would be unsafe.</exception>
    public static async Task<HsqlServer> StartAsync(HsqlServerOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.Databases.Count == 0 || options.Certificate is { HasPrivateKey: false })
        {
            throw new ArgumentException(
                options.Databases.Count == 0 ? "There is no database to serve." : "The certificate has no private key.", nameof(options));
        }

        var gateway = new Gateway(options, (options.LoggerFactory ?? NullLoggerFactory.Instance).CreateLogger(ServerLog.Category));
        KestrelHost? host = null;
        try
        {
            RefuseUnsafeAddress(options, gateway);
            RefuseUnsafeRoot(options);
            host = new(options, gateway);
            await host.Application.StartAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            if (host is not null)
            {
                await host.Application.DisposeAsync().ConfigureAwait(false);
            }

            await gateway.DisposeAsync().ConfigureAwait(false);
            if (failure is IOException or SocketException)
            {
                throw SqlError.ConnectionFailed.With($"The server cannot start on {options.Address}: {failure.Message}", failure);
            }

            throw;
        }

        var root = $"{(options.UseHttp ? "http" : "hsql")}{(options.Certificate is null ? "" : "s")}://{host.EndPoint}/";
        foreach (var database in gateway.Databases)
        {
            var (name, url) = (database.Name, root + database.Alias);
            gateway.Logger.Serving(name, url);
        }

        if (host.HealthEndPoint is { } health)
        {
            gateway.Logger.ReportingHealth(health);
        }

        return new(gateway, host);
    }

    /// <summary>Stops the server.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _isStopping, 1) == 1)
        {
            await _stopped.Task.ConfigureAwait(false);
            return;
        }

        try
        {
            using var patience = new CancellationTokenSource(StopPatience);
            await Task.WhenAll(_gateway.EndSessions(), _host.Application.StopAsync(patience.Token)).ConfigureAwait(false);
            await _host.Application.DisposeAsync().ConfigureAwait(false);
            await _gateway.DisposeAsync().ConfigureAwait(false);
            _gateway.Logger.Stopped();
        }
        finally
        {
            _stopped.SetResult();
        }
    }

    private static void RefuseUnsafeRoot(HsqlServerOptions options)
    {
        if (options is not { UseHttp: true, WebRoot: { } root })
        {
            return;
        }

        var files = new PhysicalFileSystem();
        var below = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 };
        var secret = options.ProtectedFiles.Where(File.Exists)
            .Concat(Directory.EnumerateFiles(root, "*.properties", below)
                .Where(file => File.Exists(Path.ChangeExtension(file, ".script")) || File.Exists(Path.ChangeExtension(file, ".log"))))
            .FirstOrDefault(file => FolderGuard.Contains(files, Path.GetFullPath(root), files.ResolveLinks(Path.GetFullPath(file))));
        if (secret is not null)
        {
            throw SqlError.AccessDenied.With(
                $"Anyone can read the pages in '{root}', which also has '{secret}'. Give them a folder of their own.");
        }
    }

    private static void RefuseUnsafeAddress(HsqlServerOptions options, Gateway gateway)
    {
        foreach (var database in IPAddress.IsLoopback(options.Address) || options.AllowEmptyAdminPassword ? [] : gateway.Databases)
        {
            if (database.UnprotectedAdministrators is [var user, ..])
            {
                throw SqlError.AccessDenied.With(
                    $"The server does not listen on {options.Address} while administrator {user} of '{database.Alias}' has " +
                    "an empty password. Give it one with SET PASSWORD, or accept the risk with allow_empty_admin_password.");
            }
        }
    }
}
