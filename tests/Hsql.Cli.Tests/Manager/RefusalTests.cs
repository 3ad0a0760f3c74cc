using System.Net;
using System.Net.WebSockets;
using Hsql.Ado;
using Hsql.Manager;

namespace Hsql.Cli.Tests.Manager;

public sealed class RefusalTests
{
    [Fact]
    public async Task Only_a_request_with_the_token_the_host_and_the_origin_is_served()
    {
        await using var source = HsqlDataSource.Create("Data Source=mem:manager-refusals");
        await using var manager = await HsqlManager.StartAsync(source);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var (root, token) = (manager.Url.GetLeftPart(UriPartial.Authority), manager.Url.AbsolutePath.Trim('/'));
        Assert.Equal("127.0.0.1", manager.Url.Host);

        (string Path, HttpStatusCode Status)[] paths =
        [
            ("", HttpStatusCode.OK), ("assets/manager.css", HttpStatusCode.OK),
            ("_blazor", HttpStatusCode.BadRequest), ("download/0", HttpStatusCode.NotFound),
        ];
        foreach (var (path, status) in paths)
        {
            Assert.Equal(status, await Get($"{token}/{path}", "Origin", root));
            HttpStatusCode[] refused =
            [
                await Get(path), await Get($"{token[..^1]}x/{path}"), await Get($"{token[..^1]}/{path}"), await Get($"{token}0/{path}"),
                await Get($"{token}/{path}", "Host", $"other.invalid:{manager.Url.Port}"),
                await Get($"{token}/{path}", "Host", "127.0.0.1:1"),
                await Get($"{token}/{path}", "Origin", "http://127.0.0.1:1"),
                await Get($"{token}/{path}", "Origin", "null"),
            ];
            Assert.All(refused, answer => Assert.Equal(HttpStatusCode.Forbidden, answer));
        }

        Assert.Equal(HttpStatusCode.SwitchingProtocols, await Upgrade($"{token}/_blazor", root));
        Assert.Equal(HttpStatusCode.Forbidden, await Upgrade("_blazor", root));
        Assert.Equal(HttpStatusCode.Forbidden, await Upgrade($"{token}/_blazor", "http://127.0.0.1:1"));

        async Task<HttpStatusCode> Upgrade(string path, string origin)
        {
            using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
            socket.Options.SetRequestHeader("Origin", origin);
            await Record.ExceptionAsync(() => socket.ConnectAsync(new($"ws://{manager.Url.Authority}/{path}"), default));
            return socket.HttpStatusCode;
        }

        async Task<HttpStatusCode> Get(string path, string header = "Accept", string value = "*/*")
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{root}/{path}") { Headers = { { header, value } } };
            using var response = await client.SendAsync(request);
            var policy = string.Concat(response.Headers.GetValues("Content-Security-Policy"));
            Assert.Contains("default-src 'none'", policy, StringComparison.Ordinal);
            Assert.Contains("frame-ancestors 'none'", policy, StringComparison.Ordinal);
            return response.StatusCode;
        }
    }
}
