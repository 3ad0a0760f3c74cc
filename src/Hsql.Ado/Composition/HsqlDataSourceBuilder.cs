using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Ado;

/// <summary>Makes an <see cref="HsqlDataSource"/> from a connection string and a composition.</summary>
public sealed class HsqlDataSourceBuilder
{
    // Null for a slim builder.
    private readonly ServiceDescriptor[]? _defaultParts;

    /// <summary>Starts from the default composition.</summary>
    public HsqlDataSourceBuilder(string? connectionString = null)
        : this(new HsqlConnectionStringBuilder(connectionString)) => _defaultParts = [.. DefaultParts.AddTo(Composition).Services];

    private HsqlDataSourceBuilder(HsqlConnectionStringBuilder connectionString) => ConnectionStringBuilder = connectionString;

    /// <summary>The connection string, key by key.</summary>
    public HsqlConnectionStringBuilder ConnectionStringBuilder { get; }

    /// <summary>The connection string.</summary>
    public string ConnectionString => ConnectionStringBuilder.ConnectionString;

    /// <summary>The engine's parts. Changing them gives the data source its own engine and <c>mem:</c> databases.</summary>
    public HsqlBuilder Composition { get; } = new(new ServiceCollection());

    /// <summary>Starts from no parts at all, whichever packages are installed.</summary>
    public static HsqlDataSourceBuilder CreateSlim(string? connectionString = null) =>
        new(new HsqlConnectionStringBuilder(connectionString));

    /// <summary>Makes the data source. Its database opens with the first connection.</summary>
    public HsqlDataSource Build()
    {
        var isDefault = _defaultParts is not null && _defaultParts.SequenceEqual(Composition.Services);
        return new(ConnectionSettings.Parse(ConnectionString), isDefault ? null : new EngineHost(Composition));
    }
}
