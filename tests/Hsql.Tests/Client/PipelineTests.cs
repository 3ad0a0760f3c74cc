using Hsql.Ado;
using Hsql.Tests.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

public sealed class PipelineTests : IDisposable
{
    private readonly LoopbackServer _server = new(Route.Socket);
    private readonly Relay _relay;
    private readonly HsqlConnection _db;
    private int _replies;

    public PipelineTests()
    {
        _server.Local.CreateCommand("CREATE TABLE t (id INT PRIMARY KEY, note VARCHAR)").ExecuteNonQuery();
        _relay = new(_server.Port)
        {
            OnReply = reply =>
            {
                Interlocked.Increment(ref _replies);
                return Task.FromResult<byte[]?>(reply);
            },
        };
        _db = new(_relay.ConnectionString);
        _db.Open();
        _db.BeginTransaction();
    }

    [Fact]
    public void Changes_in_a_transaction_share_round_trips_and_keep_their_own_results()
    {
        var ids = Enumerable.Range(0, 200).ToList();
        using var command = _db.Command(
            string.Concat(ids.Select(_ => "INSERT INTO t(id) VALUES (?) RETURNING id * 2;")), [.. ids.Cast<object>()]);
        _replies = 0;

        using var reader = command.ExecuteReader();
        Assert.All(ids, id => Assert.Equal(($"{id * 2}", id < 199), (Assert.Single(reader.RemainingRows()), reader.NextResult())));

        // A busy server answers early, and is sent the rest again.
        Assert.InRange(_replies, 1, 20);
        Assert.Equal(200, reader.RecordsAffected);
    }

    [Theory]
    [InlineData("INSERT INTO t(id) VALUES (1)")]
    [InlineData("INSERT INTO t(id) VALUES (")]
    [InlineData("INSERT INTO t(id) VALUES (^)")]
    public void Failure_leaves_the_statements_before_it_done_and_skips_the_rest(string failing)
    {
        var failure = Assert.Throws<HsqlException>(
            () => _db.Run($"INSERT INTO t(id) VALUES (1); INSERT INTO t(id) VALUES (2);\n{failing}; INSERT INTO t(id) VALUES (3)"));

        Assert.NotEqual(SqlError.ConnectionFailed, failure.Error);
        Assert.Equal(["1", "2"], _db.Rows("SELECT id FROM t ORDER BY id"));
    }

    [Fact]
    public void Large_results_and_values_and_queries_come_in_their_turn()
    {
        var large = new string('x', 300_000);
        using var command = _db.Command(
            """
            INSERT INTO t WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 3000) SELECT i, '' FROM n RETURNING id;
            DELETE FROM t WHERE id > 2; UPDATE t SET note = ? WHERE id = 1; UPDATE t SET note = 'y' WHERE id = 2;
            SELECT SUM(LENGTH(note)) FROM t; DELETE FROM t WHERE id = 1; DELETE FROM t
            """,
            large);

        for (var run = 0; run < 2; run++)
        {
            using var reader = command.ExecuteReader();
            Assert.Equal(3000, reader.RemainingRows().Count);
            Assert.True(reader.NextResult());
            Assert.Equal(["300001"], reader.RemainingRows());
            Assert.False(reader.NextResult());
            Assert.Equal(6002, reader.RecordsAffected);
        }
    }

    public void Dispose()
    {
        _db.Dispose();
        _relay.Dispose();
        _server.Dispose();
    }
}
