using System.Data;
using System.Transactions;
using Hsql.Ado;
using Hsql.Tests.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

/// <summary>Replies that are lost or damaged.</summary>
public sealed class BadServerTests : IDisposable
{
    private readonly LoopbackServer _server = new(Route.Socket);
    private readonly Relay _relay;
    private readonly HsqlConnection _db;

    public BadServerTests()
    {
        _relay = new(_server.Port);
        _db = new(_relay.ConnectionString);
        _db.Open();
        _db.Run("CREATE TABLE t (id INT)");
    }

    [Theory]
    [InlineData("CALL 1", "INSERT INTO t VALUES (1)", "08007", 1)]
    [InlineData("START TRANSACTION; INSERT INTO t VALUES (1)", "commit", "08007", 1)]
    [InlineData("START TRANSACTION", "INSERT INTO t VALUES (1)", "08006", 0)]
    [InlineData("CALL 1", "SELECT * FROM t", "08006", 0)]
    public void Lost_reply_says_whether_something_may_have_committed(string before, string sql, string state, int rows)
    {
        _db.Run(before);
        LoseReplies();
        _db.Fails(state, sql);

        Assert.Equal((ConnectionState.Closed, rows), (_db.State, CommittedRows()));
    }

    [Fact]
    public void Lost_reply_to_a_commit_leaves_its_outcome_unknown()
    {
        using var transaction = _db.BeginTransaction();
        _db.Run("INSERT INTO t VALUES (1)");
        LoseReplies();
        var error = Assert.Throws<HsqlException>(transaction.Commit);

        Assert.Equal((SqlError.CommitOutcomeUnknown, false, 1), (error.Error, error.IsTransient, CommittedRows()));
    }

    [Fact]
    public void Lost_reply_leaves_a_scope_in_doubt()
    {
        using var transaction = new CommittableTransaction();
        _db.EnlistTransaction(transaction);
        _db.Run("INSERT INTO t VALUES (1)");
        LoseReplies();

        Assert.Throws<TransactionInDoubtException>(transaction.Commit);
    }

    [Fact]
    public void Damaged_reply_gives_only_an_HsqlException()
    {
        const string Query = """
            SELECT 1, 'é', 1.50, 1e0, TRUE, CAST('01' AS VARBINARY), CURRENT_DATE, CURRENT_TIME, CURRENT_TIMESTAMP, INTERVAL '1' DAY,
                CAST('2020-01-01 00:00:00+01:00' AS TIMESTAMP WITH TIME ZONE), CAST('00112233-4455-6677-8899-aabbccddeeff' AS UUID), NULL
            """;
        DamagedReplies.GiveOnlyHsqlExceptions(_relay, _db, Query);
    }

    public void Dispose()
    {
        _relay.Dispose();
        _db.Dispose();
        _server.Dispose();
    }

    private void LoseReplies() => _relay.OnReply = _ => Task.FromResult<byte[]?>(null);

    private int CommittedRows() => Convert.ToInt32(_server.Local.CreateCommand("SELECT COUNT(*) FROM t").ExecuteScalar(), null);
}
