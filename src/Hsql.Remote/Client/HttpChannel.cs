using System.Net;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>A POST for each message. The handler keeps the connections.</summary>
internal sealed class HttpChannel(HttpMessageInvoker http, Uri url) : IChannel
{
    private static readonly TimeSpan PostPatience = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _closing = new();

    /// <summary>1.8's web server needs Content-Length as the second and last header, so nothing may add one.</summary>
    public static HttpMessageInvoker CreateInvoker(ServerAddress address) => new(new SocketsHttpHandler
    {
        ActivityHeadersPropagator = null,
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = false,
        SslOptions = Tls.OptionsFor(address),
    });

    public async ValueTask Exchange(ReadOnlyMemory<byte> request, MessageReader reply, int mostBytes, bool async)
    {
        var token = _closing.Token;
        using var message = ToPost(request);
        using var response = async ? await http.SendAsync(message, token).ConfigureAwait(false) : http.Send(message, token);
        if (response.StatusCode != HttpStatusCode.OK)
        {
            throw new HttpRequestException(
                $"POST {url.AbsolutePath} gave {(int)response.StatusCode} {response.ReasonPhrase}.", null, response.StatusCode);
        }

        using var abort = token.Register(response.Dispose);
        var body = async ? await response.Content.ReadAsStreamAsync(token).ConfigureAwait(false) : response.Content.ReadAsStream(token);
        for (reply.Expect(mostBytes); !reply.IsComplete;)
        {
            var read = async ? await body.ReadAsync(reply.GetRoom(), token).ConfigureAwait(false) : body.Read(reply.GetRoom().Span);
            reply.Advance(read > 0 ? read : throw new EndOfStreamException("The server's answer ends too soon."));
        }
    }

    public void Post(ReadOnlyMemory<byte> request) => _ = Deliver(request.ToArray());

    public void Dispose() => _closing.Cancel();

    private HttpRequestMessage ToPost(ReadOnlyMemory<byte> request) =>
        new(HttpMethod.Post, url) { Content = new ReadOnlyMemoryContent(request) };

    private async Task Deliver(byte[] request)
    {
        try
        {
            using var patience = new CancellationTokenSource(PostPatience);
            using var message = ToPost(request);
            (await http.SendAsync(message, patience.Token).ConfigureAwait(false)).Dispose();
        }
        catch (Exception e) when (Link.IsNetworkFailure(e))
        {
            // The session's next request meets the same failure.
        }
    }
}
