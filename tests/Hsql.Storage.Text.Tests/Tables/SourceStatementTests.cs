using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Storage.Text.Tests.Tables;

public sealed class SourceStatementTests : TextFolder
{
    [Fact]
    public void WithoutASourceATableIsEmptyAndReadOnly()
    {
        Db.Run("CREATE TEXT TABLE t (id INT)");
        Assert.Equal("", Ask());
        Refuses("INSERT INTO t VALUES (1)", "source");
        Refuses("SET TABLE t SOURCE ON", "no source");
        Db.Run("SET TABLE t SOURCE 'sub/t.csv'; INSERT INTO t VALUES (1); SET TABLE t SOURCE \"\"");
        Close();
        Assert.Equal("", Ask());
        Assert.Equal("1\n", Read("sub/t.csv").ReplaceLineEndings("\n"));
    }

    [Fact]
    public void DescReadsAGrowingFileFromItsEnd()
    {
        Attach(columns: "id INT, name VARCHAR");
        Db.Run("SET TABLE t SOURCE \"t.csv\" DESC");
        Assert.Equal("2,b; 1,a", Ask());
        File.AppendAllText(PathOf("t.csv"), "0,c\n");
        Assert.Equal("0,c; 2,b; 1,a", Ask());
        Close();
        Assert.Equal("0,c; 2,b; 1,a", Ask());
        Refuses("DELETE FROM t", "DESC");
        Refuses("SET TABLE t READONLY FALSE", "DESC");
        Refuses("ALTER TABLE t ADD COLUMN x INT", "DESC");
        Assert.Equal("1,a\n2,b\n0,c\n", Read());
    }

    [Fact]
    public void OffWritesTheFileAndLetsGoOfIt()
    {
        Attach();
        Db.Run("INSERT INTO t VALUES (3, 'c'); SET TABLE t SOURCE OFF; ALTER TABLE t ADD COLUMN x INT");
        Close();
        Assert.Equal(("", "1,a\n2,b\n3,c\n"), (Ask(), Read()));
        Write("7,g,8\n");
        Db.Run("SET TABLE t SOURCE ON");
        Assert.Equal("7,g,8", Ask());
    }

    [Fact]
    public void HeaderAndColumnChangesReachTheFile()
    {
        Attach("id,name\n1,a\n", ";ignore_first=true");
        Db.Run("SET TABLE t SOURCE HEADER \"key,label\"; ALTER TABLE t ADD COLUMN x INT DEFAULT 5; CHECKPOINT");
        Assert.Equal("key,label,X\n1,a,5\n", Read());
        Db.Run("ALTER TABLE t DROP COLUMN name; ALTER TABLE t RENAME TO u");
        Close("SHUTDOWN IMMEDIATELY");
        Assert.Equal("1,5", Ask("SELECT * FROM u"));
        Db.Run("DROP TABLE u");
        Assert.Equal("key,X\n1,5\n", Read());
        Attach();
        Refuses("SET TABLE t SOURCE HEADER \"a,b\"", "ignore_first");
    }

    [Fact]
    public void SelectIntoTextNamesTheFileAfterTheTable()
    {
        Attach();
        Db.Run("SELECT * INTO TEXT \"My Copy-1\" FROM t; CHECKPOINT");
        Assert.Equal(Read(), Read("my_copy_1.csv").ReplaceLineEndings("\n"));
        Write("mine", "u.csv");
        Refuses("SELECT * INTO TEXT u FROM t", "u.csv", "exists");
        Refuses("SELECT 1 / (id - 2) AS x INTO TEXT v FROM t", "zero");
        Close();
        Assert.Equal(("mine", false), (Read("u.csv"), File.Exists(PathOf("v.csv"))));
    }

    [Fact]
    public void DefaultsApplyWhenTheSourceIsSet()
    {
        Db.Run("SET PROPERTY \"textdb.fs\" ';'; SET PROPERTY \"textdb.ignore_first\" TRUE; SET PROPERTY \"textdb.all_quoted\" TRUE");
        Attach("id;name\n1;a\n");
        Db.Run("SET PROPERTY \"textdb.fs\" '|'; INSERT INTO t VALUES (2, 'b')");
        Close();
        Db.Run("SET TABLE t SOURCE ON");
        Assert.Equal(("1,a; 2,b", "id;name\n1;a\n\"2\";\"b\"\n"), (Ask(), Read()));
        Assert.Equal(
            "t.csv,;,true,true,true,false",
            Ask("SELECT file_path, field_separator, is_ignore_first, is_all_quoted, is_quoted, is_desc "
                + "FROM information_schema.system_texttables"));
    }

    [Theory]
    [InlineData("a|b.c~d\n", ";fs=|;vs=.;lvs=~", "a,b,c,d")]
    [InlineData(" ,\"\",x\"y,\n", ";cache_scale=0;cache_size_scale=0", "NULL,,x\"y,NULL")]
    [InlineData("\"a,b\",c,d\n", ";quoted=false;cache_scale=30", "\"a,b\",c,d")]
    public void TheGuidesFormatsAreRead(string text, string options, string row)
    {
        Attach(text, options, "a CHAR, b VARCHAR, c LONGVARCHAR, d CHAR");
        Assert.Equal(row, Ask());
    }

    [Fact]
    public void IdentityGoesOnFromTheFile()
    {
        Attach("7,a\n", columns: "id IDENTITY, name VARCHAR");
        Db.Run("INSERT INTO t (name) VALUES ('b'); CHECKPOINT");
        File.AppendAllText(PathOf("t.csv"), "20,c\n");
        Db.Run("INSERT INTO t (name) VALUES ('d')");
        Close("SHUTDOWN IMMEDIATELY");
        Db.Run("INSERT INTO t (name) VALUES ('e')");
        Assert.Equal("7,a; 8,b; 20,c; 21,d; 22,e", Ask());
    }

    [Theory]
    [InlineData("MEMORY")]
    [InlineData("CACHED")]
    public void ForeignKeysCrossStores(string store)
    {
        Db.Run($"CREATE {store} TABLE p (name VARCHAR PRIMARY KEY); INSERT INTO p VALUES ('a'), ('b')");
        Attach(columns: "id INT PRIMARY KEY, name VARCHAR REFERENCES p ON DELETE CASCADE ON UPDATE CASCADE");
        Db.Run($"CREATE {store} TABLE c (id INT REFERENCES t ON DELETE SET NULL); INSERT INTO c VALUES (1), (2)");
        Refuses("INSERT INTO t VALUES (3, 'x')", "'x'");
        Refuses("INSERT INTO c VALUES (3)", "3");
        Db.Run("DELETE FROM p WHERE name = 'a'; UPDATE p SET name = 'z'");
        Close();
        Assert.Equal(("2,z\n", "NULL; 2"), (Read(), Ask("SELECT * FROM c ORDER BY id")));
    }

    [Fact]
    public void OnlyAnAdministratorNamesFilesButAnyReaderSeesEdits()
    {
        Attach();
        Db.Run("CREATE VIEW v AS SELECT name FROM t; CREATE USER ann PASSWORD \"\"; GRANT SELECT ON v TO ann");
        Db.Run("CREATE SCHEMA s AUTHORIZATION ann");
        var ann = Connect("User ID=ann");
        Write("5,e\n");
        Assert.Equal("e", ann.Row("SELECT * FROM v"));
        ann.Run("CREATE TEXT TABLE s.u (id INT)");
        string[] statements = ["SET TABLE s.u SOURCE \"t.csv\"", "SET TABLE t SOURCE OFF", "SELECT * INTO TEXT s.w FROM v"];
        Assert.All(statements, sql => Mentions(Assert.Throws<HsqlException>(() => ann.Run(sql)), "DBA"));
    }

    [Fact]
    public void TriggersFireForStatementsAndNotForReadingTheFile()
    {
        var builder = new HsqlDataSourceBuilder(ConnectionString);
        builder.Composition.AddTrigger("stamp", e => e.NewRow!.Set("name", "stamped"));
        using (var source = builder.Build())
        {
            using var db = source.OpenConnection();
            Write("1,a\n");
            db.Run("CREATE TEXT TABLE t (id INT, name VARCHAR)");
            db.Run("CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW QUEUE 0 CALL \"stamp\"");
            db.Run("SET TABLE t SOURCE \"t.csv\"; INSERT INTO t VALUES (2, 'b')");
        }

        Assert.Equal("1,a\n2,stamped\n", Read());
    }

    [Theory]
    [InlineData("SET TABLE t SOURCE \"u.csv\"; INSERT INTO t VALUES (9, 'z')")]
    [InlineData("SET TABLE t SOURCE OFF")]
    [InlineData("DROP TABLE t")]
    [InlineData("ALTER TABLE t DROP COLUMN name")]
    [InlineData("SELECT * INTO TEXT u FROM t")]
    [InlineData("TRUNCATE TABLE t")]
    public void WhatIsRolledBackNeverReachesAFile(string sql)
    {
        Attach();
        Db.Run($"INSERT INTO t VALUES (3, 'c'); START TRANSACTION; {sql}");
        Connect().Run("CHECKPOINT");
        Assert.Equal("1,a\n2,b\n3,c\n", Read());
        Db.Run("ROLLBACK; INSERT INTO t VALUES (4, 'd')");
        Close();
        Assert.Equal(("1,a\n2,b\n3,c\n4,d\n", false), (Read(), File.Exists(PathOf("u.csv"))));
    }

    [Theory]
    [InlineData("readonly=true")]
    [InlineData("hsqldb.files_readonly=true")]
    public void AReadOnlyDatabaseFollowsTheFileAndWritesNothing(string option)
    {
        Attach();
        Reopen(option);
        Refuses("DELETE FROM t", "read");
        Write("5,e\n");
        Assert.Equal("5,e", Ask());
        Close();
        Assert.Equal(["db.properties", "db.script", "t.csv"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void AReadOnlyTableStaysSoWhenItsFileIsReadAgain()
    {
        Attach();
        Db.Run("SET TABLE t READONLY TRUE");
        Write("5,e\n");
        Assert.Equal("5,e", Ask());
        Refuses("DELETE FROM t", "read-only");
        Db.Run("SET TABLE t READONLY FALSE");
        Assert.Equal(1, Db.Run("DELETE FROM t"));
    }

    [Theory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN SCRIPT")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    public void TheFolderCanBeMoved(string shutdown)
    {
        Attach();
        Db.Run("INSERT INTO t VALUES (3, 'c')");
        Close(shutdown);
        Directory.Move(Folder, Folder += "-moved");
        Db.Run("DELETE FROM t WHERE id = 1; CHECKPOINT");
        Assert.Equal("2,b\n3,c\n", Read());
    }

    [Fact]
    public void ABackupHasTheRowsAndTheHeader()
    {
        Attach("key,label\n1,a\n", ";ignore_first=true");
        Db.Run("INSERT INTO t VALUES (2, 'b'); BACKUP DATABASE");
        using (var target = HsqlDataSource.Create($"Data Source=file:{PathOf("../copy/db")}"))
        {
            target.Restore(PathOf("db.backup"));
        }

        Assert.Equal("key,label\n1,a\n2,b\n", Read("../copy/t.csv"));
    }

    [Fact]
    public void AMemoryDatabaseAndATemporaryTableHaveNoSource()
    {
        using var memory = new HsqlConnection($"Data Source=mem:{Guid.NewGuid():N};shutdown=true");
        memory.Open();
        Mentions(Assert.Throws<HsqlException>(() => memory.Run("CREATE TEXT TABLE t (id INT)")), "READ_CSV");
        Db.Run("CREATE TEMP TEXT TABLE t (id INT)");
        Refuses("SET TABLE t SOURCE \"t.csv\"", "Only a TEXT table");
    }
}
