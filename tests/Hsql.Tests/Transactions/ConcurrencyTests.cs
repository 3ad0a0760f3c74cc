using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>Many threads at once, judged by invariants that hold under any interleaving.</summary>
public sealed class ConcurrencyTests
{
    private const int Writers = 8;

    [Fact]
    public async Task Keys_and_foreign_keys_hold_under_races()
    {
        using var database = TestDatabase.InMemory();
        var admin = database.Connect();
        admin.Run("""
            CREATE TABLE parent(id INTEGER PRIMARY KEY);
            CREATE TABLE keeps(p INTEGER UNIQUE REFERENCES parent);
            CREATE TABLE follows(p INTEGER REFERENCES parent ON DELETE CASCADE ON UPDATE CASCADE)
            """);
        string[] statements =
        [
            "INSERT INTO parent VALUES (?)", "DELETE FROM parent WHERE id = ?", "UPDATE parent SET id = 7 - id WHERE id = ?",
            "INSERT INTO keeps VALUES (?)", "DELETE FROM keeps WHERE p = ?", "INSERT INTO follows VALUES (?)", "COMMIT",
                "COMMIT", "ROLLBACK",
        ];
        var writing = OnThreads(database, (connection, random) =>
        {
            connection.Run("SET AUTOCOMMIT FALSE");
            for (var i = 0; i < 1000; i++)
            {
                var failure = Record.Exception(() => connection.Run(statements[random.Next(statements.Length)], random.Next(8)));
                Assert.True(failure is null or HsqlException { SqlState: "23000" or "40001" }, failure?.ToString());
            }
        });
        do
        {
            Assert.Equal("0 | 0 | 0", admin.Row("""
                SELECT (SELECT COUNT(*) - COUNT(DISTINCT id) FROM parent), (SELECT COUNT(*) - COUNT(DISTINCT p) FROM keeps),
                  (SELECT COUNT(*) FROM (SELECT p FROM keeps UNION SELECT p FROM follows EXCEPT SELECT id FROM parent) orphans)
                """));
        }
        while (!writing.IsCompleted);

        await writing;
    }

    [Fact]
    public async Task A_large_update_is_not_starved_by_small_ones()
    {
        using var database = TestDatabase.InMemory();
        var admin = database.Connect();
        admin.Run("CREATE TABLE t(id IDENTITY, small INTEGER, large INTEGER); INSERT INTO t VALUES (NULL, 0, 0)");
        for (var i = 0; i < 14; i++)
        {
            admin.Run("INSERT INTO t SELECT NULL, 0, 0 FROM t");
        }

        using var stop = new CancellationTokenSource();
        var increments = 0;
        var writing = OnThreads(database, (connection, random) =>
        {
            while (!stop.IsCancellationRequested)
            {
                Interlocked.Add(ref increments, connection.Run("UPDATE t SET small = small + 1 WHERE id = ?", random.Next(1 << 14)));
            }
        });
        SpinWait.SpinUntil(() => Volatile.Read(ref increments) > 1000 || writing.IsCompleted);
        var failure = Record.Exception(() => admin.Run("UPDATE t SET large = 1"));
        await stop.CancelAsync();
        await writing;
        Assert.Null(failure);
        Assert.Equal($"{increments} | {1 << 14}", admin.Row("SELECT SUM(small), SUM(large) FROM t"));
    }

    private static Task OnThreads(TestDatabase database, Action<HsqlConnection, Random> work) => Threads.Run(Writers, seed =>
    {
        using var connection = database.Connect();
        work(connection, new Random(seed));
    });
}
