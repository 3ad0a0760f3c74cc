using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Hsql.Remote.Client;

/// <summary>The server's certificate was refused, for the reason in the message.</summary>
internal sealed class UntrustedServerException(string message) : AuthenticationException(message);

internal static class Tls
{
    /// <summary>The server's chain and name are always verified. Only the roots can be chosen.</summary>
    public static SslClientAuthenticationOptions OptionsFor(ServerAddress address) => new()
    {
        TargetHost = address.Host,
        CertificateChainPolicy = address.RootCertificate is { } path ? Trusting(path) : null,
        RemoteCertificateValidationCallback = (_, _, chain, errors) =>
            errors == SslPolicyErrors.None ? true : throw new UntrustedServerException(Explain(address, chain, errors)),
    };

    private static string Explain(ServerAddress address, X509Chain? chain, SslPolicyErrors errors)
    {
        var faults = chain?.ChainStatus.Aggregate(X509ChainStatusFlags.NoError, (all, status) => all | status.Status) ?? default;
        var roots = address.RootCertificate is { } path ? $"a root in '{path}'" : "a root that this system trusts. Set Root Certificate";
        return errors.HasFlag(SslPolicyErrors.RemoteCertificateNotAvailable) ? "The server has no certificate."
            : (faults & (X509ChainStatusFlags.UntrustedRoot | X509ChainStatusFlags.PartialChain)) != 0
                ? $"The server's certificate does not lead to {roots}."
            : faults.HasFlag(X509ChainStatusFlags.NotTimeValid) ? "The server's certificate has expired, or is not valid yet."
            : errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? $"The server's certificate is not for '{address.Host}'."
            : $"The server's certificate is not valid: {faults}.";
    }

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
