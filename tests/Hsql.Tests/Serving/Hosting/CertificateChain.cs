using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Hsql.Tests.Serving.Hosting;

/// <summary>A root, an intermediate, and a certificate for 127.0.0.1.</summary>
internal static class CertificateChain
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    public static X509Certificate2 Root { get; } = Issue("Root", null, isAuthority: true);

    public static X509Certificate2 Intermediate { get; } = Issue("Intermediate", Root, isAuthority: true);

    public static X509Certificate2 Leaf { get; } = Issue("Server", Intermediate, isAuthority: false);

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN=Hsql test {name} {Guid.NewGuid():N}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(isAuthority ? X509BasicConstraintsExtension.CreateForCertificateAuthority() : names.Build());
        var (from, to) = (Now.AddDays(-1), Now.AddDays(1));
        using var made = issuer is null
            ? request.CreateSelfSigned(from, to)
            : request.Create(issuer, from, to, [1]).CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);
    }
}
