using System.Text;
using Hsql.Ado;
using Hsql.Tests.Maintenance;
using Hsql.Tests.Support;
using static Hsql.Tests.Legacy.UpgradeSample;

namespace Hsql.Tests.Legacy;

public sealed class UpgradeTests : UpgradeTest
{
    private const string Inserts = "INSERT INTO c VALUES (-1, 'x'); INSERT INTO m VALUES (-1, 'x'); INSERT INTO t VALUES (-1, 'x');";

    [Theory]
    [InlineData("CALL 1")]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    [InlineData("SHUTDOWN COMPACT")]
    [InlineData("SHUTDOWN SCRIPT")]
    public void Without_a_committed_write_no_file_changes(string last)
    {
        WriteSample(PastTheCache);
        var before = Tree();
        With("db", connection =>
        {
            connection.Run($"START TRANSACTION; {Inserts} DELETE FROM c; ROLLBACK");
            connection.Run("START TRANSACTION; SET TABLE t SOURCE \"other.csv\"; DROP TABLE c; DROP TABLE t; ROLLBACK");
            connection.Run("DELETE FROM m WHERE id = 99; CHECKPOINT; CHECKPOINT DEFRAG");
            Assert.Throws<HsqlException>(() => connection.Run("INSERT INTO t VALUES (1, 'again')"));
            Assert.Empty(AddedRows(connection, PastTheCache));
            Assert.Equal(before, Tree());
            return connection.Run($"SET AUTOCOMMIT FALSE; {Inserts} {(last == "CALL 1" ? "" : "ROLLBACK;")} {last}");
        }, "hsqldb.log_size=7");
        Assert.Equal(before, Tree());
    }

    [Theory]
    [InlineData("INSERT INTO m VALUES (-1, 'x')", "SELECT MIN(id) FROM m", "-1")]
    [InlineData("INSERT INTO c VALUES (-1, 'x')", "SELECT MIN(id) FROM c", "-1")]
    [InlineData("INSERT INTO t VALUES (-1, 'x')", "SELECT MIN(id) FROM t", "-1")]
    [InlineData("CREATE VIEW v AS SELECT id FROM m", "SELECT MAX(id) FROM v", "2")]
    [InlineData("CREATE CACHED TABLE n (id INT)", "SELECT COUNT(*) FROM n", "0")]
    [InlineData("SELECT * INTO TEXT n FROM m", "SELECT COUNT(*) FROM n", "2")]
    [InlineData("CREATE INDEX i ON c (id, note)", "SELECT note = '' FROM c WHERE id = 9", "false")]
    [InlineData("ALTER TABLE t ALTER COLUMN id BIGINT", "SELECT MAX(id) FROM t", "2")]
    [InlineData("CALL NEXT VALUE FOR ticket", "CALL NEXT VALUE FOR ticket", "8")]
    public void The_first_commit_upgrades_and_keeps_the_originals(string write, string query, string expected)
    {
        WriteSample(PastTheCache);
        var before = Tree(withTimes: false);
        With("db", connection => connection.Rows(write).Count + connection.Run("SHUTDOWN IMMEDIATELY"));
        Assert.Equal(before, Tree("db.original", withTimes: false));
        Assert.Contains("hsql.format_version", File.ReadAllText(PathOf("db.properties")), StringComparison.Ordinal);
        Assert.Equal(expected, Row("db", query));
        Assert.InRange(With("db", connection => AddedRows(connection, PastTheCache)).Count, 0, 1);
        Assert.Equal(["db.data", "db.properties", "db.script"], Directory.GetFiles(PathOf(""), "db*").Select(Path.GetFileName).Order());
        Assert.Equal(before, Tree("db.original", withTimes: false));
        Assert.Empty(Check("db"));
    }

    [SkippableFact]
    public void HSQLDB_opens_the_originals_as_they_were()
    {
        using var engine = new RealEngine();
        engine.Open(PathOf("db"));
        engine.Run(
            "CREATE CACHED TABLE c (id INT PRIMARY KEY)", "CREATE TEXT TABLE t (id INT)", "SET TABLE t SOURCE \"t.csv\"",
            "INSERT INTO c VALUES (1)", "INSERT INTO t VALUES (2)", "CHECKPOINT", "INSERT INTO c VALUES (3)", "SHUTDOWN IMMEDIATELY");
        var before = Tree(withTimes: false);
        Run("db", "INSERT INTO c VALUES (4); UPDATE t SET id = 5");
        Assert.Equal(["1", "3", "4", "5"], With("db", connection => connection.Rows("SELECT id FROM c UNION SELECT id FROM t ORDER BY 1")));
        Assert.Equal(before, Tree("db.original", withTimes: false));
        using var originals = LegacyFolder.CopyOf(PathOf("db.original"));
        Assert.Equal(["1", "3", "2"], engine.Read(originals).SelectMany(line => line.Split(" | ").Skip(1)));
    }

    [Fact]
    public void Earlier_originals_are_not_overwritten()
    {
        WriteSample();
        Run("db", "DELETE FROM m");
        var first = Tree("db.original");
        File.Delete(PathOf("db.data"));
        WriteSample(cachedRows: 3);
        Run("db", "DELETE FROM m");
        Assert.Equal(first, Tree("db.original"));
        Assert.Empty(With("db.original-2/db", connection => AddedRows(connection, cachedRows: 3)));
    }

    [Fact]
    public void A_source_that_was_edited_before_the_first_write_keeps_the_edit()
    {
        WriteSample();
        With("db", connection =>
        {
            File.AppendAllText(PathOf(UpgradeSample.Source), "-1,edited\n");
            Assert.Equal(["t -1"], AddedRows(connection));
            Assert.False(Directory.Exists(PathOf("db.original")));
            return connection.Run("INSERT INTO t VALUES (-2, 'x'); SHUTDOWN IMMEDIATELY");
        });
        Assert.Equal(["t -1", "t -2"], With("db", connection => AddedRows(connection)));
    }

    [Theory]
    [InlineData("DELETE FROM m WHERE id = 2; INSERT INTO m VALUES (2, 'logged')")]
    [InlineData("SET TABLE t SOURCE \"rows/t.csv\"")]
    [InlineData("ALTER TABLE t ALTER COLUMN id BIGINT")]
    public void Rows_of_a_TEXT_table_that_only_the_script_has_reach_its_file_with_the_upgrade(string write)
    {
        WriteSample();
        File.AppendAllText(PathOf("db.script"), "INSERT INTO T VALUES(-1,'scripted')\n");
        var before = Tree(withTimes: false);
        Assert.Equal(["t -1"], With("db", connection => AddedRows(connection)));
        Assert.Equal(before, Tree(withTimes: false));
        Run("db", write);
        Assert.Equal(["t -1"], With("db", connection => AddedRows(connection)));
        Assert.Equal(before, Tree("db.original", withTimes: false));
    }

    [Fact]
    public async Task Connections_read_and_write_through_the_first_commit()
    {
        WriteSample(PastTheCache);
        using (var source = Source("db"))
        {
            using var open = source.OpenConnection();
            using var reader = open.Command("SELECT id FROM c").ExecuteReader();
            using var pending = source.OpenConnection();
            pending.Run($"START TRANSACTION; {Inserts}");
            using var start = new Barrier(5);
            await Threads.Run(5, number =>
            {
                using var connection = source.OpenConnection();
                start.SignalAndWait();
                for (var id = -2; id > -10; id--)
                {
                    _ = number < 3
                        ? connection.Run($"INSERT INTO {"cmt"[number]} VALUES (?, 'x')", id)
                        : AddedRows(connection, PastTheCache).Count;
                }
            });
            Assert.Equal(PastTheCache, reader.RemainingRows().Count);
            pending.Run("COMMIT; SHUTDOWN IMMEDIATELY");
        }

        Assert.Equal(
            "cmt".SelectMany(table => Enumerable.Range(1, 9).Select(id => $"{table} -{id}")),
            With("db", connection => AddedRows(connection, PastTheCache)));
    }

    [Fact]
    public void Backup_script_check_and_salvage_read_the_originals_in_place()
    {
        WriteSample();
        var before = Files("db*");
        Run("db", $"BACKUP DATABASE TO '{PathOf("copy.backup")}'; SCRIPT '{PathOf("copy.sql")}'");
        foreach (var own in new[] { "", $" TO '{PathOf("db.backup")}'", $" TO '{PathOf("db.data")}'" })
        {
            Assert.Equal(SqlError.InvalidArgument, Assert.Throws<HsqlException>(() => Run("db", $"BACKUP DATABASE{own}")).Error);
        }

        Assert.Contains("'logged'", File.ReadAllText(PathOf("copy.sql")), StringComparison.Ordinal);
        Restore("copy.backup", "restored");
        Assert.Empty(With("restored", connection => AddedRows(connection)));
        Assert.Throws<HsqlException>(() => Restore("copy.backup", "db"));
        Assert.Empty(Check("db"));
        Assert.Empty(Salvage("db"));
        Assert.Empty(With("saved", connection => AddedRows(connection)));
        Assert.Equal(before, Files("db*"));
    }

    [Fact]
    public void Check_names_a_bad_line_and_salvage_keeps_the_others()
    {
        WriteSample();
        File.AppendAllText(PathOf("db.script"), "INSERT INTO M VALUES(-2,\nINSERT INTO M VALUES(-1,'after')\n");
        Assert.Contains("db.script' at line 14", Assert.Single(Check("db")), StringComparison.Ordinal);
        Assert.Contains("line 14", Salvage("db"), StringComparison.Ordinal);
        Assert.Equal(["m -1"], With("saved", connection => AddedRows(connection)));
    }

    [Fact]
    public void Read_only_files_are_never_upgraded()
    {
        WriteSample();
        var before = Tree();
        Assert.Equal(SqlError.DatabaseReadOnly, Assert.Throws<HsqlException>(() => Run("db", "DELETE FROM m", "readonly=true")).Error);
        Assert.Equal("0", Row("db", "DELETE FROM m; CHECKPOINT; SELECT COUNT(*) FROM m", "hsqldb.files_readonly=true"));
        Assert.Equal(before, Tree());
    }

    [Fact]
    public void An_embedded_database_changes_only_in_memory()
    {
        var name = $"d{Guid.NewGuid():N}";
        var files = UpgradeSample.Files(PastTheCache);
        var script = Encoding.ASCII.GetString(files["db.script"]).Split('\n')
            .Where(line => !line.Contains("TABLE T", StringComparison.Ordinal));
        files["db.script"] = Encoding.ASCII.GetBytes(string.Join('\n', script));
        ResourceAssembly.Load(files.Select(file => ($"App.{name}.{file.Key}", file.Value)));
        for (var round = 0; round < 2; round++)
        {
            using var source = HsqlDataSource.Create($"Data Source=res:/{name}/db");
            using var connection = source.OpenConnection();
            Assert.Equal($"{PastTheCache}", connection.Row("SELECT COUNT(note) FROM c"));
            Assert.Equal(2, connection.Run("DELETE FROM m"));
        }
    }
}
