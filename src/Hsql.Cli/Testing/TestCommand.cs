using System.CommandLine;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Cli.Running;

namespace Hsql.Cli.Testing;

/// <summary><c>hsql test</c>: runs test scripts on one database, each on a new connection, and reports what fails.</summary>
internal sealed class TestCommand
{
    private readonly Argument<string[]> _files =
        new("FILE") { Description = "Test scripts, run in order. - is standard input.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _source =
        new("--source") { Description = "The database; a new one in memory by default.", HelpName = "SOURCE" };
    private readonly SharedOptions _shared = new();
    private int _passed;
    private int _failed;
    private int _excluded;

    public static Command Create()
    {
        var test = new TestCommand();
        var command = new Command("test", "Runs scripts in the format of HSQLDB's Test Utility.") { test._files, test._source };
        test._shared.AddTo(command);
        ToolAction.Set(command, test.Run);
        return command;
    }

    private async Task<ExitCode> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var files = parsed.GetRequiredValue(_files);
        Operands.CheckScripts(files);
        var encoding = _shared.Encoding(parsed);
        using var dataSource = HsqlDataSource.Create(_shared.ConnectionString(parsed, parsed.GetValue(_source) ?? "mem:test"));
        var output = Terminal.OpenOutput();
        foreach (var file in files)
        {
            using var connection = dataSource.OpenConnection();
            await Run(Script.FromPath(file, encoding, cancellation), new SectionRunner(connection, cancellation), output);
        }

        Report(output, [$"{_passed} passed, {_failed} failed, {_excluded} excluded."]);
        return _failed == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private async Task Run(Script script, SectionRunner runner, TextWriter output)
    {
        using var text = script.Open();
        foreach (var section in SectionReader.Read(text))
        {
            if (section.Kind == SectionKind.Excluded)
            {
                _excluded++;
                Report(output, [$"{script.Name}:{section.Line}: excluded"]);
            }
            else if (await runner.Run(section) is { } failure)
            {
                _failed++;
                Report(output, failure.Describe(script.Name));
            }
            else
            {
                _passed++;
            }
        }
    }

    private static void Report(TextWriter output, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            output.WriteLine(Terminal.Neutralize(line));
        }

        output.Flush();
    }
}
