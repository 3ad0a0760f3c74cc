using System.Data.Common;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Queries;

public sealed class LargeQueryTests : IDisposable
{
    private readonly TestDatabase _database = TestDatabase.InMemory();
    private readonly DbConnection _connection;

    public LargeQueryTests()
    {
        _connection = _database.Connect();
        _connection.Run($"CREATE TABLE t(id INT PRIMARY KEY, n INT); INSERT INTO t VALUES {Repeat(3000, i => $"({i}, {i})", ", ")}");
    }

    public void Dispose() => _database.Dispose();

    [Theory]
    [InlineData("id = {0}")]
    [InlineData("n = {0}")]
    [InlineData("n + 0 = {0}")]
    public void Twenty_thousand_ORs_work(string term) => Assert.Equal(
        "10",
        _connection.Row($"SELECT COUNT(*) FROM t WHERE id < 20 AND ({Repeat(20_000, i => term.Replace("{0}", $"{2 * i}"), " OR ")})"));

    [Theory]
    [InlineData("id")]
    [InlineData("n")]
    public void A_list_of_two_hundred_thousand_items_works(string column) =>
        Assert.Equal("1500", _connection.Row($"SELECT COUNT(*) FROM t WHERE {column} IN ({Repeat(200_000, i => $"{2 * i}", ",")})"));

    [Fact]
    public void A_hundred_thousand_rows_of_values_work() =>
        Assert.Equal("100000", _connection.Row($"SELECT COUNT(DISTINCT c1) FROM (VALUES {Repeat(100_000, i => $"({i * 7919L})", ",")})"));

    [Fact]
    public void Thousands_of_unions_work() =>
        Assert.Equal("50", _connection.Row($"SELECT COUNT(*) FROM ({Repeat(5000, i => $"SELECT {i % 50}", " UNION ")})"));

    [Fact]
    public void Two_hundred_tables_join_in_any_written_order()
    {
        var tables = Repeat(200, i => $"t t{i * 37 % 200}", ", ");
        var chain = Repeat(199, i => $"t{i}.n + 1 = t{i + 1}.id", " AND ");
        Assert.Equal("204", _connection.Row($"SELECT t199.n FROM {tables} WHERE {chain} AND t0.id = 5"));
    }

    [Fact]
    public void Like_does_not_backtrack() =>
        Assert.Equal("false", _connection.Row($"SELECT REPEAT('a', 10000) LIKE '{Repeat(60, _ => "%a_", "")}%b%'"));

    [Fact]
    public void Nested_reuse_of_a_value_does_not_double_the_work() =>
        Assert.Equal("7", _connection.Row($"SELECT {Repeat(100, _ => "NULLIF(", "")}n{Repeat(100, _ => ", 0)", "")} FROM t WHERE id = 7"));

    [Fact]
    public void Correlated_subqueries_that_double_at_each_level_are_refused() =>
        _connection.Fails("54000", $"SELECT {Repeat(60, _ => "(SELECT ", "")}n{Repeat(60, _ => " AS x WHERE x > 0)", "")} FROM t");

    [Fact]
    public void A_subquery_that_reads_nothing_outer_runs_once_for_all_uses_of_its_alias() =>
        Assert.Equal("1", _connection.Row($"SELECT {Repeat(60, _ => "(SELECT ", "")}1{Repeat(60, _ => " AS x WHERE x > 0)", "")}"));

    [Theory]
    [InlineData("SELECT COUNT(*) FROM t a, t b, t c, t d")]
    [InlineData("SELECT COUNT(*) FROM t a, t b WHERE EXISTS (SELECT 1 FROM t c, t d WHERE c.n + d.n + a.n + b.n < 0)")]
    [InlineData("SELECT a.n FROM t a, t b, t c, t d ORDER BY b.n + c.n - d.n LIMIT 5")]
    public void An_endless_query_times_out(string sql)
    {
        using var command = _connection.Command(sql);
        command.CommandTimeout = 1;

        Assert.Equal("57014", Assert.Throws<HsqlException>(command.ExecuteScalar).SqlState);
    }

    private static string Repeat(int count, Func<int, string> item, string separator) =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));
}
