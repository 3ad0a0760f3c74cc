using Hsql.Ado;

namespace Hsql.Sql.Tests;

/// <summary>Scripts without semicolons that are longer than one statement may be.</summary>
public class LongScriptTests
{
    private const int MaxLength = 50_000;

    private static readonly string[] Samples =
    [
        "INSERT INTO t SELECT 'it''s; here', ? FROM u", "DELETE FROM t /* ; */ WHERE a = 1", "SELECT a", "COMMIT", "UPDATE t SET a = 1",
        $"CALL a IN (0{string.Concat(Enumerable.Repeat(", 1", 3000))})", "SET AUTOCOMMIT TRUE -- ;",
    ];

    private static readonly string[] Lines = [.. Enumerable.Range(0, 700).Select(i => Samples[i % Samples.Length])];

    [Fact]
    public void Window_finds_each_statement_and_numbers_its_parameters_from_zero()
    {
        var text = string.Join('\n', Lines);
        var window = new StatementWindow(text, new Lexer(text), MaxLength);

        Assert.All(Lines, line => Assert.Equal(SqlParser.ParseStatement(line), window.Read(out _)));
        Assert.True(window.IsFinished);
    }

    [Fact]
    public void Splitter_cuts_between_statements()
    {
        var pieces = ScriptSplitter.Split(new StringReader(string.Join('\n', Lines)), MaxLength).ToList();

        Assert.True(pieces.Count > 1);
        Assert.Equal(Lines, pieces.SelectMany(piece => piece.Text.TrimEnd().Split('\n')));
        Assert.All(pieces, piece => Assert.StartsWith(Lines[piece.Start.Line - 1], piece.Text));
    }

    [Theory]
    [InlineData("SELECT FROM", "", "37000")]
    [InlineData("CALL '", "", "54000")]
    [InlineData("CALL 1 IN (", "1,", "54000")]
    public void Splitter_gives_the_statements_before_a_bad_one(string start, string item, string state)
    {
        var script = $"CALL 0\n{string.Concat(Enumerable.Repeat("COMMIT\n", 20))}SET MAXROWS 1\n{start}"
            + string.Concat(Enumerable.Repeat(item == "" ? " x" : item, 2 * MaxLength));
        List<ScriptPiece> pieces = [];

        var error = Assert.Throws<HsqlException>(() => pieces.AddRange(ScriptSplitter.Split(new StringReader(script), MaxLength)));

        Assert.Equal(state, error.SqlState);
        Assert.StartsWith("CALL 0\nCOMMIT", Assert.Single(pieces).Text);
    }
}
