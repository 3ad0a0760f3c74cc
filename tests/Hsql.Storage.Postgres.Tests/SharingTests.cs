using System.Data;
using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Storage.Postgres.Tests;

/// <summary>Two engines that have nothing in common but the server, as two processes would.</summary>
public sealed class SharingTests(PostgresServer server) : PostgresTest(server)
{
    [SkippableFact]
    public async Task Concurrent_transfers_and_identities_lose_nothing()
    {
        const int Workers = 4, Transfers = 20;
        Db.Run("CREATE POSTGRES TABLE log (id INT IDENTITY, source INT, target INT)");
        var other = Share();
        Connect(other).Run("CREATE POSTGRES TABLE log SOURCE 'log'");
        DbConnection[] connections = [.. Enumerable.Range(0, Workers).Select(i => Connect(i % 2 == 0 ? Engine : other))];

        await Threads.Run(Workers, worker =>
        {
            var (random, db) = (new Random(worker), connections[worker]);
            for (var done = 0; done < Transfers;)
            {
                var (from, to) = (random.Next(1, 5), random.Next(1, 5));
                try
                {
                    db.Run($"""
                        START TRANSACTION; UPDATE t SET n = n - 1 WHERE id = {from}; UPDATE t SET n = n + 1 WHERE id = {to};
                        INSERT INTO log (source, target) VALUES ({from}, {to}); COMMIT
                        """);
                    done++;
                }
                catch (HsqlException failure) when (failure.IsTransient)
                {
                    db.Run("ROLLBACK");
                }
            }
        });

        Assert.Equal($"{Workers * Transfers}", Db.Row("SELECT COUNT(DISTINCT id) FROM log"));
        Assert.Empty(Db.Rows(
            "SELECT id FROM t WHERE n <> (SELECT COUNT(*) FROM log WHERE target = t.id) - (SELECT COUNT(*) FROM log WHERE source = t.id)"));
    }

    [SkippableFact]
    public void A_conflict_there_rolls_back_the_whole_transaction()
    {
        var other = Connect(Share());
        Db.Run("CREATE MEMORY TABLE m (a INT)");
        using var transaction = Db.BeginTransaction(IsolationLevel.RepeatableRead);
        Db.Run("INSERT INTO m VALUES (1); UPDATE t SET n = 1 WHERE id = 1");
        other.Run("UPDATE t SET n = 2 WHERE id = 2");

        Db.Fails("40001", "UPDATE t SET n = 1 WHERE id = 2");

        Assert.Equal("40001", Assert.Throws<HsqlException>(transaction.Commit).SqlState);
        Assert.Equal("2 | 0", Db.Row("SELECT SUM(n), (SELECT COUNT(*) FROM m) FROM t"));
    }

    [SkippableFact]
    public void A_timeout_ends_the_wait_for_a_lock_and_leaves_the_transaction_usable()
    {
        var other = Connect(Share());
        other.Run("START TRANSACTION; UPDATE t SET n = 2 WHERE id = 2");
        Db.Run("START TRANSACTION; UPDATE t SET n = 1 WHERE id = 1");
        using var command = Db.Command("UPDATE t SET n = 5");
        command.CommandTimeout = 1;

        Assert.Equal("57014", Assert.Throws<HsqlException>(() => command.ExecuteNonQuery()).SqlState);

        Db.Run("COMMIT");
        other.Run("COMMIT");
        Assert.Equal("3", Db.Row("SELECT SUM(n) FROM t"));
    }

    [SkippableFact]
    public async Task A_parent_cannot_go_while_another_engine_adds_its_child()
    {
        var other = Connect(Share());
        Db.Run("CREATE POSTGRES TABLE c (t INT REFERENCES t)");
        other.Run("CREATE POSTGRES TABLE c (t INT REFERENCES t) SOURCE 'c'; START TRANSACTION; INSERT INTO c VALUES (1)");

        var deletion = Threads.Run(1, _ => Db.Fails("23000", "DELETE FROM t WHERE id = 1"));
        AwaitRemoteWaiter();
        other.Run("COMMIT");

        await deletion;
    }

    [SkippableFact]
    public void A_link_outlasts_a_change_of_columns_by_the_owner()
    {
        var other = Connect(Share());

        Db.Run("ALTER TABLE t ADD COLUMN extra INT DEFAULT 7 BEFORE n");
        other.Run("UPDATE t SET n = 1 WHERE id = 1");

        Assert.Equal("1 | 7 | 1", Db.Row("SELECT * FROM t WHERE id = 1"));
    }

    [SkippableFact]
    public void An_ambient_transaction_decides_for_the_server_too()
    {
        var other = Share();
        foreach (var completes in (bool[])[false, true])
        {
            using var scope = new System.Transactions.TransactionScope();
            using var connection = other.OpenConnection();
            connection.Run("UPDATE t SET n = n + 1");
            if (completes)
            {
                scope.Complete();
            }
        }

        Assert.Equal("4", Db.Row("SELECT SUM(n) FROM t"));
    }

    private HsqlDataSource Share()
    {
        Db.Run("CREATE POSTGRES TABLE t (id INT PRIMARY KEY, n INT); INSERT INTO t VALUES (1, 0), (2, 0), (3, 0), (4, 0)");
        var other = Compose();
        Connect(other).Run("CREATE POSTGRES TABLE t SOURCE 't'");
        return other;
    }
}
