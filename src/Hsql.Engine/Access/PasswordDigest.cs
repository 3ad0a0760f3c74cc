using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Hsql.Engine.Access;

/// <summary>
/// A password as stored: salted and stretched, as <c>pbkdf2-sha256:iterations:salt:hash</c>. Passwords ignore case, as in 1.8.
/// </summary>
internal sealed class PasswordDigest
{
    private const string Scheme = "pbkdf2-sha256";
    private const int Iterations = 600_000;
    private const int MaxIterations = 10_000_000;
    private const int Length = 32;

    private readonly int _iterations;
    private readonly byte[] _salt;
    private readonly byte[] _hash;

    // Connections are opened for each request, so a password that has once passed is remembered under a key that is never stored.
    private readonly byte[] _memoryKey = RandomNumberGenerator.GetBytes(Length);
    private volatile byte[]? _remembered;

    private PasswordDigest(int iterations, byte[] salt, byte[] hash) => (_iterations, _salt, _hash) = (iterations, salt, hash);

    public static PasswordDigest Create(string password)
    {
        var salt = RandomNumberGenerator.GetBytes(Length / 2);
        var digest = new PasswordDigest(Iterations, salt, Stretch(password, salt, Iterations));
        digest._remembered = digest.Remember(password);
        return digest;
    }

    public static PasswordDigest? TryParse(string text) =>
        text.Split(':') is [Scheme, var count, var salt, { Length: 2 * Length } hash]
        && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var iterations)
            && iterations is > 0 and <= MaxIterations
        && salt.Length % 2 == 0 && (salt + hash).All(char.IsAsciiHexDigit)
            ? new(iterations, Convert.FromHexString(salt), Convert.FromHexString(hash))
            : null;

    /// <summary>Takes as long as a wrong password does, so that the time of a refusal does not tell whether the user exists.</summary>
    public static void Pretend(string password) => Stretch(password, new byte[Length / 2], Iterations);

    public bool Matches(string password)
    {
        var remembered = Remember(password);
        if (!CryptographicOperations.FixedTimeEquals(remembered, _remembered)
            && !CryptographicOperations.FixedTimeEquals(Stretch(password, _salt, _iterations), _hash))
        {
            return false;
        }

        _remembered = remembered;
        return true;
    }

    public override string ToString() => $"{Scheme}:{_iterations}:{Convert.ToHexStringLower(_salt)}:{Convert.ToHexStringLower(_hash)}";

    private static ReadOnlySpan<byte> BytesOf(string password) => MemoryMarshal.AsBytes(password.ToUpperInvariant().AsSpan());

    private static byte[] Stretch(string password, byte[] salt, int iterations) =>
        Rfc2898DeriveBytes.Pbkdf2(BytesOf(password), salt, iterations, HashAlgorithmName.SHA256, Length);

    private byte[] Remember(string password) => HMACSHA256.HashData(_memoryKey, BytesOf(password));
}
