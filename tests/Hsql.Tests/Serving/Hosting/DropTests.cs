using Hsql.Remote.Protocol;
using Hsql.Tests.Support;

namespace Hsql.Tests.Serving.Hosting;

public sealed class DropTests
{
    private const string Change = "SET AUTOCOMMIT FALSE; UPDATE t SET n = 100 WHERE id = 1";
    private const string Digits = "CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9";
    private static readonly TimeSpan Short = TimeSpan.FromMilliseconds(500);
    private static readonly string Endless =
        $"SELECT MAX(d0.n + d11.n) FROM {string.Join(", ", Enumerable.Range(0, 12).Select(i => $"d d{i}"))}";

    [Theory]
    [InlineData("hsql", "idles", false)]
    [InlineData("hsql", "waits", true)]
    [InlineData("hsql", "runs", false)]
    [InlineData("hsqls", "waits", false)]
    [InlineData("http", "waits", false)]
    [InlineData("https", "runs", true)]
    public async Task Dropped_client_rolls_back_and_frees_its_locks(string scheme, string state, bool crashes)
    {
        await using var rig = await ServerRig.Start(scheme);
        rig.Local.Run($"{Digits}; INSERT INTO t VALUES (2, 0)");
        await using var holder = await rig.Source.OpenConnectionAsync();
        holder.Run("START TRANSACTION; UPDATE t SET n = 1 WHERE id = 2");
        var sessions = rig.Sessions;
        using (var client = await rig.LogIn())
        {
            Assert.Null(await client.Run(Change));
            if (state != "idles")
            {
                await client.Send(client.Statement(state == "runs" ? Endless : "UPDATE t SET n = 2 WHERE id = 2; COMMIT"));
                await ServerRig.Until(() => rig.Log.Named("Request").Count == 2);
            }

            if (crashes)
            {
                client.Crash();
            }
        }

        await AssertRolledBack(rig, sessions);
    }

    [Theory]
    [InlineData("hsql", "middle of a request")]
    [InlineData("https", "middle of a request")]
    [InlineData("hsqls", "reading a reply")]
    [InlineData("http", "reading a reply")]
    [InlineData("hsql", "idle for too long")]
    [InlineData("http", "idle for too long")]
    public async Task Stalled_client_is_dropped(string scheme, string reason)
    {
        Server.HsqlServerOptions? limits = null;
        await using var rig = await ServerRig.Start(scheme, (options, _) => limits = options);
        rig.Local.Run(Digits);
        var sessions = rig.Sessions;
        using var client = await rig.LogIn();
        if (reason == "idle for too long")
        {
            limits!.IdleTransactionTimeout = limits.HttpIdleTransactionTimeout = Short;
            Assert.Null(await client.Run(Change));
        }
        else
        {
            Assert.Null(await client.Run(Change));
            limits!.StallTimeout = Short;
            await client.Send(client.Statement("SELECT REPEAT('x', 200000) FROM d a, d b"), withheld: reason == "reading a reply" ? 0 : 5);
        }

        await rig.Dropped(reason);
        await AssertRolledBack(rig, sessions);
    }

    [Theory]
    [InlineData("hsql")]
    [InlineData("hsqls")]
    [InlineData("http")]
    [InlineData("https")]
    public async Task Client_that_stalls_in_its_handshake_or_login_is_dropped(string scheme)
    {
        await using var rig = await ServerRig.Start(scheme, (options, _) => options.LoginTimeout = Short);
        using var client = await WireClient.Dial(rig.Server.EndPoint, isHttp: false);
        await client.Send(rig.IsSecure ? [0x16, 3, 1] : rig.IsHttp ? "POS"u8.ToArray() : [0, 0, 0]);

        // Kestrel answers a stalled request with a status line, which as a message is cut short.
        Assert.Null(await client.Receive());
    }

    [Theory]
    [InlineData("hsql")]
    [InlineData("http")]
    public async Task Unused_session_ends(string scheme)
    {
        await using var rig = await ServerRig.Start(scheme, (options, _) => options.IdleTimeout = options.HttpIdleTimeout = Short);
        var sessions = rig.Sessions;
        using var client = await rig.LogIn();
        await rig.Dropped("idle for too long");
        await ServerRig.Until(() => rig.Sessions == sessions);
    }

    [Fact]
    public async Task Session_has_one_large_request_in_flight()
    {
        await using var rig = await ServerRig.Start("http");
        rig.Local.Run("START TRANSACTION; UPDATE t SET n = 1");
        using var first = await rig.LogIn();
        var large = first.Statement($"UPDATE t SET n = n + 1 {new string(' ', 5000)}");
        await first.Send(large);
        await ServerRig.Until(() => rig.Log.Named("Request").Count == 1);

        using var second = await rig.Dial();
        Assert.Contains("too many requests", await second.Ask(large), StringComparison.Ordinal);
        rig.Local.Run("COMMIT");
        Assert.Equal(MessageKind.Count, (await first.Receive())!.Kind);
        Assert.Null(await first.Ask(large));
        Assert.Equal("3", rig.Local.Row("SELECT n FROM t"));
    }

    private static async Task AssertRolledBack(ServerRig rig, int sessions)
    {
        await ServerRig.Until(() => rig.Sessions == sessions);
        rig.Local.Run("UPDATE t SET n = n + 1 WHERE id = 1");
        Assert.Equal("1", rig.Local.Row("SELECT n FROM t WHERE id = 1"));
    }
}
