using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;
using Hsql.Server;
using Hsql.Server.Endpoints;
using Hsql.Server.Sessions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Serves databases from an ASP.NET Core application.</summary>
public static class HsqlEndpointRouteBuilderExtensions
{
    /// <summary>Answers HSQLDB's HTTP protocol at a route. A client's URL is the route, a slash and the alias.</summary>
    /// <param name="endpoints">The application.</param>
    /// <param name="pattern">The route.</param>
    /// <param name="configure">Sets limits and databases. With none, it serves the one of <c>AddHsql</c> under the empty alias.</param>
    public static IEndpointConventionBuilder MapHsql(
        this IEndpointRouteBuilder endpoints, [StringSyntax("Route")] string pattern, Action<HsqlEndpointOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        ArgumentNullException.ThrowIfNull(pattern);
        var (services, options) = (endpoints.ServiceProvider, new HsqlEndpointOptions());
        configure?.Invoke(options);
        if (options.Databases.Count == 0)
        {
            options.Databases[""] = services.GetService<HsqlDataSource>() ?? throw new InvalidOperationException(
                "There is no database to serve. Call services.AddHsql(...), or add one to the options' Databases.");
        }

        var gateway = new Gateway(options, services.GetRequiredService<ILoggerFactory>().CreateLogger(ServerLog.Category));
        var lifetime = services.GetRequiredService<IHostApplicationLifetime>();
        lifetime.ApplicationStopping.Register(() => gateway.EndSessions().Wait());
        lifetime.ApplicationStopped.Register(() => gateway.DisposeAsync().AsTask().Wait());
        return endpoints.MapPost(pattern, new HttpEndpoint(gateway).Handle).WithDisplayName("Hsql");
    }
}
