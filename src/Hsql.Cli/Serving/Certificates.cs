using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Hsql.Cli.Serving;

/// <summary>Reads the server's certificate, key and chain.</summary>
internal static class Certificates
{
    public const string FromKeystore = "Convert it with keytool -importkeystore -srckeystore FILE -destkeystore server.pfx " +
        "-deststoretype pkcs12, and give -tls_certificate server.pfx.";

    /// <summary>Returns the certificate with its key, and adds the file's others to <paramref name="chain"/>.</summary>
    public static X509Certificate2 Load(string file, string? keyFile, string? passwordFile, X509Certificate2Collection chain)
    {
        var password = passwordFile is null
            ? Environment.GetEnvironmentVariable(ServerFlags.PasswordVariable)
            : File.ReadLines(passwordFile).FirstOrDefault();
        var bytes = File.ReadAllBytes(file);
        if (bytes is [0xFE, 0xED, 0xFE, 0xED, ..] or [0xCE, 0xCE, 0xCE, 0xCE, ..])
        {
            throw ServerSettings.Wrong($"{file} is a Java keystore. {FromKeystore}");
        }

        try
        {
            return bytes.AsSpan().IndexOf("-----BEGIN"u8) >= 0 ? FromPem(file, keyFile ?? file, password, chain)
                : keyFile is null ? FromPfx(bytes, password, chain)
                : throw ServerSettings.Wrong($"tls_key goes with a PEM certificate, and {file} is not one.");
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw new ToolException(ExitCode.Failure, $"The certificate {file} cannot be used: {e.Message} A separate key is given with " +
                $"-tls_key, and a password with -tls_password_file or ${ServerFlags.PasswordVariable}.");
        }
    }

    private static X509Certificate2 FromPem(string file, string keyFile, string? password, X509Certificate2Collection chain)
    {
        using var certificate = File.ReadAllText(keyFile).Contains("BEGIN ENCRYPTED PRIVATE KEY", StringComparison.Ordinal)
            ? X509Certificate2.CreateFromEncryptedPemFile(file, password, keyFile)
            : X509Certificate2.CreateFromPemFile(file, keyFile);
        chain.ImportFromPemFile(file);
        chain.RemoveAt(0);

        // Windows' TLS cannot use a key that came straight from PEM.
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null);
    }

    private static X509Certificate2 FromPfx(byte[] bytes, string? password, X509Certificate2Collection chain)
    {
        var all = X509CertificateLoader.LoadPkcs12Collection(bytes, password);
        chain.AddRange(all.Where(certificate => !certificate.HasPrivateKey).ToArray());
        return all.FirstOrDefault(certificate => certificate.HasPrivateKey) ?? throw new CryptographicException("It has no private key.");
    }
}
