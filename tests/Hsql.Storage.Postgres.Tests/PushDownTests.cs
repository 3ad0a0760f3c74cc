using Microsoft.Extensions.Logging;
using Npgsql;

namespace Hsql.Storage.Postgres.Tests;

public sealed class PushDownTests(PostgresServer server) : PostgresTest(server)
{
    [SkippableTheory]
    [InlineData("SELECT name FROM t WHERE n > 5", "SELECT \"name\", \"n\" FROM \"public\".\"t\" WHERE \"n\" > $1::int8")]
    [InlineData("SELECT id FROM t WHERE id IN (1, 2) AND n IS NULL", "WHERE \"id\" = ANY ($1::int8[]) AND \"n\" IS NULL")]
    [InlineData("SELECT id FROM t WHERE name = 'x'", "WHERE \"name\" = $1::text")]
    [InlineData("SELECT id FROM t ORDER BY id DESC LIMIT 3", "ORDER BY \"t\".\"id\" DESC LIMIT $1::int8")]
    [InlineData("SELECT id FROM t ORDER BY name LIMIT 3", "FROM \"public\".\"t\"")]
    [InlineData("SELECT id FROM t WHERE MOD(n, 2) = 0 LIMIT 3", "FROM \"public\".\"t\"")]
    [InlineData("SELECT t.name FROM m JOIN t ON t.id = m.id", "WHERE \"id\" = $1::int8")]
    public void Explain_shows_what_runs_remotely(string query, string ending)
    {
        Db.Run("CREATE POSTGRES TABLE t (id INT PRIMARY KEY, name VARCHAR, n INT)");
        Db.Run("CREATE MEMORY TABLE m (id INT); INSERT INTO m VALUES (1)");

        var line = Assert.Single(Db.Rows($"EXPLAIN PLAN FOR {query}"), row => row.Contains("remotely: ", StringComparison.Ordinal));

        Assert.EndsWith(ending, line, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData(3)]
    [InlineData(5000)]
    public void A_join_with_a_memory_table_gives_every_match(int localRows)
    {
        Db.Run($"""
            CREATE POSTGRES TABLE t (id INT PRIMARY KEY); INSERT INTO t {ChangeTests.Numbers(2, 4000)};
            CREATE MEMORY TABLE m (id INT); INSERT INTO m {ChangeTests.Numbers(1, localRows)}
            """);

        Assert.Equal(
            $"{localRows} | {Math.Min(localRows, 4000) - 1}", Db.Row("SELECT COUNT(*), COUNT(t.id) FROM m LEFT JOIN t ON t.id = m.id"));
        Assert.Equal("3998", Db.Row("SELECT COUNT(*) FROM t a JOIN t b ON a.id = b.id + 1"));
    }

    [SkippableFact]
    public void A_lookup_is_one_batch_and_an_insert_takes_many_rows_at_once()
    {
        var log = Keep(new BatchCounter());
        var source = Keep(new NpgsqlDataSourceBuilder(RemoteDatabase).UseLoggerFactory(log).Build());
        var db = Open(add: parts => parts.AddPostgresStore(source, "far"));
        db.Run("CREATE FAR TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES (0)");

        Assert.InRange(log.Count(() => db.Run($"INSERT INTO t {ChangeTests.Numbers(1, 5000)}")), 2, 4);
        Assert.Equal(1, log.Count(() => Assert.Equal("7", db.Row("SELECT id FROM t WHERE id = 7"))));
        Assert.Equal(3, log.Count(() => db.Run("DELETE FROM t WHERE id > 100")));
    }

    [SkippableFact]
    public void A_scan_fetches_only_as_far_as_it_is_read()
    {
        Remote("CREATE VIEW v AS SELECT 1 / (5000 - i) AS n FROM generate_series(1, 5000) i");
        Db.Run("CREATE POSTGRES TABLE v SOURCE 'v'; CREATE POSTGRES TABLE t (id INT); START TRANSACTION; INSERT INTO t VALUES (1)");

        Assert.Equal("0", Db.Row("SELECT n FROM v WHERE MOD(n, 2) = 0 LIMIT 1"));
        Db.Fails("22012", "SELECT SUM(n) FROM v");

        // The failed read has left the transaction as it was.
        Db.Run("INSERT INTO t VALUES (2); COMMIT");
        Assert.Equal(["2"], Remote("SELECT count(*) FROM t"));
    }

    private sealed class BatchCounter : ILoggerFactory, ILogger
    {
        private int _batches;

        public int Count(Action work)
        {
            _batches = 0;
            work();
            return _batches;
        }

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            _batches += eventId.Id == NpgsqlEventId.CommandExecutionCompleted ? 1 : 0;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public ILogger CreateLogger(string categoryName) => this;

        public void AddProvider(ILoggerProvider provider) => throw new NotSupportedException();

        public void Dispose()
        {
            // It holds nothing.
        }
    }
}
