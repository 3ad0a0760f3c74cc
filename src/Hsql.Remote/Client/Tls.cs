using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Hsql.Remote.Client;

internal static class Tls
{
    /// <summary>The server's chain and name are always verified. Only the roots can be chosen.</summary>
    public static SslClientAuthenticationOptions OptionsFor(ServerAddress address) => new()
    {
        TargetHost = address.Host,
        CertificateChainPolicy = address.RootCertificate is { } path ? Trusting(path) : null,
    };

    private static X509ChainPolicy Trusting(string path)
    {
        var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        try
        {
            policy.CustomTrustStore.ImportFromPemFile(path);
            if (policy.CustomTrustStore.Count == 0)
            {
                policy.CustomTrustStore.Add(X509CertificateLoader.LoadCertificateFromFile(path));
            }

            return policy;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw SqlError.InvalidArgument.With($"The Root Certificate '{path}' cannot be read as PEM or DER: {e.Message}", e);
        }
    }
}
