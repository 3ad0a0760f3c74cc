using System.Data;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>Many threads at once, judged by invariants that hold under any interleaving.</summary>
public sealed class ConcurrencyTests
{
    private const int Writers = 8;
    private const int Accounts = 20;

    [Theory]
    [InlineData(IsolationLevel.ReadCommitted)]
    [InlineData(IsolationLevel.Snapshot)]
    [InlineData(IsolationLevel.Serializable)]
    public async Task Transfers_keep_the_total_through_checkpoints_ddl_and_a_crash(IsolationLevel level)
    {
        using var database = TestDatabase.InFiles("hsqldb.write_delay_millis=1000");
        var admin = database.Connect();
        admin.Run("""
            CREATE TABLE account(id INTEGER PRIMARY KEY, balance INTEGER);
            CREATE TABLE transfer(id IDENTITY, source INTEGER REFERENCES account, target INTEGER REFERENCES account, amount INTEGER)
            """);
        admin.Run($"INSERT INTO account VALUES {string.Join(", ", Enumerable.Range(0, Accounts).Select(id => $"({id}, 0)"))}");

        var writing = OnThreads(database, (connection, random) =>
        {
            for (var done = 0; done < 150;)
            {
                done += TryTransfer(connection, level, random.Next(Accounts), random.Next(Accounts), random.Next(100)) ? 1 : 0;
            }
        });
        while (!writing.IsCompleted)
        {
            AssertBalanced(admin);
            admin.Run("CREATE INDEX by_balance ON account(balance); CHECKPOINT");
            Assert.Equal($"0 | {Accounts}", admin.Row("SELECT SUM(balance), COUNT(*) FROM account WHERE balance > -1000000"));
            admin.Run("DROP INDEX by_balance");
        }

        await writing;
        admin.Run("SHUTDOWN IMMEDIATELY");
        var reopened = database.Connect();
        AssertBalanced(reopened);
        Assert.Equal($"{Writers * 150}", reopened.Row("SELECT COUNT(*) FROM transfer"));
    }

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

    private static Task OnThreads(TestDatabase database, Action<HsqlConnection, Random> work) => Task.WhenAll(
        Enumerable.Range(0, Writers).Select(seed => Task.Factory.StartNew(
            () =>
            {
                using var connection = database.Connect();
                work(connection, new Random(seed));
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

    private static bool TryTransfer(HsqlConnection connection, IsolationLevel level, int source, int target, int amount)
    {
        using var transaction = connection.BeginTransaction(level);
        try
        {
            connection.Run("UPDATE account SET balance = balance - ? WHERE id = ?", amount, source);
            connection.Run("UPDATE account SET balance = balance + ? WHERE id = ?", amount, target);
            connection.Run("INSERT INTO transfer VALUES (NULL, ?, ?, ?)", source, target, amount);
            transaction.Commit();
            return true;
        }
        catch (HsqlException failure) when (failure.SqlState == "40001")
        {
            return false;
        }
    }

    private static void AssertBalanced(HsqlConnection connection) => Assert.Empty(connection.Rows("""
        SELECT id FROM account
        WHERE balance <> COALESCE((SELECT SUM(amount) FROM transfer WHERE target = account.id), 0)
                       - COALESCE((SELECT SUM(amount) FROM transfer WHERE source = account.id), 0)
        """));
}
