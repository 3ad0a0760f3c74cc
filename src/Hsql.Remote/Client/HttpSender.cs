using System.Net;

namespace Hsql.Remote.Client;

/// <summary>Posts messages to one web server, and keeps connections to it if that does too.</summary>
internal sealed class HttpSender(ServerAddress address) : IDisposable
{
    private readonly HttpMessageInvoker _keeping = CreateInvoker(address, Timeout.InfiniteTimeSpan);
    private readonly HttpMessageInvoker _closing = CreateInvoker(address, TimeSpan.Zero);

    // 1.8's speaks HTTP/1.0 and closes each connection without saying so, which would lose the next request on it.
    private volatile bool _serverKeepsConnections;

    public async ValueTask<HttpResponseMessage> Post(Uri url, ReadOnlyMemory<byte> body, bool async, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ReadOnlyMemoryContent(body) };
        var http = _serverKeepsConnections ? _keeping : _closing;
        var response = async ? await http.SendAsync(request, cancellation).ConfigureAwait(false) : http.Send(request, cancellation);
        _serverKeepsConnections = response.Version > HttpVersion.Version10;
        return response;
    }

    public void Dispose()
    {
        _keeping.Dispose();
        _closing.Dispose();
    }

    // 1.8's web server needs Content-Length as the second and last header, so nothing may add one.
    private static HttpMessageInvoker CreateInvoker(ServerAddress address, TimeSpan connectionLifetime) => new(new SocketsHttpHandler
    {
        ActivityHeadersPropagator = null,
        AllowAutoRedirect = false,
        PooledConnectionLifetime = connectionLifetime,
        UseCookies = false,
        UseProxy = false,
        SslOptions = Tls.OptionsFor(address),
    });
}
