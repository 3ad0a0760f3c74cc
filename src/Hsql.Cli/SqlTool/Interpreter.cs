using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Cli.SqlTool.Commands;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool;

/// <summary>Runs SQL and SqlTool's commands on one connection, from scripts or an entry at a time.</summary>
internal sealed class Interpreter : IDisposable
{
    private readonly Workspace _workspace;
    private readonly EditBuffer _buffer;
    private readonly Flow _flow;

    // The entries so far of raw text that has not ended.
    private string? _raw;
    private bool _hasEntries;

    public Interpreter(HsqlConnection connection, InterpreterSettings settings)
    {
        _workspace = new(connection, settings);
        _buffer = new(_workspace);
        _flow = new(_workspace, _buffer);
    }

    public HsqlConnection Connection => _workspace.Connection;

    public bool HasQuit => _flow.HasQuit;

    public bool IsInRawMode => _raw is not null;

    /// <summary>What the process should end with: a failure once an entry has both failed and quit.</summary>
    public ExitCode ExitCode { get; private set; }

    /// <summary>Told what is loading, the bytes done and the bytes in all, during scripts and imports.</summary>
    public Action<string, long, long?>? Progress { get => _workspace.Progress; set => _workspace.Progress = value; }

    /// <summary>Told the rows returned or changed by each statement that has a count.</summary>
    public Action<long>? RowsDone { get => _workspace.RowsDone; set => _workspace.RowsDone = value; }

    /// <summary>Chooses the writer for results that go to the terminal alone.</summary>
    public void ShowResultsWith(ResultWriter? writer) => _workspace.Printer.ScreenResults = writer;

    /// <summary>Runs a script as it is read. After <c>\q</c> it does nothing.</summary>
    public async Task RunScript(Script script, CancellationToken cancellation)
    {
        if (HasQuit)
        {
            return;
        }

        _workspace.ContinuesOnError = _workspace.Settings.ContinuesOnError ?? script.IsInteractive;
        try
        {
            await _flow.RunScript(script, cancellation);
        }
        finally
        {
            _workspace.Printer.Reset();
        }
    }

    /// <summary>Whether Enter should run what has been typed: whole commands, or anything that ends in a blank line.</summary>
    public bool IsComplete(string entry)
    {
        var reader = ReaderOf(entry);
        try
        {
            return Commands(reader).LastOrDefault()?.Kind switch
            {
                CommandKind.OpenRaw => !IsInRawMode && !entry.Contains('\n'),
                CommandKind.OpenSql or CommandKind.OpenBlock => !reader.IsInQuotes && entry.TrimEnd(' ', '\t').EndsWith('\n'),
                _ => true,
            };
        }
        catch (Exception error) when (error is ToolException or HsqlException)
        {
            // Running it reports the mistake.
            return true;
        }
    }

    /// <summary>Runs what was typed, up to its first failure. A statement without its semicolon goes to the edit buffer.</summary>
    /// <exception cref="ToolException">A command failed. For an SQL error it is a <see cref="StatementFailure"/>.</exception>
    public async Task RunEntry(string entry, CancellationToken cancellation)
    {
        if (!_hasEntries)
        {
            (_hasEntries, _workspace.ContinuesOnError) = (true, _workspace.Settings.ContinuesOnError ?? true);
        }

        var reader = ReaderOf(entry);
        var wasInRawMode = IsInRawMode;
        _raw = null;
        try
        {
            foreach (var command in Commands(reader).TakeWhile(_ => !HasQuit))
            {
                if (command.Kind == CommandKind.OpenRaw)
                {
                    EnterRawMode(command.Text, wasInRawMode);
                }
                else
                {
                    await _flow.RunTyped(
                        command.Kind == CommandKind.OpenSql ? command with { Kind = CommandKind.SetAside } : command, cancellation);
                }
            }
        }
        catch (HsqlException error)
        {
            throw new StatementFailure(new(entry, Sql.SourcePosition.Start), error);
        }
        catch (ToolException error) when (HasQuit || !_workspace.ContinuesOnError)
        {
            (_flow.HasQuit, ExitCode) = (true, _flow.CodeOf(error));
            throw;
        }
    }

    /// <summary>The text that the next prompt starts with, once.</summary>
    public string? TakeDraft() => _buffer.TakeDraft();

    public void Dispose() => _workspace.Dispose();

    private static IEnumerable<ScriptCommand> Commands(CommandReader reader)
    {
        while (reader.Read() is { } command)
        {
            yield return command;
        }
    }

    private CommandReader ReaderOf(string entry) =>
        new(new StringReader(_raw + entry), _workspace.Settings.AsSqlTool) { JoinsChunks = true };

    private void EnterRawMode(string text, bool wasInRawMode)
    {
        _raw = $"\\.\n{text}";
        if (!wasInRawMode)
        {
            _workspace.Printer.Notice("Raw mode. A line of .; runs the text, and a line of :. puts it in the edit buffer.");
        }
    }
}
