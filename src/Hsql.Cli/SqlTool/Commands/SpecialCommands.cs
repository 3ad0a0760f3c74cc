using System.ComponentModel;
using System.Diagnostics;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Dsv;
using Hsql.Cli.SqlTool.Printing;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Commands;

/// <summary>The commands that start with a backslash, other than those that change what runs next.</summary>
internal sealed class SpecialCommands(Workspace workspace)
{
    private Printer Printer => workspace.Printer;

    public async Task Run(string name, string? argument, CancellationToken cancellation)
    {
        switch (name, argument)
        {
            case ("?", _):
                Printer.Show(Help.Special);
                break;
            case ("d?", _) or ("d", "?"):
                Printer.Show(Help.Describe);
                break;
            case ("x?" or "m?", _) or ("x" or "m", "?"):
                Printer.Show(Help.Dsv);
                break;
            case ("x", { } source):
                await DsvExport.Run(workspace, source, cancellation);
                break;
            case ("m", { } file):
                await DsvImport.Run(workspace, file, cancellation);
                break;
            case ("d", { } table):
                await Listings.Describe(workspace, table, cancellation);
                break;
            case (['d', var kind], _):
                await Listings.List(workspace, kind, argument, cancellation);
                break;
            case (['!', .. var program], _):
                await RunProgram(Words.Split($"{program} {argument}"), cancellation);
                break;
            case (['b', ..], _):
                RunBinary(name, argument);
                break;
            default:
                RunSetting(name, argument);
                break;
        }
    }

    private static CommandFailure Unknown(string name, string? argument) =>
        new($@"\{$"{name} {argument}".TrimEnd()} is not a command, or not a whole one. \? lists them.");

    // As in SqlTool, every word but true means false.
    private static bool IsTrue(string word) => word.Equals("true", StringComparison.OrdinalIgnoreCase);

    private static string OnOrOff(bool setting) => setting ? "on" : "off";

    private void RunSetting(string name, string? argument)
    {
        switch (name, argument)
        {
            case ("p", _):
                Printer.Print(argument ?? "");
                break;
            case ("o", null):
                Printer.StopCopying();
                break;
            case ("o", { } path):
                Printer.CopyTo(() => workspace.Create(path, append: true));
                break;
            case ("H", _):
                Printer.IsHtml = !Printer.IsHtml;
                Printer.Notice($"HTML output is {OnOrOff(Printer.IsHtml)}.");
                break;
            case ("c" or "*", _):
                workspace.ContinuesOnError = argument is null ? workspace.ContinuesOnError : IsTrue(argument);
                Printer.Notice($"Continuing after errors is {OnOrOff(workspace.ContinuesOnError)}.");
                break;
            case ("a", _):
                if (argument is not null)
                {
                    Statements.Run(workspace.Connection, IsTrue(argument) ? "SET AUTOCOMMIT TRUE" : "SET AUTOCOMMIT FALSE");
                }

                Printer.Notice($"Auto-commit is {OnOrOff(Statements.AutoCommits(workspace.Connection))}.");
                break;
            case ("=", _):
                Statements.Run(workspace.Connection, "COMMIT");
                Printer.Notice("Committed.");
                break;
            default:
                throw Unknown(name, argument);
        }
    }

    private void RunBinary(string name, string? argument)
    {
        byte[] Buffer() => workspace.BinaryBuffer ?? throw new CommandFailure(@"The binary buffer is empty. Fill it with \bl or \b.");

        switch (name, argument)
        {
            case ("b", null):
                workspace.Next = workspace.Next with { FetchesBinary = true };
                break;
            case ("bp", null):
                workspace.Next = workspace.Next with { Parameter = Buffer() };
                break;
            case ("bl", { } path):
                workspace.BinaryBuffer = File.ReadAllBytes(workspace.Locate(path));
                Printer.Notice($"The binary buffer has {Buffer().Length} bytes from {path}.");
                break;
            case ("bd", { } path):
                File.WriteAllBytes(workspace.Locate(path), Buffer());
                Printer.Notice($"Saved {Buffer().Length} bytes in {path}.");
                break;
            default:
                throw Unknown(name, argument);
        }
    }

    // No shell comes between, so a variable's value cannot become a second command. The program must not eat a piped script either.
    private async Task RunProgram(string[] words, CancellationToken cancellation)
    {
        if (words is not [var program, .. var arguments])
        {
            throw new CommandFailure(@"\! needs a program.");
        }

        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = workspace.Locate(""),
        };
        using var process = Start(start);
        try
        {
            process.StandardInput.Close();
            while (await process.StandardOutput.ReadLineAsync(cancellation) is { } line)
            {
                Printer.Show(line);
            }

            await process.WaitForExitAsync(cancellation);
        }
        finally
        {
            process.Kill();
        }

        if (process.ExitCode != 0)
        {
            throw new CommandFailure($"{program} ended with code {process.ExitCode}.");
        }
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new CommandFailure($"{start.FileName} could not be started: {new Win32Exception(error.NativeErrorCode).Message}.");
        }
    }
}
