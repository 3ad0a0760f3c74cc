using System.CommandLine;
using System.CommandLine.Parsing;
using Hsql.Ado;
using Hsql.Cli.Output;

namespace Hsql.Cli.Running;

/// <summary>Runs a command's work, and turns the way it ended into a message and an exit code.</summary>
internal static class ToolAction
{
    public const string Tool = "hsql";

    // The work starts on another thread so that signals are heard while it runs.
    public static void Set(Command command, Func<ParseResult, CancellationToken, Task<ExitCode>> work) => command.SetAction(
        (parsed, cancellation) => Task.Run(
            async () => (int)await Run(() => work(parsed, cancellation), NameOf(parsed.CommandResult), cancellation),
            CancellationToken.None));

    public static string NameOf(CommandResult result) => result.Parent is null ? Tool : $"{Tool} {result.Command.Name}";

    public static ExitCode Refuse(string problem, string command)
    {
        Terminal.Tell($"{problem} See {command} --help.");
        return ExitCode.Usage;
    }

    public static async Task<ExitCode> Run(Func<Task<ExitCode>> work, string command, CancellationToken cancellation)
    {
        try
        {
            return await work();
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
            return Refuse(error.Message, command);
        }
        catch (Exception error) when (error is ToolException or HsqlException or IOException or UnauthorizedAccessException)
        {
            Terminal.Tell(error is HsqlException failure ? Statements.Describe(failure) : error.Message);
            return (error as ToolException)?.Code ?? ExitCode.Failure;
        }
    }
}
