using System.Text;
using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool.Commands;
using Hsql.Cli.SqlTool.Pl;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool;

/// <summary>Decides which command runs next: scripts and their includes, blocks, jumps, and what follows an error.</summary>
internal sealed class Flow(Workspace workspace, EditBuffer buffer)
{
    private const int DeepestNesting = 200;

    private readonly SqlCommands _sql = new(workspace);
    private readonly SpecialCommands _special = new(workspace);
    private readonly PlCommands _pl = new(workspace);
    private int _depth;

    public bool HasQuit { get; set; }

    public Task RunScript(Script script, CancellationToken cancellation) => RunFile(script, isOutermost: true, cancellation);

    /// <summary>Runs one command of an entry. Its failure is the caller's to report.</summary>
    public Task RunTyped(ScriptCommand command, CancellationToken cancellation) =>
        Run(command, new("the block", IsInteractive: true, IsOutermost: true, RunsOpenSql: false), cancellation);

    /// <summary>SqlTool tells an SQL error from other failures only outside blocks and included files.</summary>
    public ExitCode CodeOf(ToolException error) =>
        error is StatementFailure && workspace.Settings.AsSqlTool ? ExitCode.SqlFailed : ExitCode.Failure;

    private async Task<Jump?> RunFile(Script script, bool isOutermost, CancellationToken cancellation)
    {
        using var text = workspace.Open(script);
        var asSqlTool = workspace.Settings.AsSqlTool;
        var reader = new CommandReader(text, asSqlTool)
        {
            JoinsChunks = asSqlTool || script.IsInteractive,
            BlankLineSetsAside = script.IsInteractive,
        };
        var scope = new Scope(script.Name, script.IsInteractive, isOutermost, RunsOpenSql: script.IsWhole || !asSqlTool);
        return await RunAll(Commands(reader, script), scope, cancellation) is { EndsFile: false } jump ? jump : null;
    }

    // What cannot be read cannot be skipped either, so it ends the script whatever \c says.
    private IEnumerable<ScriptCommand> Commands(CommandReader reader, Script script)
    {
        while (true)
        {
            if (script.IsInteractive && buffer.TakeDraft() is { } draft)
            {
                reader.Resume(draft);
            }

            ScriptCommand? command;
            try
            {
                command = reader.Read();
            }
            catch (HsqlException error)
            {
                throw Placed(new StatementFailure(new("", Sql.SourcePosition.Start), error), script.Name, 0);
            }
            catch (CommandFailure error)
            {
                throw new ScriptFailure(error.Code, $"{script.Name}: {error.Message}");
            }

            if (command is null)
            {
                yield break;
            }

            yield return command;
        }
    }

    private async Task<Jump?> RunAll(IEnumerable<ScriptCommand> commands, Scope scope, CancellationToken cancellation)
    {
        var outerSetting = workspace.ContinuesOnError;
        try
        {
            if (++_depth > DeepestNesting)
            {
                throw new CommandFailure($"Scripts and blocks can be at most {DeepestNesting} deep. Does a script include itself?");
            }

            foreach (var command in commands)
            {
                var jump = await RunOrReport(command, scope, cancellation);
                if (jump is not null || HasQuit)
                {
                    return jump;
                }
            }

            return null;
        }
        catch (ScriptFailure) when (!scope.IsOutermost && !HasQuit && outerSetting && workspace.Connection.HasUncommittedChanges)
        {
            // The run goes on, and must not commit half of a script that asked to stop at an error.
            Statements.Run(workspace.Connection, "ROLLBACK");
            Terminal.Tell("Uncommitted changes were rolled back.");
            throw;
        }
        finally
        {
            workspace.ContinuesOnError = outerSetting;
            _depth--;
        }
    }

    private async Task<Jump?> RunOrReport(ScriptCommand command, Scope scope, CancellationToken cancellation)
    {
        try
        {
            return await Run(command, scope, cancellation);
        }
        catch (ToolException error) when (!cancellation.IsCancellationRequested)
        {
            var failure = Placed(error, scope.Name, command.Start.Line);
            var hasEnded = command.Kind is CommandKind.OpenRaw or CommandKind.OpenBlock
                || (command.Kind == CommandKind.OpenSql && !scope.RunsOpenSql);
            if (!workspace.ContinuesOnError || HasQuit || hasEnded)
            {
                throw failure;
            }

            Terminal.Tell(failure.Message);
            return null;
        }
    }

    private ScriptFailure Placed(ToolException error, string name, int line) => new(CodeOf(error), error switch
    {
        ScriptFailure => error.Message,
        StatementFailure failure => $"{name}, {failure.Place}: {error.Message}",
        _ => $"{name}, line {line}: {error.Message}",
    });

    private async Task<Jump?> Run(ScriptCommand command, Scope scope, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var jump = await Dispatch(command, scope, cancellation);
            return jump is { EndsFile: false } && scope.IsOutermost
                ? throw new CommandFailure($"{jump} is not inside such a block.")
                : jump;
        }
        catch (HsqlException error)
        {
            throw new CommandFailure(Statements.Describe(error));
        }
        catch (EncoderFallbackException)
        {
            throw new CommandFailure("The text has a character that the file's encoding lacks. Choose another with --encoding.");
        }
        catch (Exception error) when (error is UnauthorizedAccessException or ArgumentException { ParamName: "path" }
            || (error is IOException io && !Terminal.IsClosedPipe(io)))
        {
            throw new CommandFailure(error.Message);
        }
    }

    private async Task<Jump?> Dispatch(ScriptCommand command, Scope scope, CancellationToken cancellation)
    {
        if (EditBuffer.AsEdit(command) is { } edit)
        {
            return buffer.Run(edit, scope.IsInteractive) is { } text
                ? await Dispatch(ScriptCommand.FromBuffer(text, command.Start), scope, cancellation)
                : null;
        }

        if (scope.IsInteractive || command.Kind is CommandKind.SetAside or CommandKind.Sql)
        {
            buffer.Remember(command, scope.IsInteractive);
        }

        switch (command.Kind)
        {
            case CommandKind.Sql:
            case CommandKind.OpenSql when scope.RunsOpenSql:
                await _sql.Run(command, cancellation);
                return null;
            case CommandKind.Special:
                return await RunSpecial(workspace.Variables.Expand(command.Text), cancellation);
            case CommandKind.Pl:
                return _pl.Run(command.Text, cancellation);
            case CommandKind.Block:
                var inner = scope with { IsInteractive = false, IsOutermost = false };
                return await Blocks.Run(command.Text, workspace.Variables, () => RunAll(command.Body, inner, cancellation), GoesOn);
            case CommandKind.SetAside:
                return null;
            default:
                throw new CommandFailure(command.Kind switch
                {
                    CommandKind.OpenSql => "The last statement has no semicolon, so it was not run.",
                    CommandKind.OpenRaw => "The raw text has no last line of .; or :. so it was not run.",
                    _ => "The block has no * end line, so it was not run.",
                });
        }

        bool GoesOn()
        {
            cancellation.ThrowIfCancellationRequested();
            return !HasQuit;
        }
    }

    private async Task<Jump?> RunSpecial(string line, CancellationToken cancellation)
    {
        var (name, argument) = Words.SplitFirst(line[1..]);
        switch (name)
        {
            case "q":
                HasQuit = true;
                return argument is null ? null : throw new CommandFailure($"Aborted: {argument}");
            case "i":
                var script = workspace.Find(argument ?? throw new CommandFailure(@"\i needs a file."), cancellation);
                return await RunFile(script, isOutermost: false, cancellation);
            default:
                await _special.Run(name, argument, cancellation);
                return null;
        }
    }

    private sealed record Scope(string Name, bool IsInteractive, bool IsOutermost, bool RunsOpenSql);
}
