using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Hsql.Ado;
using Hsql.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Tests.Diagnostics;

// An activity listener hears every engine in the process, which would upset the tests that count allocations.
[CollectionDefinition(nameof(TelemetryTests), DisableParallelization = true)]
[Collection(nameof(TelemetryTests))]
public sealed class TelemetryTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-");
    private readonly LogRecorder _log = new();
    private readonly ConcurrentQueue<Activity> _spans = new();
    private readonly ConcurrentQueue<(string Name, double Value, Dictionary<string, object?> Tags)> _measurements = new();
    private readonly MeterListener _meters = new();
    private readonly ActivityListener _activities;
    private readonly ServiceProvider _provider;
    private readonly HsqlDataSource _source;
    private readonly HsqlConnection _db;

    public TelemetryTests()
    {
        var services = new ServiceCollection().AddSingleton<ILoggerFactory>(_log).AddSingleton<IMeterFactory, Meters>();
        services.AddHsql($"Data Source={Name}");
        _provider = services.BuildServiceProvider();
        _meters.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "Hsql" && instrument.Meter.Scope == _provider.GetRequiredService<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _meters.SetMeasurementEventCallback<long>((meter, value, tags, _) => _measurements.Enqueue((meter.Name, value, new([.. tags]))));
        _meters.SetMeasurementEventCallback<double>((meter, value, tags, _) => _measurements.Enqueue((meter.Name, value, new([.. tags]))));
        _source = _provider.GetRequiredService<HsqlDataSource>();
        _db = _source.OpenConnection();
        _db.Run("CREATE TABLE t (id INT PRIMARY KEY, password VARCHAR); INSERT INTO t VALUES (1, 'a'), (2, 'b')");
        _meters.Start();
        _activities = new()
        {
            ShouldListenTo = source => source.Name == "Hsql",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = _spans.Enqueue,
        };
        ActivitySource.AddActivityListener(_activities);
    }

    private string Name => Path.Combine(_folder.FullName, "db");

    public void Dispose()
    {
        _activities.Dispose();
        _meters.Dispose();
        _db.Dispose();
        _source.Dispose();
        _provider.Dispose();
        _log.Dispose();
        _folder.Delete(recursive: true);
    }

    [Fact]
    public async Task A_command_is_a_client_span_that_lasts_until_its_reader_closes()
    {
        using var request = new Activity("request").Start();
        using (var reader = _db.Command("SELECT id FROM t WHERE id > 0").ExecuteReader())
        {
            Assert.Same(request, Activity.Current);
            Assert.Empty(_spans);
        }

        await _db.Command("DELETE FROM t").ExecuteNonQueryAsync();

        Assert.Same(request, Activity.Current);
        Assert.Equal(["SELECT", "DELETE"], _spans.Select(span => span.DisplayName));
        Assert.All(_spans, span => Assert.Equal((ActivityKind.Client, request), (span.Kind, span.Parent)));
        Assert.Equal(
            ["db.system.name=hsql", $"db.namespace={Name}", "db.operation.name=SELECT", "db.query.text=SELECT id FROM t WHERE id > ?"],
            _spans.First().TagObjects.Select(tag => $"{tag.Key}={tag.Value}"));
        Assert.Equal(["SELECT", "DELETE"], Measured("db.client.operation.duration").Select(tags => tags["db.operation.name"]));
    }

    [Fact]
    public void A_failure_is_reported_by_its_state()
    {
        _db.Fails("S0002", "SELECT * FROM missing");

        var span = Assert.Single(_spans);
        Assert.Equal(ActivityStatusCode.Error, span.Status);
        Assert.Equal(["S0002", "S0002"], [span.GetTagItem("db.response.status_code"), span.GetTagItem("error.type")]);
        Assert.Equal("S0002", Assert.Single(Measured("db.client.operation.duration"))["error.type"]);
    }

    [Theory]
    [InlineData("CALL 'secret' /* secret */ || X'5EC2' -- secret", "CALL ? || ?")]
    [InlineData("CREATE USER a PASSWORD secret; CALL 1", "CREATE USER ?; CALL ?")]
    [InlineData("CREATE USER a PASWORD \"secret\"", "CREATE USER ?")]
    [InlineData("alter user sa set password secret", "alter user ?")]
    [InlineData("CALL TRUE SET PASSWORD \"secret\"", "CALL ? SET PASSWORD ?")]
    [InlineData("SET PASSWORD = secret", "SET PASSWORD ?")]
    [InlineData("CONNECT USER sa PASSWORD secret", "CONNECT ?")]
    [InlineData("UPDATE t SET password = 'secret' WHERE id = 1", "UPDATE t SET password = ? WHERE id = ?")]
    [InlineData("INSERT INTO t VALUES (@p, 'x')", "INSERT INTO t VALUES (@p, ?)")]
    [InlineData("CALL 'secret", "CALL ?")]
    public void No_literal_password_or_parameter_value_is_reported(string sql, string reported)
    {
        using var command = new HsqlCommand(sql, _db);
        command.Parameters.AddWithValue("p", "secret");
        _ = Record.Exception(() => command.ExecuteNonQuery());

        var span = Assert.Single(_spans);
        Assert.Equal(reported, span.GetTagItem("db.query.text"));
        Assert.EndsWith(reported, _log.Entries.Last().Text, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", $"{string.Concat(_log.Entries)}{span.StatusDescription}", StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public async Task Commits_conflicts_checkpoints_and_connections_are_counted()
    {
        using var other = _source.OpenConnection();
        _db.Run("START TRANSACTION; DELETE FROM t WHERE id = 1");
        other.Run("START TRANSACTION; DELETE FROM t WHERE id = 2");
        var waiting = _db.Blocked("DELETE FROM t WHERE id = 2");
        other.Fails("40001", "DELETE FROM t WHERE id = 1");
        await waiting;
        _db.Run("COMMIT; SELECT * FROM t; CHECKPOINT");
        _meters.RecordObservableInstruments();

        Assert.Equal(Name, Assert.Single(Measured("hsql.commits"))["db.namespace"]);
        Assert.Equal("deadlock", Assert.Single(Measured("hsql.conflicts"))["hsql.conflict.kind"]);
        Assert.Single(Measured("hsql.checkpoint.duration"));
        Assert.Equal(2, _measurements.Single(measured => measured.Name == "db.client.connection.count").Value);
        Assert.Contains("Deadlock on table T", Assert.Single(_log.Named("Conflict")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_life_of_a_database_is_logged()
    {
        _db.Run("SHUTDOWN IMMEDIATELY");
        _db.Open();
        _db.Fails("S1000", "CONNECT USER nobody PASSWORD x");

        Assert.Equal(
            ["Checkpointed", "Opened", "ShutDown", "Recovered", "Opened", "LoginFailed"],
            _log.Entries.Where(entry => entry.Level > LogLevel.Debug).Select(entry => entry.Event));
    }

    [Fact]
    public void The_default_engine_logs_where_it_is_told()
    {
        using var db = new HsqlConnection("Data Source=mem:logged;shutdown=true");
        db.Open();
        HsqlDataSource.SetDefaultLoggerFactory(_log);
        db.Run("CALL 1");
        HsqlDataSource.SetDefaultLoggerFactory(null);
        db.Run("CALL 2");

        Assert.Single(_log.Named("CommandRan"), text => text.EndsWith("logged: CALL ?", StringComparison.Ordinal));
    }

    [Fact]
    public void A_point_query_that_nothing_listens_to_allocates_nothing()
    {
        _activities.Dispose();
        using var db = new HsqlConnection("Data Source=mem:unheard;shutdown=true");
        db.Open();
        db.Run("CREATE TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES (1)");
        using var command = db.Command("SELECT id FROM t WHERE id = ?", 1);
        command.ExecuteNonQuery();
        command.ExecuteNonQuery();

        var before = GC.GetAllocatedBytesForCurrentThread();
        command.ExecuteNonQuery();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private IEnumerable<Dictionary<string, object?>> Measured(string name) =>
        _measurements.Where(measured => measured.Name == name).Select(measured => measured.Tags);

    private sealed class Meters : IMeterFactory
    {
        private readonly List<Meter> _made = [];

        public Meter Create(MeterOptions options)
        {
            _made.Add(new Meter(options.Name, options.Version, options.Tags, scope: this));
            return _made[^1];
        }

        public void Dispose() => _made.ForEach(meter => meter.Dispose());
    }
}
