using Dapper;

namespace Hsql.Tests.Ado;

public abstract class DapperTests(Route route) : AdoTest(route)
{
    [Fact]
    public async Task Objects_round_trip_on_a_connection_that_Dapper_opens()
    {
        await using var connection = Source.CreateConnection();
        var order = new Order(1, Guid.NewGuid(), 19.99m, new(2024, 5, 6, 7, 8, 9), DayOfWeek.Friday, null, true);
        await connection.ExecuteAsync(
            "CREATE TABLE orders (id INT, token UUID, total DECIMAL(9,2), placed TIMESTAMP, due INT, note VARCHAR(9), paid BOOLEAN)");
        await connection.ExecuteAsync("INSERT INTO orders VALUES (@Id, @Token, @Total, @Placed, @Due, @Note, @Paid)", order);

        Assert.Equal(order, await connection.QuerySingleAsync<Order>("SELECT * FROM orders WHERE token = @Token", order));
    }

    [Fact]
    public void One_word_runs_as_a_statement_or_calls_a_function()
    {
        Assert.Equal(-1, Db.Execute("CHECKPOINT"));
        Assert.Equal("AB", Db.ExecuteScalar<string>("ucase", new { text = "ab" }));
    }

    [Fact]
    public void Lists_expand_into_parameters()
    {
        const string Sql = "SELECT id FROM t WHERE id IN @ids ORDER BY id";
        Assert.Equal([2, 3], Db.Query<int>(Sql, new { ids = Enumerable.Range(2, 500) }));
        Assert.Empty(Db.Query<int>(Sql, new { ids = Array.Empty<int>() }));
    }

    [Fact]
    public void Several_results_come_from_one_command()
    {
        using var results = Db.QueryMultiple("SELECT COUNT(*) FROM t; SELECT name FROM t WHERE id = @id", new { id = 2 });
        Assert.Equal(3, results.ReadSingle<int>());
        Assert.Equal("two", results.ReadSingle<string>());
    }

    private sealed record Order(int Id, Guid Token, decimal Total, DateTime Placed, DayOfWeek Due, string? Note, bool Paid);

    public sealed class InProcess() : DapperTests(Route.InProcess);

    public sealed class OverSocket() : DapperTests(Route.Socket);

    public sealed class OverHttp() : DapperTests(Route.Http);
}
