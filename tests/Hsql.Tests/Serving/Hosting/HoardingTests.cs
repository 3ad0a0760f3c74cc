using Hsql.Remote.Protocol;
using Hsql.Tests.Support;

namespace Hsql.Tests.Serving.Hosting;

public sealed class HoardingTests
{
    [Fact]
    public async Task Prepared_statements_are_limited_by_their_text()
    {
        await using var rig = await ServerRig.Start();
        using var client = await rig.LogIn();
        var prepare = client.Message(MessageKind.Prepare, 0, $"CALL 1 /*{new string('x', 8 << 20)}*/");
        var (count, error) = (0, (string?)null);
        for (; error is null && count < 10; count++)
        {
            error = await client.Ask(prepare);
        }

        Assert.Contains("too many prepared statements", error, StringComparison.Ordinal);
        Assert.Null(await client.Ask(client.Message(MessageKind.Free, 1)));
        Assert.Null(await client.Ask(prepare));
    }

    [Fact]
    public async Task Open_readers_are_limited()
    {
        await using var rig = await ServerRig.Start();
        rig.Local.Run("CREATE TABLE wide (v VARCHAR); INSERT INTO wide VALUES REPEAT('x', 270000), 'y'");
        using var client = await rig.LogIn(isNative: true);
        var query = client.Message(MessageKind.Execute, 1, 0, 0, 0, "SELECT v FROM wide", 1, 1, 0);
        for (var i = 0; i < 1000; i++)
        {
            Assert.Null(await client.Ask(query));
        }

        Assert.Contains("open readers", await client.Ask(query), StringComparison.Ordinal);
    }
}
