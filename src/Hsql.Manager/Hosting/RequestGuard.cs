using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Hsql.Manager.Hosting;

/// <summary>Lets through only the requests of the manager's own page.</summary>
/// <remarks>The token is the first segment of every path. A cookie would also go to every other port of this machine.</remarks>
internal sealed class RequestGuard
{
    // Monaco writes style elements, starts its worker from a blob, and has its icon font inline.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
        "font-src 'self' data:; connect-src 'self'; worker-src 'self' blob:; base-uri 'self'; form-action 'none'; frame-ancestors 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public Task Handle(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy = Policy;
        headers.XFrameOptions = "DENY";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
        if (Refusal(context) is { } reason)
        {
            (context.Response.StatusCode, context.Response.ContentType) = (StatusCodes.Status403Forbidden, "text/plain");
            return context.Response.WriteAsync(reason);
        }

        request.PathBase = $"/{Token}";
        request.Path = new(request.Path.Value![(Token.Length + 1)..]);
        if (!request.Path.HasValue)
        {
            context.Response.Redirect($"/{Token}/");
            return Task.CompletedTask;
        }

        return next(context);
    }

    private string? Refusal(HttpContext context)
    {
        var request = context.Request;
        if (request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != context.Connection.LocalPort)
        {
            return "The Host header does not name this server.";
        }

        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host}")
        {
            return "The request comes from another site.";
        }

        var given = request.Path.Value?.Split('/', 3) is [_, var first, ..] ? first : "";
        return CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(Token.AsSpan()))
            ? null
            : "The token is missing or wrong. Open the whole URL that the manager printed.";
    }
}
