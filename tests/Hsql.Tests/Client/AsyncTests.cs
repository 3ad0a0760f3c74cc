using System.Data;
using System.Data.Common;
using Hsql.Ado;
using Hsql.Tests.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

/// <summary>Each reply is held until no thread runs the client's code, so a call that blocks on the network fails.</summary>
public sealed class AsyncTests : IDisposable
{
    private const int MostPauses = 10_000;

    private readonly LoopbackServer _server = new(Route.Socket);
    private readonly Relay _relay;
    private readonly HsqlConnection _db;
    private int _replies;

    public AsyncTests()
    {
        _server.Local.CreateCommand("CREATE TABLE t (id INT PRIMARY KEY, note VARCHAR)").ExecuteNonQuery();
        _relay = new(_server.Port);
        _db = new(_relay.ConnectionString);
    }

    [Fact]
    public async Task No_method_waits_for_a_reply_on_a_thread()
    {
        using var table = new DataTable { Columns = { { "id", typeof(int) }, { "note", typeof(string) } } };
        Enumerable.Range(0, 3000).ToList().ForEach(id => table.Rows.Add(id, new string('x', 200)));
        var copy = new HsqlBulkCopy(_db) { DestinationTableName = "t" };
        await Holding(() => _db.OpenAsync());
        Assert.InRange(await Holding(() => copy.WriteToServerAsync(table)), 3, 10);

        var transaction = await _db.BeginTransactionAsync();
        await Holding(() => transaction.SaveAsync("s"));
        await Holding(() => Assert.ThrowsAsync<HsqlException>(() => copy.WriteToServerAsync(table)));
        await Holding(() => transaction.RollbackAsync("s"));
        await Holding(() => transaction.ReleaseAsync("s"));
        await Holding(() => transaction.CommitAsync());
        foreach (var end in new Func<DbTransaction, Task>[] { open => open.RollbackAsync(), open => open.DisposeAsync().AsTask() })
        {
            transaction = await _db.BeginTransactionAsync();
            await Holding(() => _db.Command("DELETE FROM t").ExecuteNonQueryAsync());
            await Holding(() => end(transaction));
        }

        await Holding(() => _db.GetSchemaAsync("Tables"));
        await Holding(() => Assert.ThrowsAsync<HsqlException>(() => _db.Command("SELECT FROM (").PrepareAsync()));
        await Holding(() => _db.Command("SELECT * FROM t").ExecuteReaderAsync(CommandBehavior.SchemaOnly));
        await Holding(() => _db.Command("SELECT * FROM t; CALL 1").ExecuteScalarAsync());
        DbDataReader reader = null!;
        var query = _db.Command("SELECT * FROM t; CALL 1; CALL 2");
        await Holding(async () => reader = await query.ExecuteReaderAsync(CommandBehavior.CloseConnection));
        await Holding(async () =>
        {
            while (await reader.ReadAsync())
            {
            }
        });
        await Holding(() => reader.NextResultAsync());
        Assert.Equal(2, await Holding(() => reader.DisposeAsync().AsTask()));
        await Holding(() => _db.OpenAsync());
        await Holding(() => _db.Command("SELECT * FROM t; CALL 1").ExecuteReaderAsync());
        Assert.Equal(2, await Holding(() => _db.DisposeAsync().AsTask()));
    }

    [Fact]
    public async Task Opening_ends_at_its_timeout_or_its_token()
    {
        _relay.OnReply = _ => new TaskCompletionSource<byte[]?>().Task;
        using var cancellation = new CancellationTokenSource(50);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => _db.OpenAsync(cancellation.Token));

        _db.ConnectionString += ";Connect Timeout=1";
        Assert.IsType<TimeoutException>(Assert.Throws<HsqlException>(_db.Open).InnerException);
    }

    public void Dispose()
    {
        _relay.Dispose();
        _db.Dispose();
        _server.Dispose();
    }

    /// <summary>Runs an operation, and returns the number of its round trips.</summary>
    private async Task<int> Holding(Func<Task> operation)
    {
        var (watch, before, isBlocked) = (new BlockingWatch(), _replies, false);
        _relay.OnReply = async reply =>
        {
            Interlocked.Increment(ref _replies);
            isBlocked |= !await watch.WaitUntilNoThreadIsInside();
            return reply;
        };
        await watch.Run(operation);
        Assert.False(isBlocked);
        Assert.NotEqual(before, _replies);
        return _replies - before;
    }

    /// <summary>Counts the threads that are running an operation's code, also after its awaits, by its execution context.</summary>
    private sealed class BlockingWatch
    {
        private readonly AsyncLocal<bool> _isInside;
        private int _threads;

        public BlockingWatch() => _isInside = new(change => Interlocked.Add(ref _threads, change.CurrentValue ? 1 : -1));

        public Task Run(Func<Task> operation) => Task.Run(async () =>
        {
            _isInside.Value = true;
            await operation();
        });

        public async Task<bool> WaitUntilNoThreadIsInside()
        {
            for (var pauses = 0; pauses < MostPauses; pauses++)
            {
                if (Volatile.Read(ref _threads) == 0)
                {
                    return true;
                }

                await Task.Delay(1);
            }

            return false;
        }
    }
}
