using System.Transactions;
using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

public abstract class TransactionScopeTests(Route route) : AdoTest(route)
{
    [Theory]
    [InlineData(true, new[] { 3 })]
    [InlineData(false, new[] { 1, 2, 3 })]
    public async Task Connections_closed_before_the_end_share_the_scope(bool complete, int[] expected)
    {
        using (var scope = new TransactionScope(TransactionScopeAsyncFlowOption.Enabled))
        {
            await Source.CreateCommand("DELETE FROM t WHERE id = 1").ExecuteNonQueryAsync();
            await using (var second = Open(Source.ConnectionString))
            {
                Assert.Equal([2, 3], Ids(second));
                await second.ExecuteAsync("DELETE FROM t WHERE id = 2");
            }

            Assert.Equal([1, 2, 3], Ids());
            if (complete)
            {
                scope.Complete();
            }
        }

        Assert.Equal(expected, Ids());
    }

    [Fact]
    public void Connections_open_together_share_the_scope_and_outlive_it()
    {
        using var outer = Source.CreateConnection();
        using var inner = Source.CreateConnection();
        using (new TransactionScope())
        {
            outer.Open();
            inner.Open();
            inner.Execute("DELETE FROM t");
            Assert.Empty(Ids(outer));
            Assert.Throws<InvalidOperationException>(() => outer.BeginTransaction());
        }

        outer.Execute("DELETE FROM t WHERE id = 1");
        inner.Execute("DELETE FROM t WHERE id = 2");
        Assert.Equal([3], Ids());
    }

    [Fact]
    public void Open_connection_enlists_when_asked()
    {
        using var transaction = new CommittableTransaction();
        Db.EnlistTransaction(transaction);
        Db.EnlistTransaction(transaction);
        Db.Execute("DELETE FROM t");
        transaction.Rollback();

        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Enlist_false_stays_outside()
    {
        using (new TransactionScope())
        {
            using var connection = Open($"{Source.ConnectionString};Enlist=false");
            connection.Execute("DELETE FROM t");
        }

        Assert.Empty(Ids());
    }

    [Fact]
    public void Second_database_is_refused()
    {
        using var scope = new TransactionScope();
        using var first = Source.OpenConnection();
        var error = Assert.Throws<NotSupportedException>(() => Open($"{NewMemoryDatabase()};shutdown=true"));
        Assert.Contains("atomically", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Scope_that_SQL_rolled_back_does_not_commit()
    {
        var scope = new TransactionScope();
        using var connection = Source.OpenConnection();
        connection.Execute("DELETE FROM t WHERE id = 1; ROLLBACK");
        Assert.Throws<TransactionAbortedException>(() => connection.Execute("DELETE FROM t"));
        scope.Complete();

        Assert.Throws<TransactionAbortedException>(scope.Dispose);
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public async Task Timeout_stops_a_waiting_statement_and_nothing_commits_afterwards()
    {
        using var blocker = Db.BeginTransaction();
        Db.Execute("UPDATE t SET name = 'held' WHERE id = 2");
        using var connection = Source.OpenConnection();
        using (var transaction = new CommittableTransaction(TimeSpan.FromSeconds(1)))
        {
            connection.EnlistTransaction(transaction);
            var error = await Record.ExceptionAsync(
                () => connection.ExecuteAsync("DELETE FROM t WHERE id = 1; DELETE FROM t", commandTimeout: 0));

            Assert.True(error is HsqlException or TransactionAbortedException, error?.ToString());
            Assert.Throws<TransactionAbortedException>(() => connection.Execute("DELETE FROM t WHERE id = 3"));
        }

        Assert.Equal([1, 2, 3], Ids(connection));
    }

    public sealed class InProcess() : TransactionScopeTests(Route.InProcess);

    public sealed class OverSocket() : TransactionScopeTests(Route.Socket);
}
