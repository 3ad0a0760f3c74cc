using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>Who waits for whom, and what a snapshot keeps.</summary>
public abstract class IsolationTests : IDisposable
{
    private readonly TestDatabase _database;
    private readonly HsqlConnection _first;
    private readonly HsqlConnection _second;

    private IsolationTests(string store)
    {
        _database = TestDatabase.On(store);
        (_first, _second) = (_database.Connect(), _database.Connect());
        _first.Run("CREATE TABLE t(id INTEGER PRIMARY KEY, v INTEGER); INSERT INTO t VALUES (1, 10), (2, 20)");
    }

    public void Dispose()
    {
        _database.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_deadlock_fails_one_transaction_and_refuses_its_later_writes()
    {
        _first.BeginTransaction();
        _second.BeginTransaction();
        _first.Run("UPDATE t SET v = 11 WHERE id = 1");
        _second.Run("UPDATE t SET v = 22 WHERE id = 2");
        var waiting = _first.Blocked("UPDATE t SET v = v + 1");
        _second.Fails("40001", "INSERT INTO t VALUES (3, 30); UPDATE t SET v = v + 1");
        await waiting;
        _second.Fails("40001", "INSERT INTO t VALUES (4, 40)");
        _second.Fails("40001", "COMMIT");
        _first.Run("COMMIT");
        Assert.Equal(["1 | 12", "2 | 21"], _second.Rows("SELECT * FROM t ORDER BY id"));
    }

    [Theory]
    [InlineData("INSERT INTO t VALUES (3, 0)", "INSERT INTO t VALUES (3, 1)", "COMMIT", "23000")]
    [InlineData("INSERT INTO t VALUES (3, 0)", "INSERT INTO t VALUES (3, 1)", "ROLLBACK", null)]
    [InlineData("DELETE FROM t WHERE id = 1", "INSERT INTO t VALUES (1, 1)", "COMMIT", null)]
    [InlineData("DELETE FROM t WHERE id = 1", "INSERT INTO t VALUES (1, 1)", "ROLLBACK", "23000")]
    [InlineData("DELETE FROM t WHERE id = 1", "INSERT INTO child VALUES (1)", "COMMIT", "23000")]
    [InlineData("INSERT INTO child VALUES (1)", "DELETE FROM t WHERE id = 1", "COMMIT", "23000")]
    [InlineData("INSERT INTO child VALUES (1)", "UPDATE t SET id = 9 WHERE id = 1", "ROLLBACK", null)]
    [InlineData("INSERT INTO t VALUES (3, 10)", "CREATE UNIQUE INDEX u ON t(v)", "COMMIT", "23000")]
    [InlineData("CREATE UNIQUE INDEX u ON t(v)", "INSERT INTO t VALUES (3, 10)", "COMMIT", "23000")]
    [InlineData("DROP TABLE child", "INSERT INTO child VALUES (1)", "COMMIT", "S0002")]
    [InlineData("CREATE TABLE n(i INT)", "CREATE TABLE n(i INT)", "COMMIT", "S0001")]
    [InlineData("SAVEPOINT s; INSERT INTO t VALUES (3, 0)", "INSERT INTO t VALUES (3, 1)", "ROLLBACK TO SAVEPOINT s", null)]
    public async Task The_second_of_two_rivals_waits_for_the_outcome_of_the_first(string first, string second, string end, string? sqlState)
    {
        _first.Run("CREATE TABLE child(p INTEGER REFERENCES t)");
        _first.Run($"START TRANSACTION; {first}");
        var waiting = _second.Blocked(second);
        _first.Run(end);
        Assert.Equal(sqlState, ((HsqlException?)await Record.ExceptionAsync(() => waiting))?.SqlState);
    }

    [Fact]
    public async Task Waiting_ddl_does_not_hold_off_a_writer_that_it_depends_on()
    {
        _first.Run("CREATE TABLE u(v INTEGER); INSERT INTO u VALUES (0); START TRANSACTION; UPDATE t SET v = 0 WHERE id = 1");
        _second.Run("START TRANSACTION; UPDATE u SET v = 1");
        var first = _first.Blocked("UPDATE u SET v = 2; COMMIT");
        var ddl = _database.Connect().Blocked("ALTER TABLE t ADD COLUMN w INTEGER");

        var second = _second.Command("UPDATE t SET v = 0 WHERE id = 2").ExecuteNonQueryAsync();

        Assert.True(second.IsCompleted);
        _second.Run("COMMIT");
        await Task.WhenAll(first, second, ddl);
        Assert.Equal(["1 | 0 | NULL", "2 | 0 | NULL"], _first.Rows("SELECT * FROM t ORDER BY id"));
    }

    [Fact]
    public void Updating_a_parent_does_not_block_its_children()
    {
        _first.Run("CREATE TABLE child(p INTEGER REFERENCES t); START TRANSACTION; UPDATE t SET id = id, v = 0");
        Assert.Equal(1, _second.Run("INSERT INTO child VALUES (1)"));
    }

    [Fact]
    public void No_multi_rewrite_fails_at_once()
    {
        _first.Run("SET PROPERTY \"sql.tx_no_multi_rewrite\" TRUE; START TRANSACTION; DELETE FROM t WHERE id = 2");
        _second.Fails("25000", "UPDATE t SET v = 0");
        Assert.Equal("30", _second.Row("SELECT SUM(v) FROM t"));
    }

    [Fact]
    public void A_snapshot_keeps_a_dropped_table_but_cannot_write_it()
    {
        _first.Run("START TRANSACTION ISOLATION LEVEL REPEATABLE READ; SELECT * FROM t");
        _second.Run("DROP TABLE t");
        Assert.Equal("20", _first.Row("SELECT v FROM t WHERE id = 2"));
        _first.Fails("40001", "DELETE FROM t");
    }

    [Theory]
    [InlineData("SELECT id, v FROM t")]
    [InlineData("SELECT id, v FROM t WHERE id >= 0 ORDER BY id")]
    public void A_reader_keeps_its_snapshot_while_its_own_and_other_connections_write(string query)
    {
        _first.Run("DELETE FROM t; START TRANSACTION");
        for (var id = 0; id < 5000; id++)
        {
            _first.Run("INSERT INTO t VALUES (?, 1)", id);
        }

        using var reader = _first.Command(query).ExecuteReader();
        Assert.True(reader.Read());
        _first.Run("INSERT INTO t VALUES (5000, 1); UPDATE t SET v = 2 WHERE id > 2000; COMMIT");
        _second.Run("DELETE FROM t WHERE id > 4000; UPDATE t SET id = -id WHERE id > 3000; UPDATE t SET v = 3");
        Assert.Equal(Enumerable.Range(1, 4999).Select(id => $"{id} | 1"), reader.RemainingRows());
    }

    public sealed class OnMemoryTables() : IsolationTests("memory");

    public sealed class OnCachedTables() : IsolationTests("cached");

    public sealed class OnTextTables() : IsolationTests("text");
}
