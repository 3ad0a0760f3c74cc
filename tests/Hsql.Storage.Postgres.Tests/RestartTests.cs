using System.Data.Common;

namespace Hsql.Storage.Postgres.Tests;

public sealed class RestartTests(PostgresServer server) : PostgresTest(server)
{
    [SkippableFact]
    public void A_restart_fails_the_open_transactions_and_no_later_one()
    {
        var (committer, idle) = (Connect(Engine), Open());
        Db.Run("CREATE POSTGRES TABLE t (a INT); CREATE MEMORY TABLE m (a INT)");
        Db.Run("START TRANSACTION; INSERT INTO t VALUES (1); INSERT INTO m VALUES (1)");
        committer.Run("START TRANSACTION; INSERT INTO t VALUES (2)");
        idle.Run("CREATE POSTGRES TABLE t SOURCE 't'");

        Server.Stop();
        Server.Start();

        Db.Fails("08006", "INSERT INTO t VALUES (3)");
        Db.Fails("08006", "SELECT * FROM t");
        Db.Fails("08006", "COMMIT");
        Assert.Contains("unknown", committer.Fails("08007", "COMMIT").Message, StringComparison.Ordinal);
        Assert.Empty(idle.Rows("SELECT * FROM t"));
        Assert.Empty(Db.Rows("SELECT * FROM m"));
        Assert.Equal(1, Db.Run("INSERT INTO t VALUES (4)"));
    }

    [SkippableFact]
    public void A_database_opens_while_the_server_is_down()
    {
        Open(InFiles).Run("""
            CREATE POSTGRES TABLE t (id INT IDENTITY CHECK (id < 9)); CREATE MEMORY TABLE m (a INT REFERENCES t);
            CREATE VIEW v AS SELECT * FROM t;
            START TRANSACTION; INSERT INTO t VALUES (1); INSERT INTO m VALUES (1); COMMIT
            """);
        CloseAll();
        Server.Stop();
        DbConnection db;
        try
        {
            db = Open(InFiles);
            Assert.Equal("1", db.Row("SELECT a FROM m"));
            db.Run("CHECKPOINT; CREATE TABLE n (a INT)");
            db.Fails("08006", "SELECT * FROM v");
        }
        finally
        {
            Server.Start();
        }

        Assert.Equal("1", db.Row("SELECT * FROM v"));
    }

    [SkippableFact]
    public void A_server_without_prepared_transactions_refuses_only_mixed_ones()
    {
        var db = Open(InFiles);
        Server.Stop();
        Server.Start(preparedTransactions: 0);
        try
        {
            db.Run("CREATE POSTGRES TABLE t (a INT); CREATE TABLE m (a INT)");
            db.Run("START TRANSACTION; INSERT INTO t VALUES (1); INSERT INTO m VALUES (1)");

            Assert.Contains("max_prepared_transactions", db.Fails("IM001", "COMMIT").Message, StringComparison.Ordinal);

            Assert.Empty(db.Rows("SELECT a FROM t UNION SELECT a FROM m"));
            db.Run("INSERT INTO m VALUES (2); INSERT INTO t SELECT a FROM m");
            db.Run("ALTER TABLE m SET TYPE POSTGRES; ALTER TABLE t SET TYPE MEMORY");
            Assert.Equal(["m"], RemoteTables());
            Assert.Equal("2", db.Row("SELECT a FROM t"));
        }
        finally
        {
            Server.Stop();
            Server.Start();
        }
    }
}
