using System.CommandLine;
using System.CommandLine.Parsing;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Cli.Shell;
using Hsql.Cli.SqlTool;
using Hsql.Cli.SqlTool.Connecting;

namespace Hsql.Cli.Running;

/// <summary>What <c>hsql</c> does without a subcommand: it runs scripts, and then what is typed or piped, on one database.</summary>
internal sealed class RunCommand(Func<TextWriter> openOutput)
{
    private readonly Argument<string[]> _operands = new("SOURCE FILE.sql")
    {
        Description = "The database (file:PATH, mem:NAME, a server's URL, a urlid or a path; in memory if left out), then scripts. "
            + "- is standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> _sql =
        new("--sql") { Description = "SQL to run after the scripts, or before them on a urlid. May be repeated.", HelpName = "TEXT" };
    private readonly Option<OutputFormat?> _format =
        new("--format")
        {
            Description = "How to print results. spreadsheet is CSV in which no text is a formula.",
            HelpName = "table|csv|spreadsheet|json|html",
            CustomParser = ParseFormat,
        };
    private readonly SharedOptions _shared = new();
    private readonly SqlToolFlags _flags = new();

    public static void AddTo(Command command, Func<TextWriter>? openOutput = null)
    {
        var run = new RunCommand(openOutput ?? Terminal.OpenOutput);
        command.Add(run._operands);
        command.Add(run._sql);
        command.Add(run._format);
        run._shared.AddTo(command);
        run._flags.AddTo(command);
        ToolAction.Set(command, run.Run);
    }

    private static OutputFormat? ParseFormat(ArgumentResult argument)
    {
        var name = argument.Tokens[0].Value;
        if (!Enum.TryParse(name, ignoreCase: true, out OutputFormat format) || !name.All(char.IsAsciiLetter))
        {
            argument.AddError($"There is no format {name}: use table, csv, spreadsheet, json or html.");
        }

        return format;
    }

    private async Task<ExitCode> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var properties = _flags.Properties(parsed);
        var output = openOutput();
        if (parsed.GetValue(_flags.List))
        {
            await output.WriteAsync(string.Concat(RcFile.Read(parsed.GetValue(_flags.RcFile), properties).UrlIds.Select(id => $"{id}\n")));
            await output.FlushAsync(cancellation);
            return ExitCode.Success;
        }

        using var target = Target.Choose(parsed.GetValue(_operands) ?? [], parsed, _flags, properties);
        var format = parsed.GetValue(_format) ?? (target.IsByRc ? null : OutputFormat.Table);
        var settings = new InterpreterSettings(output, properties)
        {
            AsSqlTool = target.IsByRc,
            CreateWriter = format is { } chosen ? text => ResultWriter.Create(chosen, text) : null,
            Encoding = _shared.Encoding(parsed) ?? target.Encoding,
            ContinuesOnError = _flags.ContinuesOnError(parsed, target.IsByRc),
            Variables = _flags.Variables(parsed),
        };

        var connection = target.Connect(_shared.Credentials);
        using var interpreter = new Interpreter(connection, settings);
        try
        {
            await RunInputs(parsed, target, interpreter, settings, cancellation);
            return interpreter.ExitCode;
        }
        finally
        {
            SayIfUncommitted(connection);
        }
    }

    private static void SayIfUncommitted(HsqlConnection connection)
    {
        if (connection.HasUncommittedChanges)
        {
            Terminal.Tell("Uncommitted changes were rolled back. End with COMMIT to keep them.");
        }
    }

    private static async Task RunScript(Interpreter interpreter, Script script, CancellationToken cancellation)
    {
        await using var progress = Console.IsErrorRedirected ? null : new ProgressLine();
        interpreter.Progress = progress is null ? null : progress.Report;
        await interpreter.RunScript(script, cancellation);
    }

    private async Task RunInputs(
        ParseResult parsed, Target target, Interpreter interpreter, InterpreterSettings settings, CancellationToken cancellation)
    {
        Script FromPath(string path) => Script.FromPath(path, settings.Encoding, cancellation);

        Script[] files = [.. target.Scripts.Select(FromPath)];
        Script[] texts = [.. (parsed.GetValue(_sql) ?? []).Select(text => Script.FromText("--sql", text))];
        foreach (var script in target.IsByRc ? texts.Concat(files) : files.Concat(texts))
        {
            await RunScript(interpreter, script, cancellation);
        }

        var readsInput = parsed.GetValue(_flags.StandardInput) || (files.Length + texts.Length == 0 && !parsed.GetValue(_flags.NoInput));
        if (!readsInput)
        {
            return;
        }

        var isAtTerminal = !Console.IsInputRedirected && !Console.IsOutputRedirected;
        var isInteractive = isAtTerminal || (target.IsByRc && files.Length == 0);
        var autoFile = Path.Combine(settings.Properties.Home, "auto.sql");
        if (isInteractive && !parsed.GetValue(_flags.NoAutoFile) && File.Exists(autoFile))
        {
            await interpreter.RunScript(FromPath(autoFile), cancellation);
        }

        await (isAtTerminal
            ? InteractiveShell.Run(interpreter, fitsTables: parsed.GetValue(_format) is null or OutputFormat.Table, cancellation)
            : RunScript(interpreter, FromPath(Script.StandardInput) with { IsInteractive = isInteractive }, cancellation));
    }
}
