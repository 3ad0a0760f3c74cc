using System.Text;
using Hsql.Ado;

namespace Hsql.Storage.Postgres.Tests;

public sealed class DefinitionTests(PostgresServer server) : PostgresTest(server)
{
    [SkippableTheory]
    [InlineData("MEMORY")]
    [InlineData("CACHED")]
    [InlineData("TEXT")]
    public void Set_type_moves_a_table_there_and_back_with_its_keys(string store)
    {
        Open(InFiles).Run($"""
            CREATE TABLE t (id INT IDENTITY, name VARCHAR UNIQUE); CREATE TABLE c (t INT REFERENCES t);
            INSERT INTO t (name) VALUES ('a'), ('b'), ('gone'); DELETE FROM t WHERE id = 2; INSERT INTO c VALUES (1);
            ALTER TABLE t SET TYPE {store}
            """);
        var next = 3;
        foreach (var destination in (string[])["POSTGRES", store])
        {
            CloseAll();
            Open(InFiles).Run($"ALTER TABLE t SET TYPE {destination} {(destination == "TEXT" ? "SOURCE 'back.csv'" : "")}");
            CloseAll();
            var db = Open(InFiles);

            Assert.Equal(destination == "POSTGRES" ? ["t"] : [], RemoteTables());
            Assert.Equal(["0 | a", "1 | b"], db.Rows("SELECT * FROM t WHERE id < 2 ORDER BY id"));
            Assert.Equal($"{next}", db.Row($"INSERT INTO t (name) VALUES ('n{next++}') RETURNING id"));
            db.Fails("23000", "INSERT INTO t VALUES (0, 'x')");
            db.Fails("23000", "INSERT INTO t VALUES (2, 'a')");
            db.Fails("23000", "DELETE FROM t WHERE id = 1");
        }
    }

    [SkippableFact]
    public void Hsql_computes_columns_there_and_refuses_a_filtered_key()
    {
        var db = Open(InFiles);
        db.Run("""
            START TRANSACTION;
            CREATE MEMORY TABLE t (id SMALLINT IDENTITY, n INT, twice INT GENERATED ALWAYS AS (n * 2), v INT DEFAULT 1 ON UPDATE (v + 1));
            ALTER TABLE t SET TYPE POSTGRES SOURCE 'elsewhere';
            INSERT INTO t (n) VALUES (1);
            COMMIT;
            UPDATE t SET n = 4
            """);
        Assert.Equal(["elsewhere"], RemoteTables());
        Assert.Equal("0 | 4 | 8 | 2", db.Row("SELECT * FROM t"));
        db.Fails(SqlError.NotSupported.SqlState, "CREATE UNIQUE INDEX few ON t (n) WHERE n > 0");
    }

    [SkippableFact]
    public void Alter_table_reaches_the_server()
    {
        var db = Open(InFiles);
        db.Run($"""
            CREATE POSTGRES TABLE t (id INT IDENTITY, a INT NOT NULL, b INT UNIQUE); INSERT INTO t (a) {ChangeTests.Numbers(1, 1500)};
            ALTER TABLE t ADD COLUMN c VARCHAR DEFAULT 'x'; ALTER TABLE t ALTER COLUMN a RENAME TO n; ALTER TABLE t ALTER COLUMN n DECIMAL;
            ALTER TABLE t DROP COLUMN b; ALTER TABLE t ALTER COLUMN c SET NOT NULL; ALTER TABLE t ALTER COLUMN n SET NULL;
            INSERT INTO t (n) VALUES (NULL); ALTER TABLE t RENAME TO u
            """);

        Assert.Equal(["t"], RemoteTables());
        Assert.Equal(["1499 | 1500 | x", "1500 | NULL | x"], Remote("SELECT * FROM t WHERE id > 1498 ORDER BY id"));
        Assert.Equal(["c", "id"], Remote(
            "SELECT attname FROM pg_attribute WHERE attrelid = 't'::regclass AND attnum > 0 AND attnotnull ORDER BY 1"));
        CloseAll();
        Assert.Equal("1501", Open(InFiles).Row("SELECT COUNT(*) FROM u"));
    }

    [SkippableFact]
    public void Keys_and_indexes_come_and_go()
    {
        Db.Run("CREATE POSTGRES TABLE t (id INT, a INT, CONSTRAINT pk PRIMARY KEY (id)); INSERT INTO t VALUES (1, 1), (2, 1)");

        Db.Fails("23000", "CREATE UNIQUE INDEX i ON t (a)");
        Db.Run("UPDATE t SET a = id; CREATE UNIQUE INDEX i ON t (a)");
        Db.Fails("23000", "UPDATE t SET a = 1");
        Db.Run("DROP INDEX i; ALTER TABLE t DROP CONSTRAINT pk; UPDATE t SET a = 1, id = 1");
        Db.Fails("23000", "ALTER TABLE t ADD PRIMARY KEY (id)");
        Db.Fails("23000", "ALTER TABLE t ADD CHECK (a > 1)");

        Assert.Equal(["1 | 1", "1 | 1"], Db.Rows("SELECT * FROM t"));
    }

    [SkippableFact]
    public void Definitions_roll_back_with_their_transaction()
    {
        Db.Run("CREATE POSTGRES TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES (1)");

        Db.Run("START TRANSACTION; CREATE POSTGRES TABLE u (a INT); SAVEPOINT s; ALTER TABLE t ADD COLUMN b INT; ROLLBACK TO SAVEPOINT s");
        Db.Fails("23000", "ALTER TABLE t ADD COLUMN b INT DEFAULT 0 CHECK (b > 0)");
        Assert.Equal("1", Db.Row("SELECT * FROM t"));
        Db.Run("DROP TABLE t; ROLLBACK");

        Assert.Equal(["t"], RemoteTables());
        Db.Run("DROP TABLE t; CREATE SCHEMA s AUTHORIZATION DBA; CREATE POSTGRES TABLE s.t AS (SELECT 5 AS a) WITH DATA");
        Assert.Empty(RemoteTables());
        Assert.Equal(["5"], Remote("SELECT a FROM s.t"));
        Db.Run("DROP SCHEMA s CASCADE");
        Assert.Empty(Remote("SELECT 1 FROM pg_tables WHERE schemaname = 's'"));
    }

    [SkippableFact]
    public void Files_scripts_and_backups_hold_only_the_link()
    {
        const string Value = "stays-on-the-server";
        var db = Open(InFiles);
        db.Run($"""
            CREATE POSTGRES TABLE t (v VARCHAR); INSERT INTO t VALUES ('{Value}');
            SCRIPT '{Folder}/dump.sql'; BACKUP DATABASE TO '{Folder}/copy'
            """);
        AssertNoSecrets();
        db.Run("SHUTDOWN SCRIPT");
        AssertNoSecrets();

        Assert.Contains("SOURCE 'public.t' OWNED", File.ReadAllText($"{Folder}/db.script"), StringComparison.Ordinal);
        Assert.Equal(Value, Open(InFiles).Row("SELECT v FROM t"));

        void AssertNoSecrets() => Assert.All(
            Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Where(path => Path.GetExtension(path) != ".lck"),
            path => Assert.DoesNotMatch($"{PostgresServer.Password}|127.0.0.1|{Value}", File.ReadAllText(path, Encoding.Latin1)));
    }

    [SkippableFact]
    public void Errors_do_not_repeat_a_password()
    {
        var db = Open(add: parts => parts.AddPostgresStore($"{RemoteDatabase};Password=wrong-secret"));

        var refused = db.Fails("08006", "CREATE POSTGRES TABLE t (a INT)");
        var malformed = Assert.Throws<ArgumentException>(() => Compose(add: parts => parts.AddPostgresStore($"{RemoteDatabase};secret=")));

        Assert.DoesNotContain("secret", $"{refused} {malformed}", StringComparison.Ordinal);
    }

    [SkippableFact]
    public void Database_with_its_tables_is_not_copied_and_deleting_it_drops_only_those_that_it_owns()
    {
        Remote("CREATE TABLE theirs (id INT PRIMARY KEY)");
        Db.Run("CREATE POSTGRES TABLE t (id INT PRIMARY KEY); CREATE POSTGRES TABLE linked (id INT PRIMARY KEY) SOURCE 'theirs'");

        Assert.Contains("POSTGRES table T", Assert.Throws<HsqlException>(() => Engine.Copy()).Message, StringComparison.Ordinal);
        new DatabaseControl((HsqlConnection)Db).Delete();

        Assert.Equal(["theirs"], RemoteTables());
    }
}
