using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Engine.Diagnostics;

/// <summary>One engine's logger and instruments. As a service provider it is the composition with itself added.</summary>
internal sealed class EngineTelemetry : IServiceProvider, IDisposable
{
    private const string MeterName = "Hsql";

    private readonly IServiceProvider _services;

    // A factory disposes its own meters.
    private readonly Meter? _ownMeter;

    public EngineTelemetry(IServiceProvider services)
    {
        _services = services;
        Logger = services.GetService<ILoggerFactory>()?.CreateLogger("Hsql.Engine") ?? NullLogger.Instance;
        Meter = services.GetService<IMeterFactory>()?.Create(new MeterOptions(MeterName)) ?? (_ownMeter = new Meter(MeterName));
        Commits = Meter.CreateCounter<long>("hsql.commits", "{transaction}", "The transactions that committed a change.");
        Conflicts = Meter.CreateCounter<long>("hsql.conflicts", "{transaction}", "The transactions that lost a deadlock or conflict.");
        Checkpoints = Meter.CreateHistogram<double>(
            "hsql.checkpoint.duration", "s", "How long checkpoints took.", tags: null, new()
            {
                HistogramBucketBoundaries = [0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10, 60],
            });
        SpillFiles = Meter.CreateUpDownCounter<long>("hsql.spill.files", "{file}", "The temporary files that statements have open.");
        SpillBytes = Meter.CreateCounter<long>("hsql.spill.written", "By", "The bytes that statements have written to temporary files.");
    }

    public ILogger Logger { get; }

    public Meter Meter { get; }

    public Counter<long> Commits { get; }

    public Counter<long> Conflicts { get; }

    public Histogram<double> Checkpoints { get; }

    public UpDownCounter<long> SpillFiles { get; }

    public Counter<long> SpillBytes { get; }

    public object? GetService(Type serviceType) => serviceType == typeof(EngineTelemetry) ? this : _services.GetService(serviceType);

    /// <summary>Reports the sessions of each open database. The meter may outlive the engine, and must not keep it.</summary>
    public void ObserveConnections(WeakReference<DatabaseEngine> engine) => Meter.CreateObservableUpDownCounter(
        "db.client.connection.count",
        () => (engine.TryGetTarget(out var alive) ? alive.OpenDatabases : []).Select(database => new Measurement<long>(
            database.Sessions.Count,
            new KeyValuePair<string, object?>("db.client.connection.pool.name", database.Name),
            new KeyValuePair<string, object?>("db.client.connection.state", "used"))),
        "{connection}",
        "The open connections.");

    public void Dispose() => _ownMeter?.Dispose();
}
