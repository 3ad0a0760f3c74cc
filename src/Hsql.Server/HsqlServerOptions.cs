using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;

namespace Hsql.Server;

/// <summary>Where and how an <see cref="HsqlServer"/> listens.</summary>
public sealed class HsqlServerOptions : HsqlEndpointOptions
{
    /// <summary>The address. Any but loopback is refused while an administrator's password is empty.</summary>
    public IPAddress Address { get; set; } = IPAddress.Loopback;

    /// <summary>The port; 0 takes a free one. By default 9001, with TLS 554, and for HTTP 80 or 443.</summary>
    public int? Port { get; set; }

    /// <summary>Whether it is the Web Server, for <c>http://</c> and <c>https://</c>.</summary>
    public bool UseHttp { get; set; }

    /// <summary>Turns TLS on. It must have its private key.</summary>
    public X509Certificate2? Certificate { get; set; }

    /// <summary>The certificates between that one and its root.</summary>
    public X509Certificate2Collection CertificateChain { get; } = [];

    /// <summary>A port of the same address on which plain HTTP answers <c>GET /health</c>. The Web Server also does on its own.</summary>
    public int? HealthPort { get; set; }

    /// <summary>A folder of pages for the Web Server to serve, if any.</summary>
    public string? WebRoot { get; set; }

    /// <summary>The page that stands for a folder.</summary>
    public string DefaultPage { get; set; } = "index.html";

    /// <summary>Where it logs, if anywhere.</summary>
    public ILoggerFactory? LoggerFactory { get; set; }
}
