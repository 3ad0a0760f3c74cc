using System.Collections.Concurrent;
using System.Net;
using System.Xml.Linq;
using Hsql.Ado;
using Hsql.Manager.Database;
using Hsql.Manager.Files;
using Hsql.Manager.Querying;
using Hsql.Manager.Schema;
using Hsql.Manager.Views;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Hsql.Manager.Hosting;

/// <summary>Puts Kestrel and Blazor together. No file or environment variable configures them.</summary>
internal static class WebSite
{
    // The editor's text comes in one message.
    private const int LargestMessage = 64 << 20;

    public static WebApplication Build(HsqlDataSource source, int port, RequestGuard guard, ILoggerFactory loggers)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services
            .AddSingleton(loggers).AddSingleton(source).AddSingleton<IHostLifetime, OwnedLifetime>()
            .AddSingleton<Downloads>().AddSingleton<History>()
            .AddScoped<Session>().AddScoped<SchemaBrowser>().AddScoped<CsvImport>().AddScoped<Workspace>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3))
            .Configure<KeyManagementOptions>(keys => (keys.XmlRepository, keys.XmlEncryptor) = (new MemoryKeys(), new NullXmlEncryptor()))
            .AddRouting()
            .AddRazorComponents()
            .AddInteractiveServerComponents(EndLostTabs)
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestMessage);

        var application = builder.Build();
        application.Use(guard.Handle).Use(ServeAsset).UseRouting();
        application.MapGet("/download/{id}", application.Services.GetRequiredService<Downloads>().Serve);
        application.MapRazorComponents<Page>().DisableAntiforgery()
            .AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = "'none'");
        return application;
    }

    // A tab that vanishes without a word holds its locks meanwhile. If it came back later, it would not know of its rollback.
    private static void EndLostTabs(CircuitOptions circuits)
    {
        circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromSeconds(15);
        circuits.PersistedCircuitInMemoryMaxRetained = 0;
    }

    private static async Task ServeAsset(HttpContext context, RequestDelegate next)
    {
        var name = context.Request.Path.Value![1..];
        await using var asset = name == "" ? null : typeof(WebSite).Assembly.GetManifestResourceStream(name);
        if (asset is null)
        {
            await next(context);
            return;
        }

        context.Response.ContentLength = asset.Length;
        context.Response.Headers.CacheControl = "private, max-age=86400";
        context.Response.ContentType = Path.GetExtension(name) switch
        {
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/octet-stream",
        };
        await asset.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    /// <summary>Leaves signals to the application.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>Keeps the keys with which Blazor signs its state out of the user's home folder.</summary>
    private sealed class MemoryKeys : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> _keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys];

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
    }
}
