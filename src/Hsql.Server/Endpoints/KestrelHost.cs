using System.Net;
using Hsql.Remote.Protocol;
using Hsql.Server.Sessions;
using Hsql.Server.Transport;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Server.Endpoints;

/// <summary>Sets Kestrel up for one server. It reads no configuration, and leaves the process's signals alone.</summary>
internal sealed class KestrelHost
{
    // For connections that have no session: those that log in, cancel, or wait in a pool.
    private const int SpareConnections = 1000;

    private readonly HsqlServerOptions _options;
    private readonly Gateway _gateway;
    private readonly IPEndPoint _requested;
    private ListenOptions? _main;
    private ListenOptions? _health;

    public KestrelHost(HsqlServerOptions options, Gateway gateway)
    {
        (_options, _gateway) = (options, gateway);
        var isSecure = options.Certificate is not null;
        _requested =
            new(options.Address, options.Port ?? (options.UseHttp ? (isSecure ? 443 : 80) : isSecure ? Wire.SecurePort : Wire.Port));
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Services.AddSingleton(options.LoggerFactory ?? NullLoggerFactory.Instance);
        builder.Services.AddSingleton<IHostLifetime, OwnedLifetime>();
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(Listen);
        if (!options.UseHttp)
        {
            builder.Services.AddSingleton<IConnectionListenerFactory>(new ThreadedTransport(_requested));
        }

        Application = builder.Build();
        if (options is { UseHttp: true, WebRoot: { } root })
        {
            Application.UseWhen(context => !IsOnHealthPort(context), pages => ServePages(pages, root));
        }

        var endpoint = new HttpEndpoint(gateway);
        Application.Run(context => context.Request switch
        {
            { Method: "GET" or "HEAD", Path.Value: "/health" } => ReportHealth(context),
            { Method: "POST" } when !IsOnHealthPort(context) => endpoint.Handle(context),
            _ => Task.FromResult(context.Response.StatusCode = StatusCodes.Status404NotFound),
        });
    }

    public WebApplication Application { get; }

    public IPEndPoint EndPoint => _main!.IPEndPoint!;

    public IPEndPoint? HealthEndPoint => _health?.IPEndPoint;

    private void Listen(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = (long)_options.MaxConnections + SpareConnections;
        kestrel.Limits.RequestHeadersTimeout = _options.LoginTimeout > TimeSpan.Zero ? _options.LoginTimeout : Timeout.InfiniteTimeSpan;
        kestrel.Listen(_requested, listener =>
        {
            (_main = listener).Protocols = HttpProtocols.Http1;
            if (_options.Certificate is not null)
            {
                listener.UseHttps(new HttpsConnectionAdapterOptions
                {
                    ServerCertificate = _options.Certificate,
                    ServerCertificateChain = _options.CertificateChain,
                    HandshakeTimeout = kestrel.Limits.RequestHeadersTimeout,
                });
            }

            if (!_options.UseHttp)
            {
                listener.Use(_ => connection => new SocketConversation(_gateway, connection).Run(Application.Lifetime.ApplicationStopping));
            }
        });
        if (_options.HealthPort is { } healthPort)
        {
            kestrel.Listen(_options.Address, healthPort, listener => (_health = listener).Protocols = HttpProtocols.Http1);
        }
    }

    private bool IsOnHealthPort(HttpContext context) => context.Connection.LocalPort == HealthEndPoint?.Port;

    // Only files of known web types are served.
    private void ServePages(IApplicationBuilder pages, string root)
    {
        var files = new PhysicalFileProvider(Path.GetFullPath(root));
        pages.UseDefaultFiles(new DefaultFilesOptions { FileProvider = files, DefaultFileNames = [_options.DefaultPage] });
        pages.UseStaticFiles(new StaticFileOptions { FileProvider = files });
    }

    private Task ReportHealth(HttpContext context)
    {
        var isHealthy = _gateway.Databases.All(database => database.IsOpen);
        context.Response.StatusCode = isHealthy ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        (context.Response.ContentType, context.Response.Headers.CacheControl) = ("text/plain", "no-store");
        return context.Response.WriteAsync(isHealthy ? "Healthy\n" : "Unhealthy\n");
    }

    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
