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
    private readonly SharedOptions _shared = new();

    public static void AddTo(Command command)
    {
        var run = new RunCommand();
        command.Add(run._operands);
        command.Add(run._sql);
        command.Add(run._format);
        run._shared.AddTo(command);
        ToolAction.Set(command, run.RunScripts);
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

    private async Task<ExitCode> RunScripts(ParseResult parsed, CancellationToken cancellation)
    {
        var operands = Operands.Sort(parsed.GetValue(_operands) ?? []);
        var encoding = _shared.Encoding(parsed);
        List<Script> scripts =
        [
            .. operands.Scripts.Select(path => Script.FromPath(path, encoding, cancellation)),
            .. (parsed.GetValue(_sql) ?? []).Select(text => new Script("--sql", () => new StringReader(text))),
        ];

        using var dataSource = HsqlDataSource.Create(_shared.ConnectionString(parsed, operands.Source));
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

            return ExitCode.Success;
        }
        finally
        {
            if (connection.HasUncommittedChanges)
            {
                Terminal.Tell("Uncommitted changes were rolled back. End with COMMIT to keep them.");
            }
        }
    }
}
