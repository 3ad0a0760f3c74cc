namespace Hsql.Cli.Tests;

/// <summary>Huge statements and values, in a process whose heap is limited to 1 GB.</summary>
public sealed class LimitTests : ToolTest
{
    private const string Table = "CREATE TABLE t (a INT); INSERT INTO t VALUES (1)";

    public LimitTests() => Variables["DOTNET_GCHeapHardLimit"] = "0x40000000";

    [Theory]
    [InlineData("SELECT ", "(", "1", ")", 200_000, "54000")]
    [InlineData("SELECT ", "", "1", "+1", 200_000, "54000")]
    [InlineData("SELECT 1 FROM ", "", "t", ", t", 2000, "54000")]
    [InlineData("SELECT 1 FROM ", "", "t", " JOIN t ON TRUE", 2000, "54000")]
    [InlineData("SELECT 1 FROM t WHERE a IN (", "1,", "1)", "", 10_000_000, "54000")]
    [InlineData("CALL REPEAT('abcdefgh', 2000000000)", "", "", "", 0, "54000")]
    [InlineData("CALL ", "REPEAT(", "'ab'", ", 2000)", 3, "54000")]
    [InlineData("CALL ", "REPLACE(", "'a'", ", 'a', REPEAT('a', 2000))", 3, "54000")]
    [InlineData("CALL CAST('1E999999999' AS DECIMAL)", "", "", "", 0, "22003")]
    public void Statement_past_a_limit_is_refused(string start, string open, string core, string close, int count, string state) =>
        Assert.Contains($"error {state}", Refusal(start + Repeat(open, count) + core + Repeat(close, count)));

    // Whether the heap or the limit on a value gives out first is left open.
    [Fact]
    public void Value_that_keeps_doubling_is_refused() => Assert.Matches(
        "over the limit|not enough memory",
        Refusal($"CREATE TABLE u (s VARCHAR); INSERT INTO u VALUES ('ab'){Repeat("; UPDATE u SET s = s || s", 40)}"));

    [Theory]
    [InlineData("SELECT COUNT(*) FROM t WHERE a = 1", " OR a = 2", "", 20_000, 1)]
    [InlineData("SELECT COUNT(*) FROM t WHERE a IN (1", ", 2", ")", 200_000, 1)]
    [InlineData("SELECT COUNT(*) FROM t WHERE a IN (1", ", 2", ")", 1_999_990, 1)]
    [InlineData("SELECT COUNT(*) FROM t WHERE REPEAT('a', 100000) NOT LIKE '", "%a", "%b'", 60, 1)]
    [InlineData("SELECT COUNT(*) FROM t WHERE a < 1E999999999", "", "", 0, 1)]
    [InlineData("INSERT INTO t VALUES (2)", ", (3)", "; SELECT COUNT(*) FROM t", 99_999, 100_001)]
    [InlineData("", "INSERT INTO t VALUES (2)\n", "SELECT COUNT(*) FROM t", 1_000_000, 1_000_001)]
    public void Large_script_runs(string start, string item, string end, int count, int answer)
    {
        Write("large.sql", $"{Table}; {start}{Repeat(item, count)}{end}");

        Assert.EndsWith($"\n{answer}\n", Succeeded(Run("large.sql", "--format", "csv")));
    }

    [Fact]
    public void String_that_never_closes_is_refused_before_the_script_is_read_to_its_end()
    {
        using (var script = File.Create(Path.Combine(Folder, "open.sql")))
        {
            script.Write("CALL 1;\nCALL '"u8);
            script.SetLength(600_000_000);
        }

        Assert.StartsWith("hsql: open.sql, line 2, column 1: error 54000", Run("open.sql").Errors);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    // The section after the refused one shows that the connection lives on.
    private string Refusal(string sql)
    {
        Write("limit.txt", $"{Table}\n{sql}\n/*r1*/SELECT a FROM t");

        var outcome = Run("test", "limit.txt");

        Assert.EndsWith("2 passed, 1 failed, 0 excluded.\n", outcome.Output + outcome.Errors);
        return outcome.Output;
    }
}
