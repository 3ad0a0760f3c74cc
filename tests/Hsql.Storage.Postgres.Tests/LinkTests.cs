namespace Hsql.Storage.Postgres.Tests;

public sealed class LinkTests(PostgresServer server) : PostgresTest(server)
{
    [SkippableFact]
    public void A_link_takes_columns_key_identity_and_defaults_from_the_server_and_leaves_the_table_when_dropped()
    {
        Remote("""
            CREATE SCHEMA "Shop";
            CREATE TABLE "Shop".item (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name varchar(9) NOT NULL DEFAULT 'it''s',
                n int DEFAULT -1, twice int GENERATED ALWAYS AS (n * 2) STORED, added timestamptz NOT NULL DEFAULT now());
            INSERT INTO "Shop".item (name) VALUES ('old')
            """);
        Db.Run("CREATE POSTGRES TABLE t SOURCE '\"Shop\".ITEM'; INSERT INTO t (n) VALUES (4); INSERT INTO t (name) VALUES ('new')");

        Assert.Equal(["1 | old | -2", "2 | it's | 8", "3 | new | -2"], Db.Rows("SELECT id, name, twice FROM t ORDER BY id"));
        Db.Fails("IM001", "ALTER TABLE t ADD COLUMN x INT");
        Db.Run("DROP TABLE t");
        Assert.Equal(["3"], Remote("SELECT count(*) FROM \"Shop\".item"));
    }

    [SkippableFact]
    public void Types_that_hsql_lacks_are_text()
    {
        Remote("""
            CREATE TYPE mood AS ENUM ('sad', 'happy'); CREATE DOMAIN positive AS int CHECK (VALUE > 0);
            CREATE TABLE t (m mood PRIMARY KEY, j json, a int[], i interval, p positive)
            """);
        Db.Run("""
            CREATE POSTGRES TABLE t SOURCE 't';
            INSERT INTO t VALUES ('sad', '{"a": 1}', '{1,2}', '1 mon', 1), ('happy', NULL, NULL, NULL, 2);
            UPDATE t SET a = '{3}', p = p + 1 WHERE m > 'happy'
            """);

        Assert.Equal(["happy | NULL | NULL | NULL | 2", "sad | {\"a\": 1} | {3} | 1 mon | 2"], Db.Rows("SELECT * FROM t ORDER BY m"));
        Assert.Empty(Db.Rows("SELECT * FROM t WHERE m = 'bored'"));
        Db.Fails("22003", "UPDATE t SET j = 'not json'");
        Db.Fails("23000", "UPDATE t SET p = 0");
    }

    [SkippableFact]
    public void A_narrower_column_refuses_what_it_would_round_or_cut()
    {
        Remote("CREATE TABLE t (id int PRIMARY KEY, d numeric(5,2), r real, s varchar(2), ts timestamp(3))");
        Db.Run("CREATE POSTGRES TABLE t SOURCE 't'; INSERT INTO t VALUES (1, 1.500, 0.1E0, '😀😀', '2020-01-01 00:00:00.123')");

        Db.Fails("22003", "UPDATE t SET d = 1.505");
        Db.Fails("22003", "UPDATE t SET d = 1000");
        Db.Fails("22003", "UPDATE t SET r = 0.123456789012E0");
        Db.Fails("22001", "UPDATE t SET s = 'ab '");
        Db.Fails("22003", "UPDATE t SET ts = '2020-01-01 00:00:00.1234'");
        Assert.Equal("1 | 1.50 | 0.1 | 😀😀 | 2020-01-01 00:00:00.123", Db.Row("SELECT * FROM t WHERE r = 0.1E0"));
    }

    [SkippableTheory]
    [InlineData("numeric", "NaN")]
    [InlineData("timestamp", "infinity")]
    [InlineData("date", "0044-03-15 BC")]
    [InlineData("time", "24:00:00")]
    public void A_value_that_hsql_lacks_is_an_error_unless_linked_as_text(string type, string value)
    {
        Remote($"CREATE TABLE t (v {type}); INSERT INTO t VALUES ('{value}')");
        Db.Run("CREATE POSTGRES TABLE t SOURCE 't'; CREATE POSTGRES TABLE u (v VARCHAR) SOURCE 't'; START TRANSACTION");

        Db.Fails("22003", "SELECT v FROM t");
        Assert.Equal(value, Db.Row("SELECT v FROM u"));
    }

    [SkippableFact]
    public void Columns_that_are_left_out_keep_their_values()
    {
        Remote("CREATE TABLE t (id serial PRIMARY KEY, a int UNIQUE, other text); INSERT INTO t (a, other) VALUES (1, 'x'), (2, 'y')");
        Db.Run("CREATE POSTGRES TABLE t (a INT) SOURCE 't'; UPDATE t SET a = a + 10");

        Db.Fails("23000", "UPDATE t SET a = 23 - a");
        Assert.Equal(["1 | 11 | x", "2 | 12 | y"], Remote("SELECT * FROM t ORDER BY id"));
    }

    [SkippableFact]
    public void Without_a_key_a_link_is_read_only()
    {
        Remote("CREATE TABLE t (a int); INSERT INTO t VALUES (1)");
        Db.Run("CREATE POSTGRES TABLE t SOURCE 't'");

        Assert.Equal("1", Db.Row("SELECT a FROM t"));
        Assert.Contains("no primary key", Db.Fails("S1000", "DELETE FROM t").Message, StringComparison.Ordinal);
        Db.Fails("S1000", "INSERT INTO t VALUES (2)");
    }

    [SkippableFact]
    public void A_wrong_link_names_what_is_wrong()
    {
        Remote("CREATE TABLE t (a text)");

        Db.Fails("S0002", "CREATE POSTGRES TABLE t SOURCE 'missing'");
        Db.Fails("37000", "CREATE POSTGRES TABLE t SOURCE 't; SELECT 1'");
        Db.Fails("S0022", "CREATE POSTGRES TABLE t (b INT) SOURCE 't'");
        Db.Fails("S0021", "CREATE POSTGRES TABLE t (a INT) SOURCE 't'");
        Db.Fails("S0001", "CREATE POSTGRES TABLE t (a INT)");
        Assert.Equal(["t"], RemoteTables());
    }

    [SkippableFact]
    public void A_second_engine_sees_the_hidden_columns_as_their_values()
    {
        const string Row = "Ab | 2020-01-01 12:00:00.000000001+05:30";
        Db.Run("CREATE POSTGRES TABLE t (s VARCHAR_IGNORECASE, z TIMESTAMP WITH TIME ZONE)");
        Db.Run("INSERT INTO t VALUES (?, ?)", Row.Split(" | "));
        var other = Open();

        other.Run("CREATE POSTGRES TABLE t SOURCE 't'");

        Assert.Equal(Row, other.Row("SELECT * FROM t WHERE s = 'aB'"));
        Assert.Equal(["Ab | 2020-01-01 06:30:00+00"], Remote("SELECT s, z FROM t"));
    }
}
