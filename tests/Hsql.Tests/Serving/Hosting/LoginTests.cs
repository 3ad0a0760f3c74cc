using System.Diagnostics;
using System.Net;
using Hsql.Ado;
using Hsql.Remote.Protocol;
using Hsql.Server;
using Hsql.Tests.Support;

namespace Hsql.Tests.Serving.Hosting;

public sealed class LoginTests
{
    private const string Forwarded = "X-Forwarded-For: 127.0.0.9\r\n";

    [Fact]
    public async Task Only_loopback_is_served_while_an_administrator_has_no_password()
    {
        Assert.Equal(IPAddress.Loopback, new HsqlServerOptions().Address);
        var failure = await Assert.ThrowsAsync<HsqlException>(() => ServerRig.Start("hsql", (options, rig) =>
        {
            options.Address = IPAddress.Any;
            rig.Local.Run("CREATE USER boss PASSWORD '' ADMIN; SET PASSWORD 'secret'");
        }));
        Assert.Contains("administrator BOSS of 'db' has an empty password", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Administrator_without_a_password_comes_through_a_proxy_only_if_allowed(bool isAllowed)
    {
        await using var rig = await ServerRig.Start("http", (options, _) => options.AllowEmptyAdminPassword = isAllowed);
        rig.Local.Run("CREATE USER guest PASSWORD ''");
        using var client = await rig.Dial();
        client.Headers = Forwarded;
        Assert.Equal(isAllowed, await client.LogIn() is null);
        Assert.Null(await client.LogIn("GUEST"));
        Assert.Equal(isAllowed, await client.Run("CONNECT USER sa PASSWORD ''") is null);
    }

    [Fact]
    public async Task Failed_logins_are_slow_and_alike()
    {
        await using var rig = await ServerRig.Start();
        List<string> errors = [];
        foreach (var user in new[] { "SA", "NOBODY" })
        {
            using var client = await rig.Dial();
            var started = Stopwatch.GetTimestamp();
            errors.Add((await client.LogIn(user, "hunter2"))!.Replace(user, "?", StringComparison.Ordinal));
            Assert.True(Stopwatch.GetElapsedTime(started).TotalMilliseconds > 450);
            Assert.Null(await client.Receive());
        }

        Assert.Equal(errors[0], errors[1]);
        Assert.Equal(2, rig.Log.Named("LoginRefused").Count);
        Assert.DoesNotContain(rig.Log.Entries, entry => entry.Text.Contains("hunter2", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("hsql")]
    [InlineData("http")]
    public async Task A_failed_CONNECT_is_as_slow_as_a_failed_login(string scheme)
    {
        await using var rig = await ServerRig.Start(scheme);
        await using var connection = await rig.Connect();
        connection.Run("CREATE USER guest PASSWORD ''; CONNECT USER guest PASSWORD ''");

        var started = Stopwatch.GetTimestamp();
        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => connection.Run("CONNECT USER sa PASSWORD 'x'")).Error);
        Assert.True(Stopwatch.GetElapsedTime(started).TotalMilliseconds > 450);
        Assert.Equal("GUEST", connection.Row("CALL USER()"));
    }

    [Theory]
    [InlineData("hsqls")]
    [InlineData("https")]
    public async Task Client_verifies_the_chain_and_the_name(string scheme)
    {
        await using var rig = await ServerRig.Start(scheme);
        await using var trusting = await rig.Connect();
        Assert.Equal("0", trusting.Row("SELECT n FROM t"));
        var port = rig.Server.EndPoint.Port;
        foreach (var rest in new[] { $"127.0.0.1:{port}/db", $"localhost:{port}/db;Root Certificate={rig.PathOf("root.pem")}" })
        {
            await using var doubting = new HsqlConnection($"Data Source={scheme}://{rest}");
            var failure = await Assert.ThrowsAsync<HsqlException>(doubting.OpenAsync);
            Assert.Contains("certificate", failure.ToString(), StringComparison.OrdinalIgnoreCase);
        }
    }

    [SkippableFact]
    public async Task Session_key_is_random_and_of_no_use_to_another_client()
    {
        Skip.If(OperatingSystem.IsMacOS(), "It has one loopback address.");
        await using var rig = await ServerRig.Start("http");
        using var owner = await rig.Dial();
        var (ones, zeros) = (0L, 0L);
        for (var i = 0; i < 48; i++)
        {
            await owner.LogIn();
            (ones, zeros) = (ones | owner.Key, zeros | ~owner.Key);
        }

        Assert.Equal((-1, -1), (ones, zeros));
        var others = new[] { ("127.0.0.2", "", owner.Key), ("127.0.0.1", Forwarded, owner.Key), ("127.0.0.1", "", owner.Key + 1) };
        foreach (var (from, headers, key) in others)
        {
            using var thief = await rig.Dial(from);
            (thief.Key, thief.Headers) = (key, headers);
            Assert.Contains("Connect again", await thief.Run("DELETE FROM t"), StringComparison.Ordinal);
        }

        Assert.Null(await owner.Run("UPDATE t SET n = 5"));
        owner.Headers = "Origin: http://127.0.0.1\r\n";
        await owner.Send(owner.Statement("DELETE FROM t"));
        Assert.Null(await owner.Receive());
        Assert.Equal("5", rig.Local.Row("SELECT n FROM t"));
    }

    [Theory]
    [InlineData("hsql")]
    [InlineData("http")]
    public async Task Connections_and_messages_are_limited(string scheme)
    {
        await using var rig = await ServerRig.Start(scheme, (options, _) => (options.MaxConnections, options.MaxMessageSize) = (1, 10_000));
        using (var stranger = await rig.Dial())
        {
            var login = stranger.Message(MessageKind.Connect, new string('x', 5000), "", "db", 0);
            Assert.Contains("limit of 4096", await stranger.Ask(login), StringComparison.Ordinal);
        }

        using var first = await rig.LogIn();
        using var second = await rig.Dial();
        Assert.Contains("limit of 1 connections", await second.LogIn(), StringComparison.Ordinal);
        Assert.Null(await first.Run($"CALL '{new string('x', 9000)}'"));
        Assert.Contains("limit of 10000", await first.Run($"CALL '{new string('x', 10_000)}'"), StringComparison.Ordinal);
        using var third = await rig.LogIn();
    }
}
