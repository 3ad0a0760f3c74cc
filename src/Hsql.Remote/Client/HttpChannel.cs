using System.Net;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>A POST for each message.</summary>
internal sealed class HttpChannel(HttpSender http, Uri url) : IChannel
{
    private static readonly TimeSpan PostPatience = TimeSpan.FromSeconds(30);

    private readonly CancellationTokenSource _closing = new();

    public async ValueTask Exchange(ReadOnlyMemory<byte> request, MessageReader reply, int mostBytes, bool async)
    {
        var token = _closing.Token;
        using var response = await http.Post(url, request, async, token).ConfigureAwait(false);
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

    private async Task Deliver(byte[] request)
    {
        try
        {
            using var patience = new CancellationTokenSource(PostPatience);
            (await http.Post(url, request, async: true, patience.Token).ConfigureAwait(false)).Dispose();
        }
        catch (Exception e) when (Link.IsNetworkFailure(e))
        {
            // The session's next request meets the same failure.
        }
    }
}
