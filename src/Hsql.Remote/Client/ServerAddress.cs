namespace Hsql.Remote.Client;

/// <summary>A server, and how to reach it. Connections to equal addresses share sockets.</summary>
/// <param name="Host">Its name or number.</param>
/// <param name="Port">Its port.</param>
/// <param name="IsHttp">Whether each request is an HTTP POST.</param>
/// <param name="IsSecure">Whether it has TLS.</param>
/// <param name="RootCertificate">The file of certificates that replace the system's roots, if any.</param>
internal sealed record ServerAddress(string Host, int Port, bool IsHttp, bool IsSecure, string? RootCertificate)
{
    public override string ToString() => FormattableString.Invariant(
        $"{(IsHttp ? "http" : "hsql")}{(IsSecure ? "s" : "")}://{(Host.Contains(':') ? $"[{Host}]" : Host)}:{Port}");
}
