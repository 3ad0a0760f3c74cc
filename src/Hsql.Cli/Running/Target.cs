using System.CommandLine;
using System.Text;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Cli.SqlTool;
using Hsql.Cli.SqlTool.Connecting;

namespace Hsql.Cli.Running;

/// <summary>The database that the command line names, directly or as SqlTool does, and the scripts to run on it.</summary>
internal sealed class Target(Operands operands, RcEntry? entry, ParseResult parsed, SqlToolFlags flags, SystemProperties properties)
    : IDisposable
{
    private TrustStore? _trustStore;
    private HsqlDataSource? _dataSource;
    private HsqlConnection? _connection;

    /// <summary>Whether it was named by a urlid or --inlineRc, so that SqlTool's rules hold.</summary>
    public bool IsByRc => entry is not null;

    public string[] Scripts => operands.Scripts;

    public Encoding? Encoding => (properties["sqlfile.charset"] ?? entry?.Charset) is { } name ? ScriptReader.FindEncoding(name) : null;

    public static Target Choose(string[] words, ParseResult parsed, SqlToolFlags flags, SystemProperties properties)
    {
        var inline = parsed.GetValue(flags.InlineRc);
        var entry = inline is not null
            ? RcEntry.FromInline(inline)
            : FindUrlId([.. words.SkipWhile(word => word is ['-', _, ..])], parsed.GetValue(flags.RcFile), properties);
        if (entry is null)
        {
            string[] commands = [.. parsed.CommandResult.Command.Subcommands.Select(command => command.Name), "--version"];
            Operands.RefuseMistypedCommand(words.FirstOrDefault(""), commands);
            return new(Operands.Sort(words), null, parsed, flags, properties);
        }

        var scripts = inline is null ? words[1..] : words;
        try
        {
            Operands.RefuseOptions(words);
            Operands.CheckScripts(scripts);
        }
        catch (ToolException error)
        {
            throw new ToolException(error.Code == ExitCode.Usage ? ExitCode.WrongFlags : ExitCode.NoScript, error.Message);
        }

        return new(new(entry.Url, scripts), entry, parsed, flags, properties);
    }

    public HsqlConnection Connect(Credentials credentials)
    {
        if ((parsed.GetValue(flags.Driver) ?? entry?.Driver) is { } driver && !driver.StartsWith("org.hsqldb.", StringComparison.Ordinal))
        {
            throw new ToolException(
                IsByRc ? ExitCode.NoConnection : ExitCode.Usage,
                $"{driver} is not HSQLDB's driver. hsql reaches only Hsql and HSQLDB 1.8.");
        }

        return entry is null ? OpenOrAsk(credentials.Keys(parsed, operands.Source)) : Open(entry, credentials);
    }

    public void Dispose()
    {
        _connection?.Dispose();
        _dataSource?.Dispose();
        _trustStore?.Dispose();
    }

    // Naming an rc file says that a urlid is meant, so a mistyped one must not become a new database.
    public static RcEntry? FindUrlId(string[] words, string? rcFile, SystemProperties properties)
    {
        if (words is [var first, ..] && Operands.HasScheme(first))
        {
            return null;
        }

        if (rcFile is null)
        {
            return words.Length > 0 && File.Exists(RcFile.DefaultPath(properties)) ? RcFile.Read(null, properties).Find(words[0]) : null;
        }

        var file = RcFile.Read(rcFile, properties);
        return (words.Length > 0 ? file.Find(words[0]) : null) ?? throw new ToolException(
            ExitCode.Usage, $"The first argument must be a urlid of {rcFile}, which has: {string.Join(", ", file.UrlIds)}.");
    }

    private HsqlConnection Open(RcEntry rc, Credentials credentials)
    {
        if (!rc.Url.StartsWith("jdbc:hsqldb:", StringComparison.OrdinalIgnoreCase)
            && (rc.Url.StartsWith("jdbc:", StringComparison.OrdinalIgnoreCase) || !Operands.HasScheme(rc.Url)))
        {
            throw new ToolException(ExitCode.NoConnection, "The URL must start with jdbc:hsqldb:. hsql reaches only Hsql and HSQLDB 1.8.");
        }

        try
        {
            var keys = credentials.Keys(parsed, rc);
            _trustStore = TrustStore.Apply(
                keys, properties["javax.net.ssl.trustStore"] ?? rc.TrustStore, properties["javax.net.ssl.trustStorePassword"]);
            var connection = Open(keys);
            if (!parsed.GetValue(flags.AutoCommit))
            {
                Statements.Run(connection, "SET AUTOCOMMIT FALSE");
            }

            return connection;
        }
        catch (HsqlException error)
        {
            throw new ToolException(ExitCode.NoConnection, Statements.Describe(error));
        }
    }

    private HsqlConnection OpenOrAsk(HsqlConnectionStringBuilder keys)
    {
        try
        {
            return Open(keys);
        }
        catch (HsqlException error) when (error.Error == SqlError.AccessDenied && keys.Password == "" && !Console.IsInputRedirected)
        {
            _dataSource?.Dispose();
            keys.Password = PasswordPrompt.Ask(keys.UserID);
            return Open(keys);
        }
    }

    private HsqlConnection Open(HsqlConnectionStringBuilder keys)
    {
        if (parsed.GetValue(flags.Debug))
        {
            Terminal.Tell($"Connecting to {keys.DataSource} as {keys.UserID}.");
        }

        _dataSource = HsqlDataSource.Create(keys.ConnectionString);
        _connection = _dataSource.OpenConnection();
        if (operands.IsNewBarePath)
        {
            Terminal.Tell($"Created the database {operands.Source}.");
        }

        return _connection;
    }
}
