using System.Collections.Concurrent;
using System.Transactions;
using Hsql.Engine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Ado;

/// <summary>One engine, with the state that all connections to it share.</summary>
internal sealed class EngineHost : IDisposable
{
    private static readonly Lazy<EngineHost> LazyDefault = new(CreateDefault);

    private readonly EngineServices _services;
    private int _usersOfServices = 1;

    /// <summary>Builds a composition, which sees the services of the application if there is one.</summary>
    public EngineHost(HsqlBuilder composition, IServiceProvider? application = null)
    {
        _services = new(composition.Services, application);
        Engine = new(_services);
        Telemetry = new(Engine.Meter, Loggers);
    }

    /// <summary>The engine of <c>new HsqlConnection(...)</c>, which lives as long as the process.</summary>
    public static EngineHost Default => LazyDefault.Value;

    public DatabaseEngine Engine { get; }

    public CommandTelemetry Telemetry { get; }

    public ILoggerFactory? Loggers => _services.GetService<ILoggerFactory>();

    public ConcurrentDictionary<Transaction, Enlistment> Enlistments { get; } = new();

    /// <summary>The <see cref="DatabaseControl.Generation"/> of each server's database, by its URL.</summary>
    public ConcurrentDictionary<string, object> ServerGenerations { get; } = new(StringComparer.OrdinalIgnoreCase);

    public ValueTask<ISession> Connect(ConnectRequest request, bool async, CancellationToken cancellation) => !request.IsOnServer
        ? new(Engine.Connect(request))
        : _services.GetService<IServerConnector>()?.Connect(request, async, cancellation) ?? throw SqlError.PackageMissing.With(
            $"Data Source '{request.Name}' needs the package Hsql, or the package Hsql.Remote and a call of AddRemote().");

    /// <summary>Keeps the services for a nameless database, which may outlive the host's disposal.</summary>
    public void Retain() => Interlocked.Increment(ref _usersOfServices);

    public void Release()
    {
        if (Interlocked.Decrement(ref _usersOfServices) == 0)
        {
            _services.Dispose();
        }
    }

    public void Dispose()
    {
        try
        {
            Engine.Dispose();
        }
        finally
        {
            Telemetry.Dispose();
            Release();
        }
    }

    private static EngineHost CreateDefault()
    {
        var host = new EngineHost(DefaultParts.AddTo(new(new ServiceCollection())).AddLoggerFactory(new RedirectedLoggers()));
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
