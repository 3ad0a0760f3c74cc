using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>What a <c>Data Source</c> names.</summary>
/// <param name="IsFile">Whether it is a <c>file:</c> or <c>res:</c> database.</param>
/// <param name="Name">The path as it was written, or the memory database's name in lower case.</param>
/// <param name="IsOnServer">Whether the name is a server's URL.</param>
internal readonly record struct DatabaseAddress(bool IsFile, string Name, bool IsOnServer = false)
{
    private const string UrlPrefix = "jdbc:hsqldb:";

    public static bool IsUrl(string text) => text.StartsWith(UrlPrefix, StringComparison.OrdinalIgnoreCase);

    public static DatabaseAddress Parse(string dataSource)
    {
        var source = IsUrl(dataSource) ? dataSource[UrlPrefix.Length..] : dataSource;
        var colon = source.IndexOf(':');
        var rest = source[(colon + 1)..];
        return (colon < 0 ? null : source[..colon].ToLowerInvariant()) switch
        {
            "mem" => new(false, rest.ToLowerInvariant()),
            "file" => File(rest, dataSource),
            "res" => new(true, $"{ConnectRequest.ResourceScheme}/{File(rest, dataSource).Name.TrimStart('/')}"),
            "hsql" or "hsqls" or "http" or "https" => new(false, source, IsOnServer: true),
            "" or "jdbc" => throw Invalid(dataSource),
            { Length: > 1 } when rest.StartsWith("//", StringComparison.Ordinal) => throw Invalid(dataSource),

            // HSQLDB's oldest spelling of a memory database.
            _ when source == "." && IsUrl(dataSource) => new(false, source),
            _ => File(source, dataSource),
        };
    }

    private static DatabaseAddress File(string path, string dataSource) =>
        Path.GetFileName(path).Trim() is "" or "." or ".." || path.Contains('\0')
            ? throw Invalid(dataSource)
            : new(true, path.StartsWith(ConnectRequest.ResourceScheme, StringComparison.Ordinal) ? $"./{path}" : path);

    private static HsqlException Invalid(string dataSource) => SqlError.InvalidArgument.With(
        $"Data Source '{dataSource}' names no database. Use mem:NAME, or file:PATH where PATH ends with the database's name.");
}
