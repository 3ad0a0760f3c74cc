using System.Data;
using System.Globalization;
using Hsql.Ado;
using Hsql.Cli.Output;
using Hsql.Cli.Shell.Completion;
using Hsql.Cli.Shell.Editing;
using Hsql.Cli.SqlTool;
using Hsql.Sql;

namespace Hsql.Cli.Shell;

/// <summary>Reads entries at a terminal and gives them to the interpreter. No error or Ctrl+C ends it.</summary>
internal sealed class InteractiveShell
{
    private const string Help = """
        In the shell:
          \rows N     Show up to N rows of each result
          \records    Switch between tables and a line for each value
          Tab completes, Alt+Enter starts a line, Ctrl+C cancels, Ctrl+D leaves.
        """;

    private readonly Tally _tally = new();
    private readonly FittedWriter _results;

    private InteractiveShell() => _results = new FittedWriter(_tally);

    public static Task Run(Interpreter interpreter, bool fitsTables, CancellationToken cancellation)
    {
        var shell = new InteractiveShell();
        interpreter.ShowResultsWith(fitsTables ? shell._results : null);
        return shell.Converse(interpreter, cancellation);
    }

    private static Task<string?> Read(Editor editor, Interpreter interpreter, CancellationToken cancellation)
    {
        var hasWork = interpreter.Connection is { State: ConnectionState.Open, HasUncommittedChanges: true };
        var prompt = $"{(interpreter.IsInRawMode ? "raw" : "hsql")}{(hasWork ? "*" : "")}> ";
        var draft = interpreter.TakeDraft() ?? "";
        return Task.Run(() => editor.Read(prompt, hasWork, draft), cancellation).WaitAsync(cancellation);
    }

    private static void Report(Exception error)
    {
        Screen.EndLine();
        Screen.WriteLine(Screen.Red(Terminal.Neutralize(error.Message)));
        if (error is StatementFailure { Error: var cause } failure)
        {
            Array.ForEach(ErrorExcerpt.Of(failure.Sql, new SourcePosition(cause.Line, cause.Column), Screen.Width), Screen.WriteLine);
        }
    }

    // No statement starts with these words, which other shells have taught.
    private static string AsCommand(Interpreter interpreter, string entry) => entry.TrimEnd(';', ' ').ToUpperInvariant() switch
    {
        "HELP" when !interpreter.IsInRawMode => @"\?",
        "EXIT" or "QUIT" when !interpreter.IsInRawMode => @"\q",
        _ => entry,
    };

    private async Task Converse(Interpreter interpreter, CancellationToken cancellation)
    {
        var editor = new Editor(
            new Completer(new Names(() => interpreter.Connection)),
            entry => string.IsNullOrWhiteSpace(entry) || interpreter.IsComplete(AsCommand(interpreter, entry)));
        interpreter.RowsDone = _tally.Add;
        Signals.Interrupt = () => { };
        try
        {
            var version = typeof(InteractiveShell).Assembly.GetName().Version!.ToString(3);
            Screen.WriteLine($"{Screen.Bold($"Hsql {version}")}  {Screen.Faint(@"End SQL with a semicolon. \? helps, \q leaves.")}");
            while (!interpreter.HasQuit && await Read(editor, interpreter, cancellation) is { } entry)
            {
                if ((interpreter.IsInRawMode || !string.IsNullOrWhiteSpace(entry)) && !await TryRun(interpreter, entry, cancellation))
                {
                    editor.DiscardWaitingKeys();
                }
            }
        }
        finally
        {
            Signals.Interrupt = null;
        }
    }

    /// <summary>Runs an entry, and gives false if Ctrl+C cancelled it.</summary>
    private async Task<bool> TryRun(Interpreter interpreter, string entry, CancellationToken cancellation)
    {
        // It is not disposed, because a signal may still be on its way to it.
        var running = new CancellationTokenSource();
        Signals.Interrupt = () => _ = running.CancelAsync();
        using var link = cancellation.Register(running.Cancel);
        await using var progress = new ProgressLine("Ctrl+C cancels");
        interpreter.Progress = progress.Report;
        try
        {
            _tally.Start();
            entry = AsCommand(interpreter, entry);
            await RunEntry(interpreter, entry, running.Token);
            _tally.Finish(isSql: !Commands.IsCommand(entry) && entry.Contains(';') && !interpreter.IsInRawMode);
        }
        catch (Exception error) when (running.IsCancellationRequested && error is OperationCanceledException or ToolException)
        {
            cancellation.ThrowIfCancellationRequested();
            Screen.EndLine();
            Screen.WriteLine("Cancelled.");
        }
        catch (Exception error) when (error is ToolException or HsqlException or IOException or UnauthorizedAccessException)
        {
            Report(error);
        }

        Screen.EndLine();
        Screen.WriteLine("");
        return !running.IsCancellationRequested;
    }

    private async Task RunEntry(Interpreter interpreter, string entry, CancellationToken cancellation)
    {
        switch (interpreter.IsInRawMode ? [] : entry.TrimEnd(';', ' ').Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            case [@"\rows", var text] when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var rows) && rows > 0:
                _results.MaxRows = rows;
                Screen.WriteLine($"Results show up to {Tally.Rows(rows)}.");
                break;
            case [@"\rows", ..]:
                throw new ToolException(ExitCode.Usage, @"\rows needs a number above 0, as in \rows 200.");
            case [@"\records"]:
                _results.ShowsRecords = !_results.ShowsRecords;
                Screen.WriteLine(_results.ShowsRecords ? "Results show a line for each value." : "Results show as tables.");
                break;
            case [@"\?"]:
                await interpreter.RunEntry(entry, cancellation);
                Screen.WriteLine(Help);
                break;
            default:
                await interpreter.RunEntry(entry, cancellation);
                break;
        }
    }
}
