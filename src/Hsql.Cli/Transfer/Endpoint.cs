using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Cli.Transfer.Csv;
using Hsql.Cli.Transfer.Dump;
using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Legacy;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Native;
using Hsql.Cli.Transfer.Postgres;
using Hsql.Cli.Transfer.Sqlite;

namespace Hsql.Cli.Transfer;

internal enum EndpointKind
{
    Hsql,
    Sqlite,
    Postgres,
    Dump,
    Csv,
    Legacy,
}

/// <summary>Who connects to one end.</summary>
/// <param name="User">The user, if given.</param>
/// <param name="Password">The password, if given as an option.</param>
/// <param name="HsqlPassword">The one from the environment, which is Hsql's and goes to no other server.</param>
internal sealed record Login(string? User, string? Password, string? HsqlPassword);

/// <summary>FROM or TO. Its address may hold a password, so no message repeats one that is not a path.</summary>
internal sealed partial class Endpoint(EndpointKind kind, string address, Login login)
{
    public bool HasStores => kind is not (EndpointKind.Sqlite or EndpointKind.Postgres);

    // The path of an Hsql file database; null for any other.
    private string? HsqlPath => HsqlAddress().Match(address) is var match && match.Groups["other"].Success ? null
        : match.Groups["url"].Success ? match.Groups["path"].Value.Split(';')[0]
        : match.Groups["path"].Value;

    public static Endpoint Parse(string text, Login login, bool isSource)
    {
        var scheme = Scheme().Match(text).Groups[1].Value.ToUpperInvariant();
        var rest = text[(scheme == "" ? 0 : scheme.Length + 1)..];
        var (kind, address) = scheme switch
        {
            "POSTGRESQL" or "POSTGRES" => (EndpointKind.Postgres, rest),
            "SQLITE" => (EndpointKind.Sqlite, rest),
            "SQL" => (EndpointKind.Dump, rest),
            "CSV" => (EndpointKind.Csv, rest),
            "HSQLDB18" => isSource ? (EndpointKind.Hsql, $"file:{rest}") : (EndpointKind.Legacy, rest),
            "FILE" or "MEM" or "RES" or "HSQL" or "HSQLS" or "HTTP" or "HTTPS" => (EndpointKind.Hsql, text),
            "JDBC" when rest.StartsWith("hsqldb:", StringComparison.OrdinalIgnoreCase) => (EndpointKind.Hsql, text),
            "" when ConnectionKey().IsMatch(text) && !Path.Exists(text) => throw Usage("Put postgresql: before a connection string."),
            "" => (KindOfPath(text, isSource), text),
            _ => throw Usage(
                $"There is no kind of database {text[..scheme.Length]}:. Use file:, sqlite:, postgresql:, csv:, sql: or hsqldb18:."),
        };
        return rest.Trim() == "" || text.Contains('\0')
            ? throw Usage($"{(isSource ? "FROM" : "TO")} names nothing.")
            : new(kind, address, login);
    }

    public ISource OpenSource(Job job) => kind switch
    {
        EndpointKind.Postgres => new PostgresSource(PostgresAddress.Parse(address, login), job),
        EndpointKind.Hsql => new HsqlSource(Keys(), HsqlPath, job),
        _ when !Path.Exists(address) => throw Job.Failure($"There is no {address}."),
        EndpointKind.Csv when File.Exists(address) => new PlainCsvSource([address], job),
        EndpointKind.Csv when File.Exists(Path.Join(address, CsvFolder.SchemaFile)) => new CsvSource(address, job),
        EndpointKind.Csv => PlainCsvSource.FilesIn(address) is { Count: > 0 } files
            ? new PlainCsvSource(files, job)
            : throw Job.Failure($"The folder {address} has no CSV files."),
        _ when Directory.Exists(address) => throw Job.Failure($"{address} is a folder."),
        EndpointKind.Sqlite => new SqliteSource(address, job),
        _ => new DumpSource(address, job),
    };

    public ITarget OpenTarget(Job job) => kind switch
    {
        EndpointKind.Postgres => new PostgresTarget(PostgresAddress.Parse(address, login), job),
        EndpointKind.Hsql when job.IsDataOnly => OpenExisting(job),
        _ when login is { User: not null } or { Password: not null } =>
            throw Usage("--to-user and --to-password are for PostgreSQL, and for an Hsql database that --data-only fills."),
        EndpointKind.Hsql when HsqlAddress().Match(address).Groups["url"].Success && address.Contains(';') =>
            throw Usage("A new Hsql database takes its properties from the source, not from its URL."),
        EndpointKind.Hsql => HsqlPath is { } path && !path.EndsWith(".odb", StringComparison.OrdinalIgnoreCase)
            ? new HsqlTarget(path, job)
            : throw Usage("A new Hsql database must be file:PATH, and cannot be an .odb."),
        EndpointKind.Sqlite => new SqliteTarget(address, job),
        EndpointKind.Csv => new CsvTarget(address, job),
        EndpointKind.Dump => new DumpTarget(address, job),
        _ => job.IsDataOnly ? throw Usage("--data-only cannot write to hsqldb18:.") : new LegacyTarget(address, job),
    };

    private static ToolException Usage(string message) => new(ExitCode.Usage, message);

    private static EndpointKind KindOfPath(string path, bool isSource) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        _ when isSource && SqliteSource.HasHeader(path) => EndpointKind.Sqlite,
        _ when File.Exists($"{path}.script") => EndpointKind.Hsql,
        _ when Directory.Exists(path) || Path.EndsInDirectorySeparator(path) => EndpointKind.Csv,
        ".SQL" => EndpointKind.Dump,
        ".DB" or ".SQLITE" or ".SQLITE3" => EndpointKind.Sqlite,
        ".CSV" or ".TSV" => isSource ? EndpointKind.Csv : throw Usage("CSV files are written to a folder, as in csv:FOLDER."),
        ".SCRIPT" or ".PROPERTIES" or ".DATA" =>
            throw Usage($"Name the database without the extension: file:{Path.ChangeExtension(path, null)}."),
        "" or ".HSQL" or ".HSQLDB" or ".ODB" => EndpointKind.Hsql,
        _ => throw Usage($"The name {path} does not say what it is. Put file:, sqlite:, sql: or csv: before it."),
    };

    // One letter before the colon is a drive.
    [GeneratedRegex("^([A-Za-z][A-Za-z0-9+]+):")]
    private static partial Regex Scheme();

    [GeneratedRegex(@"(^|[; ])(host|server|password|pwd)\s*=", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ConnectionKey();

    [GeneratedRegex(
        "^(?<url>jdbc:hsqldb:)?(file:|(?<other>mem|res|hsqls?|https?):)?(?<path>.*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex HsqlAddress();

    private HsqlRowsTarget OpenExisting(Job job)
    {
        if (HsqlPath is { } path)
        {
            Staging.RefuseSource($"{path}.script", job);
        }

        var keys = Keys();
        keys.IfExists = true;
        return new(keys, job);
    }

    private HsqlConnectionStringBuilder Keys() => Running.Credentials.Keys(address, login.User, login.Password, login.HsqlPassword);
}
