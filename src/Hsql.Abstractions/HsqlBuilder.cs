using System.Diagnostics.CodeAnalysis;
using Hsql.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql;

/// <summary>Composes an engine from packages, each of which adds a method such as <c>AddMemoryStore</c> or <c>AddWal</c>.</summary>
/// <param name="services">The container that the parts are registered in.</param>
public sealed class HsqlBuilder(IServiceCollection services)
{
    /// <summary>The container that the parts are registered in.</summary>
    public IServiceCollection Services { get; } = services;

    /// <summary>Adds a kind of table: <c>AddStore&lt;MyStore&gt;("MINE")</c> allows <c>CREATE MINE TABLE</c>.</summary>
    public HsqlBuilder AddStore<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] TStore>(string name)
        where TStore : class, ITableStore
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Services.AddSingleton(new StoreRegistration(name.ToUpperInvariant(), static provider => ActivatorUtilities.CreateInstance<TStore>(provider)));
        return this;
    }
}
