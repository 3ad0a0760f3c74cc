using System.Globalization;
using Npgsql;

namespace Hsql.Cli.Transfer.Postgres;

/// <summary>Reads what follows <c>postgresql:</c>. No error repeats it, since any part of a mistyped one may be the password.</summary>
internal static class PostgresAddress
{
    public static NpgsqlConnectionStringBuilder Parse(string address, Login login)
    {
        try
        {
            var keys = address.StartsWith("//", StringComparison.Ordinal) ? FromUrl(address[2..]) : new(address);
            keys.Host = string.IsNullOrEmpty(keys.Host) ? throw new FormatException() : keys.Host;
            keys.Username = login.User ?? keys.Username;
            keys.Password = login.Password ?? keys.Password;
            (keys.Pooling, keys.CommandTimeout) = (false, 0);
            return keys;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException or KeyNotFoundException)
        {
            throw new ToolException(
                ExitCode.Usage,
                "The PostgreSQL address is not valid. Write postgresql://USER@HOST:PORT/DATABASE, with %XX for special characters, "
                + "or postgresql:Host=HOST;Database=DATABASE with Npgsql's keys.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(string url)
    {
        // The last @ ends the credentials, so that a password with an unescaped @, / or ? is not taken for a host.
        var at = url.LastIndexOf('@');
        var user = url[..Math.Max(at, 0)].Split(':', 2);
        var query = url[(at + 1)..].Split('?', 2);
        var path = query[0].Split('/', 2);
        var colon = path[0].EndsWith(']') ? -1 : path[0].LastIndexOf(':');
        var keys = new NpgsqlConnectionStringBuilder
        {
            Host = Part([(colon < 0 ? path[0] : path[0][..colon]).Trim('[', ']')], 0),
            Port = colon < 0 ? NpgsqlConnection.DefaultPort : ushort.Parse(path[0][(colon + 1)..], CultureInfo.InvariantCulture),
            Username = Part(user, 0),
            Password = Part(user, 1),
            Database = Part(path, 1),
        };
        foreach (var pair in query.Skip(1).SelectMany(text => text.Split('&', StringSplitOptions.RemoveEmptyEntries))
            .Select(text => text.Split('=', 2)))
        {
            keys[KeyOf(pair[0])] = pair[0] == "sslmode" ? Part(pair, 1)?.Replace("-", "", StringComparison.Ordinal) : Part(pair, 1);
        }

        return keys;
    }

    private static string? Part(string[] parts, int index) =>
        index < parts.Length && parts[index] != "" ? Uri.UnescapeDataString(parts[index]) : null;

    private static string KeyOf(string parameter) => parameter switch
    {
        "user" => "Username",
        "dbname" => "Database",
        "sslrootcert" => "Root Certificate",
        "sslcert" => "SSL Certificate",
        "connect_timeout" => "Timeout",
        _ => Uri.UnescapeDataString(parameter).Replace('_', ' '),
    };
}
