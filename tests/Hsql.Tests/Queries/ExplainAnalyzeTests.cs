using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Queries;

public sealed class ExplainAnalyzeTests : IDisposable
{
    private readonly TestDatabase _database = TestDatabase.InMemory();
    private readonly HsqlConnection _connection;

    public ExplainAnalyzeTests()
    {
        _connection = _database.Connect();
        _connection.Run("CREATE TABLE t(id INT PRIMARY KEY, x INT); INSERT INTO t VALUES (1, 10), (2, 20), (3, 30)");
    }

    public void Dispose() => _database.Dispose();

    [Fact]
    public void It_gives_the_lines_of_the_plan_with_the_rows_and_loops_of_each()
    {
        const string Query = "SELECT (SELECT u.x FROM t u WHERE u.id = t.id + 1) FROM t WHERE x > ?";
        var steps = _connection.Analyze(Query, 10);
        Assert.Equal(_connection.Rows($"EXPLAIN {Query}", 10), steps.Select(step => step.Text));
        Assert.Equal((2, 1), (steps[0].Actual, steps[0].Loops));
        Assert.Equal((1, 1, 2), (steps[^1].Estimated, steps[^1].Actual, steps[^1].Loops));
    }

    [Fact]
    public void A_change_is_applied_in_the_transaction_and_plain_EXPLAIN_changes_nothing()
    {
        _connection.Run("EXPLAIN DELETE FROM t; START TRANSACTION");
        Assert.Equal(2, _connection.Analyze("UPDATE t SET x = 0 WHERE id > 1")[0].Actual);
        Assert.Equal("10", _connection.Row("SELECT SUM(x) FROM t"));
        _connection.Run("ROLLBACK");
        Assert.Equal("60", _connection.Row("SELECT SUM(x) FROM t"));
    }

    [Fact]
    public void It_fails_where_the_statement_would()
    {
        _connection.Fails("22012", "EXPLAIN ANALYZE SELECT 1 / (x - 20) FROM t");
        _connection.Run("CREATE USER reader PASSWORD 'p'; GRANT SELECT ON t TO reader; CONNECT USER reader PASSWORD 'p'");
        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => _connection.Analyze("DELETE FROM t")).Error);
        Assert.Equal(3, _connection.Analyze("SELECT * FROM t")[0].Actual);
    }

    [Fact]
    public void Endless_rows_meet_the_timeout()
    {
        using var command = _connection.Command(
            "EXPLAIN ANALYZE WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n");
        command.CommandTimeout = 1;
        Assert.Equal(SqlError.Cancelled, Assert.Throws<HsqlException>(() => command.ExecuteNonQuery()).Error);
    }
}
