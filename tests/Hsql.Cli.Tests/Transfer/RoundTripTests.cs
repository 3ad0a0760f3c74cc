using Hsql.Ado;
using Hsql.Tests.Suites;

namespace Hsql.Cli.Tests.Transfer;

public sealed class RoundTripTests : TransferTest
{
    [Theory]
    [InlineData("file:middle")]
    [InlineData("middle.sql")]
    [InlineData("csv:middle")]
    [InlineData("middle.db", "BIG: it is stored as text")]
    public void EveryTypeAndKeyComesBack(string middle, params string[] notes)
    {
        Hsql("a", Sample);
        AssertNotes([.. Copy("file:a", middle), .. Copy(middle, "file:b")], notes);
        AssertIsSample("a", "b");
    }

    [Theory]
    [InlineData("middle.sql")]
    [InlineData("csv:middle")]
    [InlineData("middle.db")]
    public void NulNanosecondsAndOffsetsComeBack(string middle)
    {
        Hsql("a", """
            CREATE TABLE t (v VARCHAR, tz TIMESTAMP WITH TIME ZONE);
            INSERT INTO t VALUES (CONCAT(CHAR(65279), 'a', CHAR(0), 'b'), '2020-01-02 03:04:05.123456789-03:30')
            """);
        AssertNotes([.. Copy("file:a", middle), .. Copy(middle, "file:b")]);
        Assert.Equal(["\uFEFFa\0b | 2020-01-02 03:04:05.123456789-03:30"], Hsql("b", "SELECT * FROM t"));
    }

    [Theory]
    [InlineData("file:middle")]
    [InlineData("middle.sql")]
    public void HsqlKeepsAllThatItDefines(string middle)
    {
        Hsql("a", """
            CREATE ROLE staff; CREATE USER ann PASSWORD ""; GRANT staff TO ann; CREATE SCHEMA s AUTHORIZATION ann;
            CREATE SEQUENCE s.q START WITH 5 INCREMENT BY 2; CREATE ALIAS root FOR "java.lang.Math.sqrt";
            CREATE CACHED TABLE s.c (id INT GENERATED ALWAYS AS IDENTITY (START WITH 3), n INT DEFAULT NEXT VALUE FOR s.q);
            INSERT INTO s.c DEFAULT VALUES; CREATE MEMORY TABLE m (a INT REFERENCES s.c); CREATE TEMP TABLE scratch (a INT);
            SET REFERENTIAL_INTEGRITY FALSE; INSERT INTO m VALUES (99); SET REFERENTIAL_INTEGRITY TRUE;
            CREATE VIEW v AS SELECT * FROM m; GRANT SELECT ON v TO staff; SET TABLE m READONLY TRUE;
            CREATE TRIGGER watch AFTER INSERT ON m CALL "com.example.Watch"; SET PROPERTY "sql.enforce_strict_size" TRUE
            """);
        AssertNotes([.. Copy("file:a", middle), .. Copy(middle, "file:b")], "some rows have no parent");
        Assert.Equal(Hsql("a", "SCRIPT; SELECT * FROM s.c, v"), Hsql("b", "SCRIPT; SELECT * FROM s.c, v"));
    }

    [SkippableFact]
    public void ABaseDocumentBecomesADatabaseThatCanBeChanged()
    {
        File.Copy(SharedFiles.Require("data/hsqldb18/Amourspirit-python-ooouno-ex-liang/liang.odb"), At("liang.odb"));
        AssertNotes(Copy("liang.odb", "file:liang"));
        var tables = Hsql("liang.odb", "SELECT table_name FROM information_schema.tables WHERE table_schema = 'PUBLIC'");
        var everything = string.Concat(tables.Select(table => $"SELECT * FROM \"{table}\";")) + "SCRIPT";
        Assert.Equal(3, tables.Count);
        Assert.Equal(Hsql("liang.odb", everything), Hsql("liang", everything));
        Assert.Equal(["1"], Hsql("liang", "CREATE TABLE t (a INT); INSERT INTO t VALUES (1); SELECT * FROM t"));
    }

    [Fact]
    public void WhatCallsTheApplicationsFunctionIsListed()
    {
        var builder = new HsqlDataSourceBuilder($"Data Source=file:{At("a")}");
        builder.Composition.AddFunction("tenant", () => 7);
        using (var source = builder.Build())
        {
            Query(source.CreateConnection(), """
                CREATE TABLE t (a INT DEFAULT tenant(), b INT DEFAULT 1); CREATE VIEW v AS SELECT tenant() n FROM t;
                INSERT INTO t DEFAULT VALUES
                """);
        }

        AssertNotes(Copy("file:a", "file:b"), "Default of T.A", "View V");
        Assert.Equal(["7 | 1", "NULL | 1"], Hsql("b", "INSERT INTO t DEFAULT VALUES; SELECT * FROM t"));
    }

    [Fact]
    public void ATextTableGetsRowsOfItsOwn()
    {
        Write("t.csv", "1,x\n");
        Hsql("a", "CREATE TEXT TABLE t (a INT, b VARCHAR); SET TABLE t SOURCE \"t.csv\"");
        AssertNotes(Copy("file:a", "file:b"), "CACHED instead of TEXT");
        Assert.Equal(["1 | x"], Hsql("b", "SELECT * FROM t; DELETE FROM t"));
        Assert.Equal("1,x\n", File.ReadAllText(At("t.csv")));
    }

    [Fact]
    public void NamesThatCollideStayApart()
    {
        Hsql("a", """
            CREATE TABLE t (a INT, "a" INT); INSERT INTO t VALUES (1, 2); CREATE TABLE "t" (a INT); CREATE TABLE sqlite_x (a INT);
            CREATE SCHEMA s; CREATE TABLE s.t (a INT); INSERT INTO s.t VALUES (3);
            CREATE VIEW v AS SELECT x."a" AS one, t.a AS two FROM t x, s.t
            """);
        AssertNotes(Copy("file:a", "b.db"), "a_2", "t_2", "_SQLITE_X", "S_T");
        Assert.Equal(["2 | 3"], Sqlite("b.db", "SELECT * FROM v"));
        Copy("file:a", "csv:out");
        Assert.Equal(5, Directory.GetFiles(At("out")).Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    [Fact]
    public void PlainCsvFilesGetTheTypesThatReadCsvFinds()
    {
        Directory.CreateDirectory(At("in"));
        Write("in/sales.csv", "zip;amount;day\n007;1,50;31.12.2024\n");
        AssertNotes(Copy("in", "file:b"));
        Assert.Equal(["007 | 3.00 | 2024"], Hsql("b", "SELECT zip, amount * 2, YEAR(day) FROM sales"));
    }

    [Theory]
    [InlineData("file:b")]
    [InlineData("b.db")]
    public void RowsCanFollowTheirSchema(string target)
    {
        Hsql("a", Sample);
        Copy("file:a", target, schemaOnly: true);
        Assert.Equal(["0"], target == "b.db" ? Sqlite("b.db", "SELECT COUNT(*) FROM hen") : Hsql("b", "SELECT COUNT(*) FROM hen"));
        Copy("file:a", target, dataOnly: true, tables: ["hen", "egg"]);
        Assert.Contains(
            "has rows", Assert.Throws<ToolException>(() => Copy("file:a", target, dataOnly: true)).Message, StringComparison.Ordinal);
        Copy("file:a", target, dataOnly: true, overwrite: true, tables: ["hen", "egg"]);
        Hsql("c", "CREATE TABLE egg (id INT, hen INT); INSERT INTO egg VALUES (7, 99)");
        var orphans = Assert.Throws<ToolException>(() => Copy("file:c", target, dataOnly: true, overwrite: true));
        Assert.Contains("without a parent", orphans.Message, StringComparison.Ordinal);
        Assert.Equal(["7 | 1"], target == "b.db" ? Sqlite("b.db", "SELECT * FROM egg") : Hsql("b", "SELECT * FROM egg"));
    }

    [Fact]
    public void ASelectionListsWhatLosesItsTable()
    {
        Hsql("a", Sample);
        AssertNotes(Copy("file:a", "file:b", tables: ["h*"]), "Foreign key HEN (EGG)", "View LAID");
        Assert.Equal(["2"], Hsql("b", "SELECT COUNT(*) FROM hen"));
        Assert.Throws<HsqlException>(() => Hsql("b", "SELECT * FROM egg"));
    }
}
