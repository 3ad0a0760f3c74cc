using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Hsql.Storage.Postgres.Tables;

/// <summary>Names on the server. Unquoted ones are upper case in Hsql and lower case there.</summary>
internal static class Names
{
    /// <summary>What the name of each index and key that Hsql makes starts with.</summary>
    public const string OwnPrefix = "hsql_";

    /// <summary>The key column of a table that was created without a key.</summary>
    public const string RowKey = "hsql$row";

    private const int MaxBytes = 63;

    public static string ToRemote(string name) => IsPlain(name, char.IsAsciiLetterUpper) ? Fold(name) : name;

    public static string ToLocal(string name) => IsPlain(name) ? name.ToUpperInvariant() : name;

    public static bool IsPlain(string remoteName) => IsPlain(remoteName, char.IsAsciiLetterLower);

    [SuppressMessage("Globalization", "CA1308", Justification = "It is how PostgreSQL folds names.")]
    public static string Fold(string name) => name.ToLowerInvariant();

    // The server would cut a longer name silently.
    public static string Quote(string name) => Encoding.UTF8.GetByteCount(name) > MaxBytes || name.Contains('\0', StringComparison.Ordinal)
        ? throw SqlError.LimitExceeded.With($"A name in PostgreSQL has at most {MaxBytes} bytes and no NUL, so it cannot be {name}.")
        : SqlText.Delimit(name);

    public static string NewName() => OwnPrefix + RandomNumberGenerator.GetHexString(16, lowercase: true);

    /// <summary>The statements of two-phase commit take no parameters.</summary>
    public static string TransactionLiteral(string name) => name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-')
        ? $"'{name}'"
        : throw SqlError.InvalidArgument.With($"{name} is not the name of a prepared transaction of Hsql's.");

    private static bool IsPlain(string name, Func<char, bool> isLetter) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(letter => isLetter(letter) || char.IsAsciiDigit(letter) || letter == '_');
}
