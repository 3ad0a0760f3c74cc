using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Hsql.Ado;

namespace Hsql.Cli.SqlTool.Connecting;

/// <summary>The certificates of a trust store (JKS, PKCS #12, PEM or DER) as the PEM file that a connection takes.</summary>
internal sealed class TrustStore : IDisposable
{
    private const int PrivateKeyEntry = 1;

    private TrustStore(IEnumerable<byte[]> certificates) =>
        File.WriteAllLines(RootsFile, certificates.Select(bytes => PemEncoding.WriteString("CERTIFICATE", bytes)));

    public string RootsFile { get; } = Path.GetTempFileName();

    public static TrustStore Open(string path, string? password)
    {
        try
        {
            var bytes = File.ReadAllBytes(path);
            return new(bytes is [0xFE, 0xED, 0xFE, 0xED, ..] ? ReadJks(bytes) : ReadStandard(path, bytes, password));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new ToolException(ExitCode.NoConnection, $"The trust store {path} cannot be read: {error.Message} "
                + "If it has a password, give -Djavax.net.ssl.trustStorePassword=TEXT.");
        }
    }

    /// <summary>Has a connection over TLS trust the roots of a store, for as long as the result is not disposed.</summary>
    public static TrustStore? Apply(HsqlConnectionStringBuilder keys, string? path, string? password)
    {
        if (path is null || !keys.DataSource.Contains("s://", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var store = Open(path, password);
        keys.RootCertificate = store.RootsFile;
        return store;
    }

    public void Dispose() => File.Delete(RootsFile);

    private static List<byte[]> ReadStandard(string path, byte[] bytes, string? password)
    {
        X509Certificate2Collection certificates = [];
        if (bytes.AsSpan().IndexOf("-----BEGIN"u8) >= 0)
        {
            certificates.ImportFromPemFile(path);
        }
        else if (X509Certificate2.GetCertContentType(bytes) == X509ContentType.Pkcs12)
        {
            certificates = X509CertificateLoader.LoadPkcs12Collection(bytes, password);
        }
        else
        {
            return [bytes];
        }

        return [.. certificates.Select(certificate => certificate.RawData)];
    }

    // Big-endian: magic, version and count; then for each entry a tag, an alias and a time. A key entry goes on with the key and
    // the length of its chain. A certificate is its type's name and its bytes, and is not encrypted.
    private static List<byte[]> ReadJks(byte[] bytes)
    {
        var offset = 8;
        ReadOnlySpan<byte> Take(int length) => bytes.AsSpan((offset += length) - length, length);
        int Number() => BinaryPrimitives.ReadInt32BigEndian(Take(4));
        void SkipText() => Take(BinaryPrimitives.ReadUInt16BigEndian(Take(2)));

        List<byte[]> certificates = [];
        for (var entries = Number(); entries > 0; entries--)
        {
            var tag = Number();
            SkipText();
            Take(sizeof(long));
            if (tag == PrivateKeyEntry)
            {
                Take(Number());
            }

            var chain = tag == PrivateKeyEntry ? Number() : 1;
            for (var i = 0; i < chain; i++)
            {
                SkipText();

                // Of a key's chain, Java trusts the key's own certificate alone.
                var certificate = Take(Number()).ToArray();
                certificates.AddRange(i == 0 ? [certificate] : Array.Empty<byte[]>());
            }
        }

        return certificates;
    }
}
