using Hsql.Ado;
using Hsql.Manager.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Manager;

/// <summary>The Database Manager, served as a web page on the loopback address.</summary>
public sealed class HsqlManager : IAsyncDisposable
{
    private readonly WebApplication _application;

    private HsqlManager(WebApplication application, Uri url) => (_application, Url) = (application, url);

    /// <summary>The page. It holds a random token, and whoever knows it has the rights of the data source's user.</summary>
    public Uri Url { get; }

    /// <summary>Starts serving. Each browser tab gets a connection of its own.</summary>
    /// <param name="source">The database, which stays the caller's to dispose.</param>
    /// <param name="port">The port; 0 takes a free one.</param>
    /// <param name="loggerFactory">Where the web server logs. Below the level Warning, its messages hold the token.</param>
    /// <param name="cancellationToken">Stops the start.</param>
    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<HsqlManager> StartAsync(
        HsqlDataSource source, int port = 0, ILoggerFactory? loggerFactory = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        var guard = new RequestGuard();
        var application = WebSite.Build(source, port, guard, loggerFactory ?? NullLoggerFactory.Instance);
        try
        {
            await application.StartAsync(cancellationToken).ConfigureAwait(false);
            return new(application, new($"{application.Urls.Single()}/{guard.Token}/"));
        }
        catch
        {
            await application.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    /// <summary>Stops serving, cancels running statements, and rolls back what the tabs have not committed.</summary>
    public async ValueTask DisposeAsync()
    {
        await _application.StopAsync().ConfigureAwait(false);
        await _application.DisposeAsync().ConfigureAwait(false);
    }
}
