using System.Data;
using Hsql.Ado;
using Hsql.Tests.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Client;

public sealed class PoolingTests
{
    [Fact]
    public void Reused_socket_carries_no_old_state()
    {
        const string State = "SELECT * FROM information_schema.system_sessioninfo WHERE key <> 'SESSION_ID' ORDER BY key";
        using var server = new LoopbackServer(Route.Socket);
        using var relay = new Relay(server.Port);
        using var db = new HsqlConnection(relay.ConnectionString);
        db.Open();
        db.Run("""
            CREATE TABLE t (id INT); INSERT INTO t VALUES (1), (2); CREATE GLOBAL TEMPORARY TABLE scratch (id INT) ON COMMIT PRESERVE ROWS;
            CREATE SCHEMA other AUTHORIZATION DBA; CREATE USER ann PASSWORD '' ADMIN
            """);
        var fresh = db.Rows(State);
        db.Run("""
            CONNECT USER ann PASSWORD ''; INSERT INTO scratch VALUES (1); SET SCHEMA other; SET MAXROWS 1;
            SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL SERIALIZABLE; SET AUTOCOMMIT FALSE; DELETE FROM public.t
            """);
        db.Close();
        db.Open();

        Assert.Equal(fresh, db.Rows(State));
        Assert.Equal(["1", "2"], db.Rows("SELECT id FROM t ORDER BY id"));
        Assert.Empty(db.Rows("SELECT id FROM scratch"));
        using var transaction = db.BeginTransaction();
        db.Rows("SELECT id FROM t");
        server.Local.CreateCommand("DELETE FROM t").ExecuteNonQuery();
        Assert.Empty(db.Rows("SELECT id FROM t"));
        Assert.Equal(1, relay.Connections);
    }

    [Fact]
    public void Without_pooling_each_opening_has_its_own_socket()
    {
        using var server = new LoopbackServer(Route.Socket);
        using var relay = new Relay(server.Port);
        using var db = new HsqlConnection($"{relay.ConnectionString};Pooling=false");
        db.Open();
        db.Close();
        db.Open();

        Assert.Equal(2, relay.Connections);
    }

    [Theory]
    [InlineData(Route.Socket)]
    [InlineData(Route.Http)]
    public void Pool_outlives_a_restart_that_breaks_an_open_connection(Route route)
    {
        using var server = new LoopbackServer(route);
        using var open = server.Connect();
        Array.ForEach([server.Connect(), server.Connect()], connection => connection.Dispose());
        server.Restart();

        using var next = server.Connect();
        Assert.Equal("1", next.Row("CALL 1"));
        Assert.StartsWith("08", Assert.Throws<HsqlException>(() => open.Row("CALL 1")).SqlState, StringComparison.Ordinal);
        Assert.Equal(ConnectionState.Closed, open.State);
    }

    [Fact]
    public void Changed_password_counts_at_the_next_opening()
    {
        using var server = new LoopbackServer(Route.Socket);
        using (var first = server.Connect())
        {
            first.Run("SET PASSWORD 'NEW'");
        }

        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => server.Connect()).Error);
        using var second = server.Connect("Password=NEW");
        Assert.Equal("SA", second.Row("CALL USER()"));
    }
}
