namespace Hsql.Cli.SqlTool.Connecting;

/// <summary>How to connect, from a stanza of an rc file or from --inlineRc. A null password has yet to be asked for.</summary>
internal sealed record RcEntry(string Url, string User, string? Password, string? Charset, string? TrustStore, string? Driver)
{
    private static readonly string[] Keys = ["url", "username", "password", "charset", "truststore", "driver"];

    public static RcEntry FromInline(string text)
    {
        var entry = From("--inlineRc", text.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(pair =>
            pair.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]
                ? (key, value)
                : throw Wrong("--inlineRc takes url=URL,user=NAME and perhaps charset=, truststore= and an empty password=.")));
        return entry.Password is null or ""
            ? entry
            : throw Wrong("--inlineRc takes only an empty password. Leave it out to be asked, or set HSQL_PASSWORD.");
    }

    public static RcEntry From(string origin, IEnumerable<(string Key, string Value)> settings)
    {
        Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, value) in settings)
        {
            var known = key.ToUpperInvariant() switch { "USER" => "username", "TRUST" => "truststore", _ => key };

            // The key is left out of the message because it may be a piece of a password.
            values[known] = Keys.Contains(known, StringComparer.OrdinalIgnoreCase)
                ? value
                : throw Wrong($"{origin} has a setting that is not one of {string.Join(", ", Keys)}.");
        }

        return new(
            values.GetValueOrDefault("url") ?? throw Wrong($"{origin} has no url."),
            values.GetValueOrDefault("username") ?? throw Wrong($"{origin} has no user name."),
            values.GetValueOrDefault("password"),
            values.GetValueOrDefault("charset"),
            values.GetValueOrDefault("truststore"),
            values.GetValueOrDefault("driver"));
    }

    public static ToolException Wrong(string problem) => new(ExitCode.Usage, problem);
}
