using System.Text.Json;

namespace Hsql.Cli.Tests;

public class FormatTests : ToolTest
{
    [Fact]
    public void Table_aligns_wide_characters_and_spells_out_controls() => Assert.Equal(
        """
        NAME         N
        ---------  ---
        日本語       1
        \u001B[2J  200
        NULL         3

        """.ReplaceLineEndings("\n"),
        Print("table", "SELECT * FROM (VALUES ('日本語', 1), ('\e[2J', 200), (NULL, 3)) v (name, n)"));

    [Fact]
    public void Csv_tells_null_from_empty_text() => Assert.Equal(
        "A,B,C,\"d,e\"\n,\"\",\"x\"\"\ny\",1.50\n",
        Print("csv", "SELECT NULL a, '' b, 'x\"\ny' c, 1.50 \"d,e\""));

    [Theory]
    [InlineData("csv", "=a,B,C,D,E\n=1+1,-2,-2,\" @x\",a=b\n")]
    [InlineData("spreadsheet", "'=a,B,C,D,E\n'=1+1,-2,'-2,' @x,a=b\n")]
    public void Formulas_are_escaped_only_on_request(string format, string expected) =>
        Assert.Equal(expected, Print(format, "SELECT '=1+1' \"=a\", -2 b, '-2' c, ' @x' d, 'a=b' e"));

    [Fact]
    public void Transfer_for_a_spreadsheet_writes_no_formulas()
    {
        Write("dump.sql", "CREATE TABLE t (v VARCHAR, n INT); INSERT INTO t VALUES ('=1+1', -2);");

        Succeeded(Run("transfer", "dump.sql", "csv:out", "--spreadsheet"));

        Assert.Equal("V,N\n'=1+1,-2\n", File.ReadAllText(Directory.GetFiles(Path.Combine(Folder, "out"), "*.csv").Single()));
    }

    [Fact]
    public void Json_keeps_digits_repeated_names_and_NaN()
    {
        const string Digits = "123456789012345678901234567890123456789.10";
        using var json = JsonDocument.Parse(Print("json", $"SELECT {Digits} a, 0E0/0E0 a, TRUE a_2, NULL b, '\"\n' c, 1E100 d"));

        Assert.Equal(
            [$"A={Digits}", "A_3=\"NaN\"", "A_2=true", "B=null", "C=\"\\\"\\n\"", "D=1.0E100"],
            json.RootElement[0].EnumerateObject().Select(member => $"{member.Name}={member.Value.GetRawText()}"));
    }

    [Fact]
    public void Json_of_no_rows_is_an_empty_array() => Assert.Equal("[]\n", Print("json", "CREATE TABLE t (a INT); SELECT * FROM t"));

    [Fact]
    public void Html_escapes_names_and_values()
    {
        var html = Print("html", "SELECT '<img src=x>&' \"<b>\"");

        Assert.Contains("<th>&lt;b&gt;</th>", html);
        Assert.Contains("<td>&lt;img src=x&gt;&amp;</td>", html);
    }
}
