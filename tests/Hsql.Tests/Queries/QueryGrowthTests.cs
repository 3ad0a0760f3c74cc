using Hsql.Tests.Support;

namespace Hsql.Tests.Queries;

/// <summary>Queries that would not end if their work grew quadratically or exponentially.</summary>
public sealed class QueryGrowthTests
{
    private const string Numbers = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000)";

    [Theory]
    [InlineData("SELECT MAX(s) FROM (SELECT SUM(i) OVER (ORDER BY i) AS s FROM t)", "5000050000")]
    [InlineData("SELECT MAX(m) FROM (SELECT MIN(i) OVER (ORDER BY i ROWS 50000 PRECEDING) AS m FROM t)", "50000")]
    [InlineData("SELECT MAX(c) FROM (SELECT COUNT(*) OVER (ORDER BY i RANGE 60000 PRECEDING EXCLUDE GROUP) AS c FROM t)", "60000")]
    [InlineData("SELECT COUNT(*) FROM t WHERE EXISTS (SELECT * FROM t u WHERE u.i = t.i * 2)", "50000")]
    [InlineData("SELECT SUM((SELECT COUNT(*) FROM t u WHERE u.i = t.i + 1)) FROM t", "99999")]
    [InlineData("SELECT COUNT(*) FROM t WHERE (i, i) IN (SELECT i + 5, i + 5 FROM t)", "99995")]
    public void Windows_and_subqueries_cover_a_large_table_without_an_index(string query, string expected)
    {
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        connection.Run($"CREATE TABLE t(i INT); INSERT INTO t {Numbers} SELECT i FROM n");
        Assert.Equal(expected, connection.Row(query));
    }

    [Fact]
    public void Common_tables_that_double_at_each_level_are_computed_once_each()
    {
        using var database = TestDatabase.InMemory();
        var levels = Enumerable.Range(1, 60).Select(i => $"c{i} AS (SELECT a.x + b.x AS x FROM c{i - 1} a, c{i - 1} b)");
        Assert.Equal($"{1L << 60}", database.Connect().Row($"WITH c0 AS (SELECT 1 AS x), {string.Join(", ", levels)} SELECT x FROM c60"));
    }

    [Fact]
    public void Only_the_innermost_of_many_nested_subqueries_are_planned_again_as_joins()
    {
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        connection.Run($"CREATE TABLE t(i INT); INSERT INTO t {Numbers} SELECT i FROM n LIMIT 100");
        string Nested(int depth) =>
            Enumerable.Range(0, depth).Aggregate("SELECT i FROM t WHERE i > 97", (inner, _) => $"SELECT i FROM t WHERE i IN ({inner})");
        int Joins(int depth) => connection.Rows($"EXPLAIN PLAN FOR {Nested(depth)}")
            .Count(line => line.Contains("join", StringComparison.OrdinalIgnoreCase));

        Assert.Equal((4, 8, 8), (Joins(4), Joins(20), Joins(40)));
        Assert.Equal(["98", "99", "100"], connection.Rows($"{Nested(40)} ORDER BY i"));
    }

    [Fact]
    public void Views_that_double_at_each_level_meet_a_limit()
    {
        using var database = TestDatabase.InMemory();
        var levels = Enumerable.Range(1, 60).Select(i => $"CREATE VIEW v{i} AS SELECT a.x FROM v{i - 1} a, v{i - 1} b;");
        database.Connect().Fails("54000", $"CREATE VIEW v0 AS SELECT 1 AS x; {string.Concat(levels)}");
    }

    [Fact]
    public void Rows_nested_in_their_own_comparisons_meet_a_limit()
    {
        using var database = TestDatabase.InMemory();
        var nested = Enumerable.Range(0, 60).Aggregate("x", (inner, _) => $"({inner}, 1) < (x, 2)");
        database.Connect().Fails("54000", $"SELECT {nested} FROM (VALUES (TRUE)) v(x)");
    }

    [Fact]
    public void A_reopened_plan_sees_new_rows_in_its_common_tables_and_lookups()
    {
        const string Query = "WITH c AS (SELECT i FROM t) SELECT COUNT(*) FROM c WHERE EXISTS (SELECT * FROM c d WHERE d.i = c.i + 1)";
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        connection.Run($"CREATE TABLE t(i INT); INSERT INTO t {Numbers} SELECT i FROM n LIMIT 50");
        Assert.Equal("49", connection.Row(Query));
        connection.Run("DELETE FROM t WHERE i = 40");
        Assert.Equal("47", connection.Row(Query));
    }
}
