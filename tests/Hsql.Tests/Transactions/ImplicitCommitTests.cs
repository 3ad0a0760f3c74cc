using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>DDL after SET AUTOCOMMIT FALSE.</summary>
public sealed class ImplicitCommitTests
{
    [Theory]
    [InlineData("DROP TABLE missing", "S0002")]
    [InlineData("CREATE UNIQUE INDEX once ON t (a)", "23000")]
    public void Definition_that_fails_neither_commits_nor_undoes_earlier_work(string definition, string state)
    {
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        connection.Run("CREATE TABLE t (a INT); SET AUTOCOMMIT FALSE; INSERT INTO t VALUES (1), (1)");

        connection.Fails(state, definition);

        Assert.Equal("2", connection.Row("SELECT COUNT(*) FROM t"));
        Assert.Equal("0", connection.Row("ROLLBACK; SELECT COUNT(*) FROM t"));
    }

    [Theory]
    [InlineData("MEMORY")]
    [InlineData("CACHED")]
    public void Definition_that_succeeds_commits_with_earlier_work(string store)
    {
        using var database = TestDatabase.InFiles();
        database.Connect().Run($"""
            CREATE {store} TABLE t (a INT); SET AUTOCOMMIT FALSE; INSERT INTO t VALUES (1), (2); DELETE FROM t WHERE a = 2;
            ALTER TABLE t ADD COLUMN b INT DEFAULT 7; ROLLBACK; SHUTDOWN IMMEDIATELY
            """);

        Assert.Equal("1 | 7", database.Connect().Row("SELECT * FROM t"));
    }

    [Fact]
    public void Dropped_text_table_leaves_its_earlier_rows_in_its_file()
    {
        using var database = TestDatabase.InFiles();

        database.Connect().Run("""
            CREATE TEXT TABLE t (a INT); SET TABLE t SOURCE "db.csv"; SET AUTOCOMMIT FALSE; INSERT INTO t VALUES (1); DROP TABLE t
            """);

        Assert.Equal(["1"], File.ReadAllLines(database.PathOf(".csv")));
    }
}
