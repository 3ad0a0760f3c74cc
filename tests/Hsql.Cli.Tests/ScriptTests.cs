using System.Text;
using Hsql.Tests.Suites;

namespace Hsql.Cli.Tests;

public class ScriptTests : ToolTest
{
    [Fact]
    public void Files_run_in_order_and_then_the_sql_option()
    {
        Write("a.sql", "CREATE TABLE t (a INT)");
        Write("b.txt", "INSERT INTO t VALUES (1); SELECT * FROM t");

        Assert.Equal(new(0, "A\n1\n\nB\n2\n", ""), Run("--sql", "SELECT a + 1 b FROM t", "a.sql", "b.txt", "--format", "csv"));
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Fact]
    public void Error_names_its_place_and_stops_the_run()
    {
        Write(
            "bad.sql", "CREATE TABLE t (a INT);\r\n-- note\r\nINSERT INTO t VALUES (1); SELECT nope FROM t;\r\nINSERT INTO t VALUES (2);");

        var outcome = Run("file:db", "bad.sql");

        Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith("hsql: bad.sql, line 3, column 34: error S0022:", outcome.Errors);
        Assert.Equal("A\n1\n", Run("db", "--format", "csv", "--sql", "SELECT * FROM t").Output);
    }

    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encoding_is_detected(string name, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var script = $"/*{new string(' ', 65_523)}*/SELECT 'é€' a;\r\n";

        var outcome = Finish(Start("--format", "csv"), [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(script)]);

        Assert.Equal("A\né€\n", Succeeded(outcome));
    }

    [Fact]
    public void Mixed_encodings_are_refused()
    {
        var outcome = Finish(Start(), [.. "CALL 'é';\nCALL '"u8, 0xE9, .. "';"u8]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("line 2: The bytes E9 are not valid utf-8", outcome.Errors);
    }

    [Theory]
    [InlineData("setpu.sql")]
    [InlineData("setup.sq")]
    [InlineData("setup")]
    [InlineData("file:db", "setpu.sql")]
    [InlineData("--fromat", "setup.sql")]
    [InlineData("db", "--format", "xml")]
    [InlineData("manger")]
    [InlineData("version")]
    [InlineData("sqlite:shop.db")]
    [InlineData("127.0.0.1:9001/xdb")]
    public void Mistyped_argument_creates_no_database(params string[] arguments)
    {
        Write("setup.sql", "CALL 1");

        var outcome = Run(arguments);

        Assert.Equal((true, "", true), (outcome.ExitCode != 0, outcome.Output, outcome.Errors != ""));
        Assert.Single(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void Creating_a_database_from_a_bare_path_is_announced() => Assert.Contains("Created the database shop", Run("shop").Errors);

    [Fact]
    public void Source_with_a_scheme_carries_properties()
    {
        Assert.Contains("does not exist", Run("file:shop;ifexists=true").Errors);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [SkippableFact]
    public void Base_document_needs_no_scheme()
    {
        File.Copy(SharedFiles.Require("data/hsqldb18/Amourspirit-python-ooouno-ex-liang/liang.odb"), Path.Combine(Folder, "liang.odb"));

        Assert.Equal("N\n3\n", Succeeded(Run("liang.odb", "--format", "csv", "--sql", "SELECT COUNT(*) n FROM \"Course\"")));
    }

    [Fact]
    public void Leaving_with_uncommitted_work_says_so()
    {
        var outcome = Run("file:db", "--sql", "CREATE TABLE t (a INT); START TRANSACTION; INSERT INTO t VALUES (1)");

        Assert.Contains("rolled back", outcome.Errors);
        Assert.Equal(new(0, "A\n", ""), Run("file:db", "--format", "csv", "--sql", "SELECT * FROM t"));
    }

    [Fact]
    public void Wrong_password_is_an_error()
    {
        Succeeded(Run("file:db", "--sql", "CHECKPOINT"));

        Assert.Equal(1, Run("file:db", "--user", "sa", "--password", "@wrong", "--sql", "CALL 1").ExitCode);
    }

    [SkippableFact]
    public void Chinook_loads_unchanged_and_answers_in_a_new_process()
    {
        const string Queries = """
            SELECT SUM("Total") total FROM "Invoice";
            SELECT g."Name", SUM(l."UnitPrice" * l."Quantity") sales
            FROM "InvoiceLine" l JOIN "Track" t ON t."TrackId" = l."TrackId" JOIN "Genre" g ON g."GenreId" = t."GenreId"
            GROUP BY g."Name" ORDER BY sales DESC LIMIT 3
            """;
        Succeeded(Run("file:chinook", SharedFiles.Require("data/chinook/Chinook_Db2.sql")));

        Assert.Equal(
            "TOTAL\n2328.60\n\nName,SALES\nRock,826.65\nLatin,382.14\nMetal,261.36\n",
            Succeeded(Run("file:chinook", "--format", "csv", "--sql", Queries)));
    }
}
