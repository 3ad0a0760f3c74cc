using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Hsql.Manager.Files;

/// <summary>The files that a page has told its browser to fetch. Each is written once, straight to the response.</summary>
internal sealed class Downloads
{
    private readonly ConcurrentDictionary<string, (string Name, Func<Stream, CancellationToken, Task<bool>> Write)> _offers = new();

    /// <summary>Gives a relative URL. The writer returns whether the file is whole.</summary>
    public string Offer(string name, string extension, Func<Stream, CancellationToken, Task<bool>> write)
    {
        var id = Guid.NewGuid().ToString("N");
        _offers[id] = ($"{string.Concat(name.Take(80).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'))}.{extension}", write);
        return $"download/{id}";
    }

    public async Task Serve(HttpContext context)
    {
        if (!_offers.TryRemove((string)context.Request.RouteValues["id"]!, out var offer))
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(offer.Name);
        (context.Response.ContentType, context.Response.Headers.ContentDisposition) = ("application/octet-stream", disposition.ToString());
        if (!await offer.Write(context.Response.Body, context.RequestAborted))
        {
            // A response that ended normally would leave a short file that looks complete.
            context.Abort();
        }
    }
}
