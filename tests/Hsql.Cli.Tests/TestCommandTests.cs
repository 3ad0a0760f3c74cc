using System.Text;

namespace Hsql.Cli.Tests;

public class TestCommandTests : ToolTest
{
    private const string Passing = """
        -- Every kind of section.
        /*s*/DROP TABLE t
        CREATE TABLE t (a INT, -- a comment ends with its line
          b VARCHAR(9))

        /*u2*/INSERT INTO t VALUES (1, 'é '), (2, NULL);
        /*u0*/DELETE FROM t WHERE a = 3; COMMIT; -- the last statement counts
        /*c2*/SELECT * /* all */ FROM t
        /*e*/SELECT c FROM t
        /*r1,é */SELECT * FROM t WHERE a = 1
        /*r
         2,null
        -- between rows
         1,x
        */SELECT a, REPLACE(b, 'é ', 'x') FROM t
         ORDER BY a DESC
        """;

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("latin1", "\r")]
    public void Passing_script_prints_only_the_summary(string encoding, string lineEnd)
    {
        File.WriteAllText(Path.Combine(Folder, "a.txt"), Passing.ReplaceLineEndings(lineEnd), Encoding.GetEncoding(encoding));

        Assert.Equal("8 passed, 0 failed, 0 excluded.\n", Succeeded(Run("test", "a.txt")));
    }

    [Fact]
    public void Each_failure_names_its_line_and_both_results()
    {
        Write("a.txt", "/*r1,2*/SELECT 1,\n 3\n/*C9*/CALL 1\n/*e*/CALL 1\n/*u1*/CALL 1\n/*r1*/VALUES 1, 2\n/*c0*/COMMIT\nCALL 1\n");
        const string Report = """
            a.txt:1: SELECT 1, 3
              expected: row 1 to be 1,2
              actual:   1,3
            a.txt:3: excluded
            a.txt:4: CALL 1
              expected: an error
              actual:   1 row
            a.txt:5: CALL 1
              expected: an update count of 1
              actual:   1 row
            a.txt:6: VALUES 1, 2
              expected: 1 row
              actual:   2 rows
            a.txt:7: COMMIT
              expected: 0 rows
              actual:   an update count of 0
            1 passed, 5 failed, 1 excluded.

            """;

        Assert.Equal(new(1, Report.ReplaceLineEndings("\n"), ""), Run("test", "a.txt"));
    }

    [Fact]
    public void Mistyped_prefix_fails()
    {
        Write("a.txt", "/*x*/CALL 1\n/*c*/CALL 1\n/*r1 CALL 1\n/* remark */CALL 1\n/*e/CALL 1");

        Assert.EndsWith("2 passed, 3 failed, 0 excluded.\n", Run("test", "a.txt").Output);
    }

    [Fact]
    public void Each_file_has_a_new_connection_to_the_source()
    {
        Write("a.txt", "CREATE TABLE t (a INT)\nSHUTDOWN\n/*e*/CALL 1");
        Write("b.txt", "SET AUTOCOMMIT FALSE\n/*u1*/INSERT INTO t VALUES (1)");
        Write("c.txt", "/*c0*/SELECT * FROM t");

        Assert.Equal("6 passed, 0 failed, 0 excluded.\n", Succeeded(Run("test", "--source", "file:db", "a.txt", "b.txt", "c.txt")));
    }

    [Theory]
    [InlineData("test", "--source", "file:db", "a.txt", "missing.txt")]
    [InlineData("file:db", "test", "a.txt")]
    [InlineData("test")]
    public void Wrong_arguments_run_nothing(params string[] arguments)
    {
        Write("a.txt", "CALL 1");

        var outcome = Run(arguments);

        Assert.Equal((true, ""), (outcome.ExitCode != 0, outcome.Output));
        Assert.Single(Directory.GetFileSystemEntries(Folder));
    }
}
