using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Ado;

/// <summary>Makes an <see cref="HsqlDataSource"/> from a connection string and a composition.</summary>
public sealed class HsqlDataSourceBuilder
{
    private readonly DefaultParts _defaults;

    /// <summary>Starts from the default composition.</summary>
    public HsqlDataSourceBuilder(string? connectionString = null)
    {
        ConnectionStringBuilder = new(connectionString);
        _defaults = DefaultParts.AddTo(Composition.Services);
    }

    /// <summary>The connection string, key by key.</summary>
    public HsqlConnectionStringBuilder ConnectionStringBuilder { get; }

    /// <summary>The connection string.</summary>
    public string ConnectionString => ConnectionStringBuilder.ConnectionString;

    /// <summary>The engine's parts. Adding to them gives the data source its own engine and <c>mem:</c> databases.</summary>
    public HsqlBuilder Composition { get; } = new(new ServiceCollection());

    /// <summary>Makes the data source. Its database opens with the first connection.</summary>
    public HsqlDataSource Build()
    {
        var services = Composition.Services;
        return new(ConnectionSettings.Parse(ConnectionString), _defaults.Includes(services) ? null : EngineHost.Build(services));
    }
}
