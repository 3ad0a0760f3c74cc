using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hsql.Ado;

/// <summary>Traces, times and logs one engine's commands, under OpenTelemetry's conventions for database clients.</summary>
/// <remarks>An error's message may quote a value, so only its codes are reported.</remarks>
internal sealed partial class CommandTelemetry(Meter meter, ILoggerFactory? loggers) : IDisposable
{
    private readonly ActivitySource _activities = new(meter.Name);
    private readonly ILogger _logger = loggers?.CreateLogger("Hsql.Command") ?? NullLogger.Instance;

    // The conventions' buckets start at a millisecond, which would hold nearly every command of an embedded database.
    private readonly Histogram<double> _duration = meter.CreateHistogram<double>(
        "db.client.operation.duration", "s", "How long commands took.", tags: null, new()
        {
            HistogramBucketBoundaries = [0.00001, 0.0001, 0.001, 0.005, 0.01, 0.05, 0.1, 0.5, 1, 5, 10],
        });

    public bool IsObserved => _activities.HasListeners() || _duration.Enabled || _logger.IsEnabled(LogLevel.Debug);

    public Run Start(string database, IServerSession? server, CommandSource[] sources) => new(this, database, server, sources);

    public void Dispose() => _activities.Dispose();

    private static QuerySummary Summarize(CommandSource[] sources)
    {
        if (sources is [var only])
        {
            return only.Summary;
        }

        var text = string.Join("; ", sources.Select(source => source.Summary.Text).Distinct());
        return new(QuerySummary.Batch, text[..Math.Min(text.Length, QuerySummary.MaxLength)]);
    }

    [LoggerMessage(LogLevel.Debug, "Ran in {Milliseconds:F3} ms on {Database}: {Text}", EventName = "CommandRan")]
    private partial void LogRan(double milliseconds, string database, string text);

    [LoggerMessage(LogLevel.Debug, "Failed with {Error} in {Milliseconds:F3} ms on {Database}: {Text}", EventName = "CommandFailed")]
    private partial void LogFailed(string error, double milliseconds, string database, string text);

    /// <summary>Makes a span current for a while. A reader's span must not adopt what its caller does between reads.</summary>
    internal readonly struct Scope : IDisposable
    {
        private readonly Activity? _outer;
        private readonly bool _isEntered;

        public Scope(Activity activity)
        {
            (_outer, _isEntered) = (Activity.Current, true);
            Activity.Current = activity;
        }

        public void Dispose()
        {
            if (_isEntered)
            {
                Activity.Current = _outer;
            }
        }
    }

    /// <summary>One run of a command, until its last statement ends or its reader closes.</summary>
    internal sealed class Run
    {
        private readonly CommandTelemetry _owner;
        private readonly string _database;
        private readonly QuerySummary _query;
        private readonly Activity? _activity;
        private readonly long _started;
        private TagList _tags;

        public Run(CommandTelemetry owner, string database, IServerSession? server, CommandSource[] sources)
        {
            (_owner, _database, _query) = (owner, database, Summarize(sources));
            _tags = new() { { "db.system.name", "hsql" }, { "db.namespace", database } };
            if (server is not null)
            {
                _tags.Add("server.address", server.Host);
                _tags.Add("server.port", server.Port);
                _database = FormattableString.Invariant($"{server.Host}:{server.Port}/{database}");
            }

            if (_query.Operation is not null)
            {
                _tags.Add("db.operation.name", _query.Operation);
            }

            if (owner._activities.HasListeners())
            {
                var outer = Activity.Current;
                KeyValuePair<string, object?>[] tags = [.. _tags, new("db.query.text", _query.Text)];
                _activity = owner._activities.StartActivity(
                    _query.Operation ?? database, ActivityKind.Client, default(ActivityContext), tags);
                _activity?.SetTag("db.operation.batch.size", sources.Length > 1 ? sources.Length : null);
                Activity.Current = outer;
            }

            _started = Stopwatch.GetTimestamp();
        }

        public Scope Enter() => _activity is null ? default : new(_activity);

        public void End(Exception? failure)
        {
            var elapsed = Stopwatch.GetElapsedTime(_started);
            using var scope = Enter();
            if (failure is null)
            {
                _owner.LogRan(elapsed.TotalMilliseconds, _database, _query.Text);
            }
            else
            {
                var state = (failure as HsqlException)?.SqlState;
                var error = state ?? failure.GetType().FullName!;
                AddTag("db.response.status_code", state);
                AddTag("error.type", error);
                _activity?.SetStatus(ActivityStatusCode.Error);
                _owner.LogFailed(error, elapsed.TotalMilliseconds, _database, _query.Text);
            }

            _owner._duration.Record(elapsed.TotalSeconds, _tags);
            _activity?.Stop();
        }

        private void AddTag(string name, string? value)
        {
            if (value is not null)
            {
                _tags.Add(name, value);
                _activity?.SetTag(name, value);
            }
        }
    }
}
