using System.Data;
using Dapper;
using Hsql.Ado;
using Hsql.Tests.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

/// <summary>Our client against the real HSQLDB.</summary>
public sealed class RealServerTests(RealServers servers) : IClassFixture<RealServers>
{
    private static readonly (string Type, object Value)[] Values =
    [
        ("BOOLEAN", true),
        ("TINYINT", sbyte.MinValue),
        ("SMALLINT", short.MinValue),
        ("INTEGER", int.MaxValue),
        ("BIGINT", long.MinValue),
        ("DECIMAL", -1234567890123456789.0123m),
        ("NUMERIC", 0.10m),
        ("DOUBLE", 0.1),
        ("REAL", -2.5),
        ("CHAR", "c"),
        ("VARCHAR", "it's \0 é \U0001F600"),
        ("LONGVARCHAR", new string('x', 100_000)),
        ("VARBINARY", new byte[] { 0, 255 }),
        ("DATE", new DateTime(2020, 2, 29)),
        ("DATE", new DateTime(1500, 3, 1)),
        ("TIME", new TimeSpan(13, 14, 15)),
        ("TIMESTAMP", new DateTime(2020, 7, 1, 2, 3, 4).AddTicks(1234567)),
        ("TIMESTAMP", new DateTime(1960, 1, 1, 2, 3, 4, 500)),
    ];

    public static TheoryData<Route> Routes => [Route.Socket, Route.Http];

    [SkippableTheory]
    [MemberData(nameof(Routes))]
    public void Every_type_round_trips(Route route)
    {
        using var db = Connect(route);
        Assert.All(Values, given =>
        {
            using var command = db.Command(
                $"DROP TABLE v IF EXISTS; CREATE TABLE v (x {given.Type}, y {given.Type}); INSERT INTO v VALUES (@x, @y); SELECT * FROM v");
            command.Parameters.Add(new HsqlParameter("x", given.Value));
            command.Parameters.Add(new HsqlParameter("y", DBNull.Value));
            using var reader = command.ExecuteReader();
            Assert.True(reader.Read());
            Assert.Equal(given.Value, reader.GetValue(0));
            Assert.Equal((given.Type, true), (reader.GetDataTypeName(0), reader.IsDBNull(1)));
        });
    }

    [SkippableFact]
    public void Uncommitted_changes_are_known_after_set_autocommit_false()
    {
        using var db = Connect(Route.Socket);
        bool After(string sql)
        {
            db.Run(sql);
            return db.HasUncommittedChanges;
        }

        Assert.False(After("DROP TABLE v IF EXISTS; CREATE TABLE v (x INT); SET AUTOCOMMIT FALSE"));
        Assert.True(After("INSERT INTO v VALUES (1)"));
        Assert.False(After("COMMIT"));
        Assert.False(After("INSERT INTO v VALUES (2); DROP TABLE v; CREATE TABLE v (x INT)"));
        Assert.False(After("INSERT INTO v VALUES (3); SET AUTOCOMMIT TRUE; INSERT INTO v VALUES (4)"));
    }

    [SkippableTheory]
    [MemberData(nameof(Routes))]
    public void Times_mean_the_same_on_both_sides_and_new_types_go_as_text(Route route)
    {
        using var db = Connect(route);
        var (noon, id) = (new DateTime(2020, 7, 1, 12, 0, 0), Guid.NewGuid());
        db.Run("DROP TABLE v IF EXISTS; CREATE TABLE v (x TIMESTAMP, y VARCHAR); INSERT INTO v VALUES (?, ?)", noon, id);

        Assert.Equal($"12 | {id}", db.Row("SELECT HOUR(x), y FROM v"));
    }

    [SkippableTheory]
    [MemberData(nameof(Routes))]
    public async Task Transactions_and_savepoints_work(Route route)
    {
        await using var db = Connect(route);
        await using (var transaction = await db.BeginTransactionAsync())
        {
            await db.ExecuteAsync("INSERT INTO t VALUES (@id)", new { id = 3 });
            await transaction.SaveAsync("s");
            Assert.Equal(3, await db.ExecuteAsync("DELETE FROM t"));
            await transaction.RollbackAsync("s");
            transaction.Save("other");
            transaction.Release("other");
            Assert.Equal(SqlError.SavepointNotFound, Assert.Throws<HsqlException>(() => transaction.Rollback("other")).Error);
            await transaction.CommitAsync();
        }

        using (db.BeginTransaction())
        {
            db.Run("DELETE FROM t");
        }

        db.Run("INSERT INTO t VALUES (4)");
        db.BeginTransaction();
        db.Run("DELETE FROM t");
        db.Close();
        db.Open();
        Assert.Equal([1, 2, 3, 4], await db.QueryAsync<int>("SELECT id FROM t ORDER BY id"));
    }

    [SkippableTheory]
    [MemberData(nameof(Routes))]
    public void Errors_keep_their_codes_and_the_connection(Route route)
    {
        using var db = Connect(route);
        Assert.Equal(SqlError.TableNotFound, db.Fails("S0002", "SELECT * FROM absent").Error);
        Assert.Equal(SqlError.UniqueConstraintViolation, db.Fails("23000", "INSERT INTO t VALUES (1)").Error);
        Assert.Throws<HsqlException>(db.Command("SELECT FROM (").Prepare);
        Assert.Equal("S0002", Assert.Throws<HsqlException>(() => db.GetSchema("Tables")).SqlState);
        Assert.Equal("2", db.Row("SELECT COUNT(*) FROM t"));

        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => Connect(route, "Password=wrong")).Error);
        Assert.Contains("read only", Assert.Throws<HsqlException>(() => Connect(route, "readonly=true")).Message, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [MemberData(nameof(Routes))]
    public void Bulk_copy_and_DataTable_work(Route route)
    {
        using var db = Connect(route);
        var copy = new HsqlBulkCopy(db) { DestinationTableName = "t" };
        Assert.Equal(2, copy.WriteToServer(db.Command("SELECT id + 2 AS id FROM t").ExecuteReader()));
        Assert.Throws<HsqlException>(() => copy.WriteToServer(db.Command("SELECT 6 - id AS id FROM t ORDER BY 1 DESC").ExecuteReader()));

        using var table = new DataTable();
        table.Load(db.Command("SELECT id FROM t ORDER BY id").ExecuteReader());
        Assert.Equal([1, 2, 3, 4], table.AsEnumerable().Select(row => (int)row["id"]));
    }

    [SkippableFact]
    public async Task Token_closes_the_connection_of_a_running_statement()
    {
        using var relay = new Relay(new Uri(servers.Url(Route.Socket)).Port);
        await using var db = new HsqlConnection(relay.ConnectionString);
        await db.OpenAsync();
        relay.OnReply = _ => new TaskCompletionSource<byte[]?>().Task;
        using var cancellation = new CancellationTokenSource();
        var waiting = db.Command("CALL 1").ExecuteNonQueryAsync(cancellation.Token);
        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        Assert.Equal(ConnectionState.Closed, db.State);
    }

    [SkippableFact]
    public void Damaged_reply_gives_only_an_HsqlException()
    {
        using var relay = new Relay(new Uri(servers.Url(Route.Socket)).Port);
        using var setup = Connect(Route.Socket);
        using var db = new HsqlConnection(relay.ConnectionString);

        DamagedReplies.GiveOnlyHsqlExceptions(
            relay, db, "SELECT id, 'é', 1.50, 1e0, TRUE, CAST('01' AS VARBINARY), CURRENT_DATE, CURRENT_TIME, CURRENT_TIMESTAMP FROM t");
    }

    [SkippableFact]
    public void Version_2_is_refused()
    {
        using var db = new HsqlConnection($"Data Source={servers.UrlOfVersion2()}");
        Assert.Contains("HSQLDB 2", Assert.Throws<HsqlException>(db.Open).Message, StringComparison.Ordinal);
    }

    private HsqlConnection Connect(Route route, string keys = "")
    {
        var db = new HsqlConnection($"Data Source={servers.Url(route)};legacy.time_zone={RealServers.Zone};{keys}");
        db.Open();
        db.Run("DROP TABLE t IF EXISTS; CREATE TABLE t (id INT PRIMARY KEY); INSERT INTO t VALUES (1); INSERT INTO t VALUES (2)");
        return db;
    }
}
