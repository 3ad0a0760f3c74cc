using System.Text.RegularExpressions;

namespace Hsql.Cli.Serving;

/// <summary>One setting. A switch has no value to name, and one without help is only accepted.</summary>
internal sealed record ServerFlag(string Name, string? Value, string? Help);

/// <summary>The settings of <c>hsql server</c>, by their names in HSQLDB's properties files without <c>server.</c>.</summary>
internal static partial class ServerFlags
{
    public const string PasswordVariable = "HSQL_TLS_PASSWORD";

    private static readonly ServerFlag[] All =
    [
        new("database.N", "URL", "A database: file:PATH, mem:NAME or a path, with any ;key=value. By default file:test."),
        new("dbname.N", "ALIAS", "Its name in clients' URLs. By default empty."),
        new("address", "HOST", "Where to listen. By default 127.0.0.1."),
        new("port", "N", "By default 9001, with TLS 554, and for the Web Server 80 or 443. 0 takes a free one."),
        new("web", null, "Be the Web Server, for http:// and https://."),
        new("props", "FILE", "The properties file. By default server.properties, or with -web webserver.properties."),
        new("tls", null, "Require TLS. A certificate implies it."),
        new("tls_certificate", "FILE", "A PEM file with the certificate and then its chain, or a PFX file."),
        new("tls_key", "FILE", "The PEM key, unless it is in the certificate's file."),
        new("tls_password_file", "FILE", $"Holds the password of the key or the PFX file; else ${PasswordVariable}."),
        new("allow_empty_admin_password", null, "Serve other machines although an administrator has no password."),
        new("max_connections", "N", "Sessions at once. By default 1000."),
        new("max_message_size", "SIZE", "Of a request, in bytes or with K, M or G. By default 64M."),
        new("login_timeout", "SECONDS", "To log in. By default 10. For each timeout, 0 is none."),
        new("stall_timeout", "SECONDS", "For a pause within a request or a reply. By default 30."),
        new("idle_timeout", "SECONDS", "For an unused session. By default 28800, and over HTTP 1800."),
        new("idle_transaction_timeout", "SECONDS", "For one with uncommitted changes. By default 3600, and over HTTP 60."),
        new("health_port", "N", "A port on which plain HTTP answers GET /health."),
        new("time_zone", "ZONE", "That of Java clients, such as Europe/Berlin. By default this machine's."),
        new("root", "FOLDER", "Pages for the Web Server to serve. By default none."),
        new("default_page", "FILE", "The page of a folder. By default index.html."),
        new("silent", null, "True by default. False also logs each login."),
        new("trace", null, "Also log each request's kind."),
        new("log_format", "text|json", "Of the log on standard error. By default text."),
        new("no_system_exit", null, null),
        new("remote_open", null, null),
        new("restart_on_shutdown", null, null),
        new("urlid.N", "ID", null),
    ];

    public static IEnumerable<string> HelpLines =>
        All.Where(flag => flag.Help is not null).Select(flag => $"  {$"-{flag.Name} {flag.Value}",-35}{flag.Help}");

    /// <summary>Finds a setting by any spelling, and gives the key that it is kept under.</summary>
    /// <param name="name">Its name without dashes or prefix.</param>
    /// <param name="prefix">What stood before the name.</param>
    /// <param name="place">Where it stood, for an error.</param>
    public static (string Key, ServerFlag Flag) Find(string name, string prefix, string place = "")
    {
        var key = name.ToLowerInvariant().Replace('-', '_');
        key = key is "database" or "dbname" ? $"{key}.0" : key;
        var number = Number().Match(key);
        var (stem, index) = number.Success ? (key[..number.Index], $".{number.Groups[1]}") : (key, "");
        if (Array.Find(All, flag => flag.Name == (number.Success ? $"{stem}.N" : stem)) is { } found)
        {
            return (stem + index, found);
        }

        var names = All.Select(flag => prefix + flag.Name.Replace(".N", number.Success ? index : ".0", StringComparison.Ordinal));
        throw new ToolException(ExitCode.Usage, key switch
        {
            _ when key.Contains("keystore", StringComparison.Ordinal) =>
                $"{prefix}{name}{place} is for a Java keystore. {Certificates.FromKeystore}",
            "acl" => $"{prefix}{name}{place} is not supported. Restrict addresses with a firewall, or systemd's IPAddressAllow.",
            _ when key.Contains("password", StringComparison.Ordinal) && key.StartsWith("tls", StringComparison.Ordinal) =>
                $"There is no {prefix}{name}{place}. Give the password with -tls_password_file or ${PasswordVariable}.",
            _ => $"There is no setting {prefix}{name}{place}.{Spelling.Suggest(prefix + key, names)}",
        });
    }

    [GeneratedRegex(@"\.0*([0-9]{1,9})$")]
    private static partial Regex Number();
}
