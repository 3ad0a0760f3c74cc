using Hsql.Ado;

namespace Hsql.Sql.Tests;

public class LimitTests
{
    public static TheoryData<string, string, string, string> Nestings => new()
    {
        { "SELECT ", "(", "1", ")" },
        { "SELECT ", "", "1", "+1" },
        { "SELECT ", "NOT ", "a", "" },
        { "SELECT ", "- ", "a", "" },
        { "SELECT ", "f(", "1", ")" },
        { "SELECT ", "POSITION(", "a", " IN b)" },
        { "SELECT ", "INTERVAL (", "1", ") DAY" },
        { "SELECT ", "f() OVER (ROWS ", "1", " PRECEDING)" },
        { "SELECT ", "CASE WHEN a THEN ", "1", " END" },
        { "SELECT ", "(SELECT ", "1", ")" },
        { "", "(", "SELECT 1", ")" },
        { "", "", "SELECT 1", " UNION SELECT 1 EXCEPT SELECT 1" },
        { "SELECT * FROM ", "(", "t", ")" },
        { "SELECT * FROM ", "", "t", " JOIN t ON a" },
        { "SELECT * FROM ", "t JOIN ", "t", " ON a" },
        { "SELECT * FROM ", "", "t", ", t" },
    };

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Deep_statement_is_refused_on_a_small_stack(string start, string open, string core, string close)
    {
        var error = OnSmallStack(() => SqlParser.ParseStatement(start + Repeat(open, 200_000) + core + Repeat(close, 200_000)));

        Assert.Equal(SqlError.LimitExceeded, Assert.IsType<HsqlException>(error).Error);
    }

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Statement_within_the_limits_parses_on_a_small_stack(string start, string open, string core, string close) =>
        Assert.Null(OnSmallStack(() => SqlParser.ParseStatement(start + Repeat(open, 250) + core + Repeat(close, 250))));

    [Fact]
    public void Chains_inside_chains_count_together()
    {
        var error =
            Assert.Throws<HsqlException>(() => SqlParser.ParseExpression(Repeat("(", 100) + "1" + Repeat(Repeat("+1", 100) + ")", 100)));

        Assert.Equal(SqlError.LimitExceeded, error.Error);
    }

    [Theory]
    [InlineData("SELECT a = 0", " OR a = 1", "", 20_000)]
    [InlineData("SELECT a IN (0", ", -1", ")", 200_000)]
    [InlineData("VALUES (0, 'a')", ", (1, 'b')", "", 100_000)]
    [InlineData("SELECT 0", " UNION ALL SELECT 1", "", 20_000)]
    [InlineData("SELECT CASE a", " WHEN 1 THEN 2", " END", 20_000)]
    public void Long_lists_stay_flat(string start, string item, string end, int count)
    {
        var sql = start + Repeat(item, count) + end;

        Assert.Null(OnSmallStack(() => Assert.Equal(sql, SqlParser.ParseStatement(sql).ToString(), ignoreCase: true)));
    }

    [Fact]
    public void Tree_built_by_hand_cannot_overflow_the_stack()
    {
        // The depth is on the left, since the JIT may turn a walk of each node's last child into tail calls, which use no stack.
        static Expression Deep() => Enumerable.Range(0, 100_000).Aggregate(
            (Expression)new DefaultExpression(),
            (inner, _) => new ComparisonExpression(ComparisonOperator.Equal, inner, new DefaultExpression()));

        Assert.IsType<HsqlException>(OnSmallStack(() => SqlPrinter.Print(Deep())));
        Assert.IsType<HsqlException>(OnSmallStack(() => _ = Deep().GetHashCode()));
        Assert.IsType<HsqlException>(OnSmallStack(() => _ = Deep().Equals(Deep())));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static Exception? OnSmallStack(Action action)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(action), 256 * 1024);
        thread.Start();
        thread.Join();
        return error;
    }
}
