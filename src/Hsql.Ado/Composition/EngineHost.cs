using System.Collections.Concurrent;
using System.Transactions;
using Hsql.Engine;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Ado;

/// <summary>One engine, with the state that all connections to it share.</summary>
/// <param name="services">The composed parts.</param>
/// <param name="container">The container behind <paramref name="services"/>, where it is ours to dispose.</param>
internal sealed class EngineHost(IServiceProvider services, IDisposable? container = null) : IDisposable
{
    private static readonly Lazy<EngineHost> LazyDefault = new(CreateDefault);

    /// <summary>The engine of <c>new HsqlConnection(...)</c>, which lives as long as the process.</summary>
    public static EngineHost Default => LazyDefault.Value;

    public DatabaseEngine Engine { get; } = new(services);

    public ConcurrentDictionary<Transaction, Enlistment> Enlistments { get; } = new();

    public static EngineHost Build(IServiceCollection services)
    {
        var provider = services.BuildServiceProvider();
        return new(provider, provider);
    }

    public void Dispose()
    {
        using (container)
        {
            Engine.Dispose();
        }
    }

    private static EngineHost CreateDefault()
    {
        var services = new ServiceCollection();
        DefaultParts.AddTo(services);
        var host = Build(services);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => host.ShutDownAtExit();
        return host;
    }

    private void ShutDownAtExit()
    {
        try
        {
            Dispose();
        }
        catch (HsqlException)
        {
            // Nobody is left to tell, and the log still holds every commit for the next opening.
        }
    }
}
