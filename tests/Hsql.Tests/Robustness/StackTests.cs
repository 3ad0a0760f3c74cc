using System.Data.Common;
using Hsql.Ado;
using Hsql.Sql;
using Hsql.Tests.Support;

namespace Hsql.Tests.Robustness;

/// <summary>A stack overflow would end the host's process, so no statement may cause one on any thread.</summary>
public sealed class StackTests : IDisposable
{
    private const int SmallStack = 256 << 10;
    private const int LargeStack = 16 << 20;

    private readonly TestDatabase _database = TestDatabase.InMemory();
    private readonly DbConnection _connection;

    public StackTests()
    {
        _connection = _database.Connect();
        _connection.Run("CREATE TABLE t (a INT PRIMARY KEY); INSERT INTO t VALUES (1)");
    }

    public static TheoryData<string, string, string, string> Nestings => new()
    {
        { "SELECT ", "(", "a", ")" },
        { "SELECT ", "", "a", " + a" },
        { "SELECT ", "", "a", " || a" },
        { "SELECT ", "- ", "a", "" },
        { "SELECT ", "ABS(", "a", ")" },
        { "SELECT ", "COALESCE(NULL, ", "a", ")" },
        { "SELECT ", "CAST(", "a", " AS DOUBLE)" },
        { "SELECT ", "CASE WHEN a = 1 THEN ", "a", " END" },
        { "SELECT ", "(SELECT ", "a", ")" },
        { "SELECT SUM(a) + ", "", "1", " + MAX(a)" },
        { "SELECT a FROM t WHERE ", "NOT ", "a = 1", "" },
        { "SELECT a FROM t WHERE ", "(a = 2 OR a = 1 AND ", "a = 1", ")" },
        { "SELECT a FROM t WHERE ", "EXISTS (SELECT 1 FROM t WHERE ", "a = 1", ")" },
        { "SELECT a FROM t WHERE a IN ", "(SELECT 1 WHERE 1 IN ", "(1)", ")" },
        { "SELECT a FROM t WHERE a IN ", "(SELECT a FROM t WHERE a IN ", "(1)", ")" },
        { "SELECT a FROM ", "(SELECT a + 1 a FROM ", "t", ")" },
        { "SELECT a FROM ", "(SELECT MAX(a) a FROM ", "t", " ORDER BY 1 LIMIT 1)" },
        { "SELECT a FROM ", "(WITH w AS (SELECT a FROM ", "t", ") SELECT a FROM w)" },
        { "SELECT 1 FROM ", "", "t", " LEFT JOIN (VALUES 1) ON TRUE" },
        { "SELECT 1 FROM ", "", "t", ", (VALUES 1)" },
        { "", "", "SELECT a FROM t", " UNION SELECT 1 EXCEPT SELECT 2" },
        { "UPDATE t SET a = ", "", "a", " * a" },
    };

    public void Dispose() => _database.Dispose();

    [Theory]
    [InlineData("SELECT COUNT(*) FROM t WHERE a = 0", " OR a = #", "", 20_000, "1")]
    [InlineData("SELECT COUNT(*) FROM t WHERE a IN (0", ", #", ")", 200_000, "1")]
    [InlineData("INSERT INTO t VALUES (0)", ", (-#)", "; SELECT COUNT(*) FROM t", 99_999, "100001")]
    public void Long_list_runs_on_a_small_stack(string start, string item, string end, int count, string answer)
    {
        var sql = start + string.Concat(Enumerable.Range(1, count).Select(i => item.Replace("#", $"{i}"))) + end;

        Assert.Null(OnStack(SmallStack, () => Assert.Equal(answer, _connection.Row(sql))));
    }

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Deepest_statement_runs_or_is_refused_on_any_stack(string start, string open, string core, string close)
    {
        string Sql(int depth) => $"{start}{string.Concat(Enumerable.Repeat(open, depth))}{core}"
            + $"{string.Concat(Enumerable.Repeat(close, depth))}{(start.Contains("FROM") || !start.StartsWith('S') ? "" : " FROM t")}";
        var sql = Sql(Deepest(Sql));

        // A plan made on a large stack is cached, and then run on the small one.
        Assert.True(OnStack(SmallStack, () => _connection.Rows(sql)) is null or HsqlException { SqlState: "54000" });
        Assert.Null(OnStack(LargeStack, () => _connection.Rows(sql)));
        Assert.True(OnStack(SmallStack, () => _connection.Rows(sql)) is null or HsqlException { SqlState: "54000" });
        Assert.Equal("1", _connection.Row("SELECT a FROM t"));
    }

    private static int Deepest(Func<int, string> sql)
    {
        var (accepted, refused) = (1, SqlLimits.MaxDepth + 1);
        while (refused - accepted > 1)
        {
            var depth = (accepted + refused) / 2;
            var parses = Record.Exception(() => SqlParser.ParseStatement(sql(depth))) is null;
            (accepted, refused) = parses ? (depth, refused) : (accepted, depth);
        }

        return accepted;
    }

    private static Exception? OnStack(int size, Action action)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(action), size);
        thread.Start();
        thread.Join();
        return error;
    }
}
