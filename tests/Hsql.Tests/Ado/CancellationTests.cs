using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

public abstract class CancellationTests : AdoTest
{
    private const string Tables = "numbers a, numbers b, numbers c, numbers d, numbers e";
    private const string HugeJoin = $"SELECT COUNT(*) FROM {Tables} WHERE a.n + b.n + c.n + d.n + e.n < 0";
    private const string EndlessRows = $"SELECT a.n FROM {Tables}";
    private const string LockedRow = "UPDATE t SET name = 'late' WHERE id = 1";

    private readonly HsqlConnection _blocker;

    protected CancellationTests(Route route)
        : base(route)
    {
        CreateNumbers(1000);
        _blocker = Source.OpenConnection();
        _blocker.Execute("START TRANSACTION; UPDATE t SET name = 'held' WHERE id = 1");
    }

    public static TheoryData<string> Endless => [HugeJoin, EndlessRows, LockedRow];

    [Theory]
    [MemberData(nameof(Endless))]
    public void Cancel_stops_a_statement_and_those_after_it(string sql)
    {
        using var command = Command($"{sql}; DELETE FROM t WHERE id = 2");
        using (new Timer(_ => command.Cancel(), null, 50, 50))
        {
            Assert.Null(Fails(SqlError.Cancelled, () => command.ExecuteNonQuery()).InnerException);
        }

        Assert.Equal([1, 2, 3], Ids());
    }

    [Theory]
    [MemberData(nameof(Endless))]
    public void Timeout_stops_a_statement(string sql) =>
        Assert.IsType<TimeoutException>(Fails(SqlError.Cancelled, () => Db.Execute(sql, commandTimeout: 1)).InnerException);

    [Theory]
    [MemberData(nameof(Endless))]
    public async Task Token_stops_a_statement(string sql)
    {
        using var cancellation = new CancellationTokenSource(50);
        var error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Command(sql).ExecuteNonQueryAsync(cancellation.Token));
        Assert.Equal(cancellation.Token, error.CancellationToken);
    }

    [Fact]
    public void Cancel_stops_a_reader_and_the_command_runs_again()
    {
        using var command = Command(EndlessRows);
        using (var reader = command.ExecuteReader())
        {
            command.Cancel();
            Fails(SqlError.Cancelled, () => _ = reader.Cast<object>().Count());
        }

        command.Cancel();
        Assert.IsType<int>(command.ExecuteScalar());
    }

    [Fact]
    public async Task Lock_wait_holds_no_thread_and_excludes_other_commands()
    {
        var update = Command(LockedRow).ExecuteNonQueryAsync();
        Assert.False(update.IsCompleted);
        Assert.Throws<InvalidOperationException>(() => Ids());

        _blocker.Execute("COMMIT");
        Assert.Equal(1, await update);
    }

    [Fact]
    public async Task Closing_the_connection_stops_its_statement()
    {
        var update = Command(LockedRow).ExecuteNonQueryAsync();
        Db.Close();
        await Assert.ThrowsAsync<HsqlException>(() => update);
    }

    [Fact]
    public void Late_cancel_never_stops_the_next_command()
    {
        using var first = Command("SELECT COUNT(*) FROM numbers");
        for (var round = 0; round < 10; round++)
        {
            var canceller = new Thread(first.Cancel);
            canceller.Start();
            var failure = Record.Exception(first.ExecuteScalar);
            canceller.Join();

            Assert.True(failure is null or HsqlException { SqlState: "57014" }, failure?.ToString());
            Assert.Equal(499_500, Db.ExecuteScalar<int>("SELECT COUNT(*) FROM numbers a, numbers b WHERE a.n < b.n"));
        }
    }

    [Fact]
    public async Task Token_stops_a_reader_between_its_rows_and_the_transaction_goes_on()
    {
        await using var transaction = Db.BeginTransaction();
        Db.Execute("DELETE FROM t WHERE id = 2");
        using var cancellation = new CancellationTokenSource();

        // Rows come at once, and then no more for a very long time.
        using var command = Command($"SELECT n FROM numbers UNION ALL SELECT n FROM numbers UNION ALL {HugeJoin}");
        await using (var reader = await command.ExecuteReaderAsync())
        {
            cancellation.CancelAfter(100);
            await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
            {
                while (await reader.ReadAsync(cancellation.Token))
                {
                }
            });
        }

        await transaction.CommitAsync();
        Assert.Equal([1, 3], Ids());
    }

    public sealed class InProcess() : CancellationTests(Route.InProcess);

    public sealed class OverSocket() : CancellationTests(Route.Socket);

    public sealed class OverHttp() : CancellationTests(Route.Http);
}
