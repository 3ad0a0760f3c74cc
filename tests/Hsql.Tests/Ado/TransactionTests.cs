using System.Data;
using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

public abstract class TransactionTests(Route route) : AdoTest(route)
{
    [Fact]
    public async Task Two_connections_hold_inserts_that_the_other_does_not_see()
    {
        await using var other = await Source.OpenConnectionAsync();
        await using var mine = Db.BeginTransaction();
        await using var theirs = other.BeginTransaction();
        Db.Execute("INSERT INTO t VALUES (4, 'mine')");
        other.Execute("INSERT INTO t VALUES (5, 'theirs')");

        Assert.Equal([1, 2, 3, 4], Ids());
        Assert.Equal([1, 2, 3, 5], Ids(other));
        await mine.CommitAsync();
        await theirs.CommitAsync();
        Assert.Equal([1, 2, 3, 4, 5], Ids());
    }

    [Fact]
    public void Disposing_or_closing_rolls_back_data_and_DDL()
    {
        using (Db.BeginTransaction())
        {
            Db.Execute("DELETE FROM t; CREATE TABLE u (a INT)");
        }

        using var abandoned = Db.BeginTransaction();
        Db.Execute("DELETE FROM t");
        Db.Close();
        Db.Open();

        Assert.Null(abandoned.Connection);
        Assert.Equal([1, 2, 3], Ids());
        Fails(SqlError.TableNotFound, () => Db.Execute("DELETE FROM u"));
    }

    [Fact]
    public void Savepoint_undoes_part_of_a_transaction()
    {
        using var transaction = Db.BeginTransaction();
        Db.Execute("DELETE FROM t WHERE id = 1");
        transaction.Save("half way");
        Db.Execute("DELETE FROM t");
        transaction.Rollback("half way");
        transaction.Release("half way");
        Fails(SqlError.SavepointNotFound, () => transaction.Rollback("half way"));
        transaction.Commit();

        Assert.Equal([2, 3], Ids());
    }

    [Fact]
    public void Snapshot_level_holds_one_snapshot()
    {
        using var other = Source.OpenConnection();
        using var transaction = Db.BeginTransaction(IsolationLevel.Snapshot);
        var before = Ids();
        other.Execute("DELETE FROM t");
        Assert.Equal(before, Ids());
    }

    [Fact]
    public void Transaction_ends_once_and_does_not_nest()
    {
        using var other = Source.OpenConnection();
        using var transaction = Db.BeginTransaction();
        Assert.Throws<InvalidOperationException>(() => Db.BeginTransaction());
        Assert.Throws<InvalidOperationException>(() => other.Execute("DELETE FROM t", transaction: transaction));
        transaction.Commit();
        Assert.Throws<InvalidOperationException>(transaction.Commit);
        Assert.Throws<InvalidOperationException>(transaction.Rollback);
    }

    [Fact]
    public async Task Deadlock_victim_can_roll_back_but_not_commit()
    {
        await using var other = Source.OpenConnection();
        await using var first = Db.BeginTransaction();
        await using var second = other.BeginTransaction();
        Db.Execute("DELETE FROM t WHERE id = 1");
        other.Execute("DELETE FROM t WHERE id = 2");
        Task[] waits = [Db.ExecuteAsync("DELETE FROM t WHERE id = 2"), other.ExecuteAsync("DELETE FROM t WHERE id = 1")];

        Assert.True((await Assert.ThrowsAsync<HsqlException>(() => Task.WhenAll(waits))).IsTransient);
        var (victim, winner) = waits[0].IsFaulted ? (first, second) : (second, first);
        Fails(SqlError.SerializationFailure, () => victim.Connection!.Execute("DELETE FROM t WHERE id = 3"));
        Fails(SqlError.SerializationFailure, victim.Commit);
        victim.Rollback();
        winner.Commit();
        Assert.Equal([3], Ids());
    }

    public sealed class InProcess() : TransactionTests(Route.InProcess);

    public sealed class OverSocket() : TransactionTests(Route.Socket);

    public sealed class OverHttp() : TransactionTests(Route.Http);
}
