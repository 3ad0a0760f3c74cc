using System.Data.Common;
using Hsql;
using Hsql.Ado;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds Hsql to an application's container.</summary>
public static class HsqlServiceCollectionExtensions
{
    /// <summary>
    /// Registers a singleton <see cref="HsqlDataSource"/> and transient, closed <see cref="HsqlConnection"/>s, also as
    /// <see cref="DbDataSource"/> and <see cref="DbConnection"/>. They have an engine of their own, which uses the application's
    /// services and shuts down with the container.
    /// </summary>
    /// <param name="services">The application's container.</param>
    /// <param name="connectionString">The database.</param>
    /// <param name="serviceKey">The key of all four services, for an application with several databases.</param>
    /// <returns>The engine's composition, which starts from the default parts.</returns>
    public static HsqlBuilder AddHsql(this IServiceCollection services, string connectionString, object? serviceKey = null) =>
        DefaultParts.AddTo(services.AddSlimHsql(connectionString, serviceKey));

    /// <inheritdoc cref="AddHsql"/>
    /// <returns>The engine's composition, which has no parts at all, whichever packages are installed.</returns>
    public static HsqlBuilder AddSlimHsql(this IServiceCollection services, string connectionString, object? serviceKey = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(connectionString);
        var settings = ConnectionSettings.Parse(connectionString);
        var composition = new HsqlBuilder(new ServiceCollection());
        services.AddKeyedSingleton(serviceKey, (provider, _) => new HsqlDataSource(settings, new EngineHost(composition, provider)));
        services.TryAddKeyedSingleton<DbDataSource>(serviceKey, (provider, _) => SourceIn(provider));
        services.TryAddKeyedTransient(serviceKey, (provider, _) => SourceIn(provider).CreateConnection());
        services.TryAddKeyedTransient<DbConnection>(serviceKey, (provider, _) => SourceIn(provider).CreateConnection());
        return composition;

        HsqlDataSource SourceIn(IServiceProvider provider) => serviceKey is null
            ? provider.GetRequiredService<HsqlDataSource>()
            : provider.GetRequiredKeyedService<HsqlDataSource>(serviceKey);
    }
}
