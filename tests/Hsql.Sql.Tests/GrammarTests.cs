using Hsql.Ado;

namespace Hsql.Sql.Tests;

public class GrammarTests
{
    public static IEnumerable<string> Lines => File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Statements.sql")).Skip(1);

    public static TheoryData<string> Samples => [.. Lines];

    [Theory]
    [MemberData(nameof(Samples))]
    public void Statement_prints_in_its_plain_form_and_parses_back(string sample)
    {
        var forms = sample.Split(" => ");
        var statement = SqlParser.ParseStatement(forms[0]);

        Assert.Equal(forms[^1], statement.ToString());
        Assert.Equal(statement, SqlParser.ParseStatement(forms[^1]));
        Assert.Equal(SourcePosition.Start with { Column = statement.Position.Column }, statement.Position);
    }

    [Fact]
    public void Semicolons_are_optional()
    {
        const string Script = "SELECT * FROM t DELETE FROM t COMMIT SELECT a SET AUTOCOMMIT TRUE;; UPDATE t SET a = 1 CALL 1 SHUTDOWN";

        Assert.Equal(8, SqlParser.ParseScript(Script).Count);
    }

    [Theory]
    [InlineData("SELECT * FORM t", 1, 10, "Did you mean FROM?")]
    [InlineData("SELECT 1,\r\n  FROM t", 2, 3, "Unexpected keyword FROM: expected an expression")]
    [InlineData("SELECT (1", 1, 10, "Unexpected end of the text: expected an operator, ',' or ')'")]
    [InlineData("DELETE FROM t wher a = 1", 1, 20, "WHERE")]
    [InlineData("SELECT a FROM t ORDER a", 1, 23, "expected BY")]
    [InlineData("SELECT 'a\nb', 'c", 2, 5, "not closed")]
    [InlineData("SELECT 1 /* a", 1, 10, "not closed")]
    [InlineData("SELECT a FROM t FOR UPDATE", 1, 21, "FOR UPDATE is not supported")]
    [InlineData("SELECT a::text", 1, 9, "Write CAST")]
    [InlineData("INSERT INTO t VALUES (1) on conflict DO NOTHING", 1, 26, "Use MERGE")]
    [InlineData("CREATE TABLE t (a INT AUTOINCREMENT)", 1, 23, "Write IDENTITY")]
    [InlineData("SELECT 0x1F", 1, 8, "Malformed number 0x1F")]
    [InlineData("SELECT X'ABC'", 1, 8, "hexadecimal")]
    [InlineData("SELECT `a`", 1, 8, "double quotes")]
    [InlineData("SELECT \0", 1, 8, "U+0000")]
    [InlineData("SELECT DATE '2021-02-30'", 1, 13, "2021-02-30")]
    [InlineData("SELECT INTERVAL '1:60' HOUR TO MINUTE", 1, 32, "'1:60' is not an interval HOUR TO MINUTE")]
    [InlineData("CREATE TABLE t (a INTEGR)", 1, 19, "Did you mean INTEGER?")]
    [InlineData("CREATE TABLE t (a INT(5))", 1, 24, "takes no size")]
    [InlineData("INSERT INTO t SELECT a INTO u FROM t", 1, 29, "INTO")]
    [InlineData("SET LOGSIZE 99999999999", 1, 13, "from 0 to 2147483647")]
    public void Error_says_where_and_why(string sql, int line, int column, string reason)
    {
        var error = Assert.Throws<HsqlException>(() => SqlParser.ParseScript(sql));

        Assert.Contains(reason, error.Message);
        Assert.Contains($"line {line}, column {column}", error.Message);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Theory]
    [InlineData("INTERVAL '1 02:03:04.5' DAY TO SECOND", "1.02:03:04.5")]
    [InlineData("INTERVAL -'36:30' HOUR TO MINUTE", "-1.12:30:00")]
    [InlineData("INTERVAL '2 03' DAY(3) TO HOUR", "2.03:00:00")]
    public void Interval_of_several_fields_is_a_literal(string sql, string expected)
    {
        var literal = new LiteralExpression(SqlValue.From(TimeSpan.Parse(expected, System.Globalization.CultureInfo.InvariantCulture)));

        Assert.Equal(literal, SqlParser.ParseExpression(sql));
    }

    [Fact]
    public void Nodes_know_their_place_but_compare_without_it()
    {
        var condition = (NotExpression)SqlParser.ParseExpression("a\n  NOT IN ((b), 2)");
        var list = (InExpression)condition.Operand;
        var same = SqlParser.ParseExpression("NOT A IN (\"B\", 2)");

        Assert.Equal([new(2, 3), new(1, 1), new SourcePosition(2, 12)], [list.Position, list.Operand.Position, list.Items[0].Position]);
        Assert.Equal((same, same.GetHashCode()), (condition, condition.GetHashCode()));
        Assert.NotEqual(SqlParser.ParseExpression("1.0"), SqlParser.ParseExpression("1.00"));
    }

    [Fact]
    public void A_repeated_parameter_name_keeps_its_index()
    {
        var row = (RowExpression)SqlParser.ParseExpression("(?, @a, ?, @A)");

        Assert.Equal([0, 1, 2, 1], row.Items.Select(item => ((ParameterExpression)item).Index));
    }

    [Fact]
    public void Caller_can_turn_literals_into_parameters_and_parse_before_a_bad_token()
    {
        const string Text = "CALL 'a' + 2 CALL #";
        var tokens = LexerTests.Tokens(Text);
        tokens[1] = tokens[1] with { Kind = TokenKind.Parameter, ParameterIndex = 7 };

        var call = (CallStatement)SqlParser.ParseStatement(Text, tokens, out var used);

        Assert.Equal((new ParameterExpression(7), 4), (((ArithmeticExpression)call.Expression).Left, used));
        Assert.Equal("a", tokens[1].GetValue(Text).AsText);
    }
}
