using System.CommandLine;
using System.CommandLine.Parsing;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;

namespace Hsql.Cli.Running;

/// <summary>What <c>hsql</c> does without a subcommand: it runs scripts on one database.</summary>
internal sealed class RunCommand
{
    private readonly Argument<string[]> _operands = new("SOURCE FILE.sql")
    {
        Description = "The database (file:PATH, mem:NAME or a path; in memory if left out), then scripts. - is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> _sql =
        new("--sql") { Description = "SQL to run after the scripts. May be repeated.", HelpName = "TEXT" };
    private readonly Option<OutputFormat> _format =
        new("--format") { Description = "How to print results.", HelpName = "table|csv|json|html", CustomParser = ParseFormat };
    private readonly Option<string> _user = new("--user") { Description = "The user; SA by default.", HelpName = "NAME" };
    private readonly Option<string> _password = new("--password") { Description = "The password; else $HSQL_PASSWORD.", HelpName = "TEXT" };
    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The scripts' encoding; else detected.", HelpName = "NAME" };

    public static void AddTo(Command command)
    {
        var run = new RunCommand();
        command.Add(run._operands);
        foreach (var option in (Option[])[run._sql, run._format, run._user, run._password, run._encoding])
        {
            command.Add(option);
        }

        // The work starts on another thread so that signals are heard while it runs.
        command.SetAction((parsed, cancellation) => Task.Run(async () => (int)await run.Run(parsed, cancellation), CancellationToken.None));
    }

    public static ExitCode Refuse(string problem)
    {
        Terminal.Tell($"{problem} See hsql --help.");
        return ExitCode.Usage;
    }

    private static OutputFormat ParseFormat(ArgumentResult argument)
    {
        var name = argument.Tokens[0].Value;
        if (!Enum.TryParse(name, ignoreCase: true, out OutputFormat format) || !name.All(char.IsAsciiLetter))
        {
            argument.AddError($"There is no format {name}: use table, csv, json or html.");
        }

        return format;
    }

    private async Task<ExitCode> Run(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            await RunScripts(parsed, cancellation);
            return ExitCode.Success;
        }
        catch (Exception error) when (cancellation.IsCancellationRequested && error is OperationCanceledException or ToolException)
        {
            Terminal.Tell("Cancelled.");
            return ExitCode.Cancelled;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.OutputClosed;
        }
        catch (ToolException error) when (error.Code == ExitCode.Usage)
        {
            return Refuse(error.Message);
        }
        catch (Exception error) when (error is ToolException or HsqlException or IOException or UnauthorizedAccessException)
        {
            Terminal.Tell(error is HsqlException failure ? ScriptRunner.Describe(failure) : error.Message);
            return ExitCode.Failure;
        }
    }

    private async Task RunScripts(ParseResult parsed, CancellationToken cancellation)
    {
        var operands = Operands.Sort(parsed.GetValue(_operands) ?? []);
        var encoding = parsed.GetValue(_encoding) is { } name ? ScriptReader.FindEncoding(name) : null;
        List<Script> scripts =
        [
            .. operands.Scripts.Select(path => Script.FromPath(path, encoding, cancellation)),
            .. (parsed.GetValue(_sql) ?? []).Select(text => new Script("--sql", () => new StringReader(text))),
        ];

        using var dataSource = HsqlDataSource.Create(ConnectionString(parsed, operands.Source));
        using var connection = dataSource.OpenConnection();
        if (operands.IsNewBarePath)
        {
            Terminal.Tell($"Created the database {operands.Source}.");
        }

        var output = Terminal.OpenOutput();
        var runner = new ScriptRunner(connection, ResultWriter.Create(parsed.GetValue(_format), output));
        try
        {
            foreach (var script in scripts.DefaultIfEmpty(Script.FromPath(Script.StandardInput, encoding, cancellation)))
            {
                await runner.Run(script, cancellation);
            }
        }
        finally
        {
            if (connection.HasUncommittedChanges)
            {
                Terminal.Tell("Uncommitted changes were rolled back. End with COMMIT to keep them.");
            }
        }
    }

    private string ConnectionString(ParseResult parsed, string source)
    {
        // A path is taken as it is, whatever it holds; only a JDBC URL carries properties.
        var keys = new HsqlConnectionStringBuilder { DataSource = source, CommandTimeout = 0 };
        if (parsed.GetValue(_user) is { } user)
        {
            keys.UserID = user;
        }

        var fallback = keys.Password == "" ? Environment.GetEnvironmentVariable("HSQL_PASSWORD") : null;
        if ((parsed.GetValue(_password) ?? fallback) is { } password)
        {
            keys.Password = password;
        }

        return keys.ConnectionString;
    }
}
