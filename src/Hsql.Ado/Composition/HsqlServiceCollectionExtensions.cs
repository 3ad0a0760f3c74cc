using System.Data.Common;
using Hsql;
using Hsql.Ado;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds Hsql to an application's container.</summary>
public static class HsqlServiceCollectionExtensions
{
    /// <summary>Registers a singleton <see cref="HsqlDataSource"/>, also as <see cref="DbDataSource"/>.</summary>
    /// <returns>The composition, which starts from the default parts. Adding to it gives the data source an engine of its own.</returns>
    public static HsqlBuilder AddHsql(this IServiceCollection services, string connectionString)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(connectionString);
        var settings = ConnectionSettings.Parse(connectionString);
        var defaults = DefaultParts.AddTo(services);
        services.AddSingleton(provider =>
            new HsqlDataSource(settings, defaults.Includes(services.Where(IsEnginePart)) ? null : new EngineHost(provider)));
        services.TryAddSingleton<DbDataSource>(provider => provider.GetRequiredService<HsqlDataSource>());
        return new(services);
    }

    // The engine asks the container only for the seams that Hsql.Abstractions declares.
    private static bool IsEnginePart(ServiceDescriptor service) => service.ServiceType.Assembly == typeof(HsqlBuilder).Assembly;
}
