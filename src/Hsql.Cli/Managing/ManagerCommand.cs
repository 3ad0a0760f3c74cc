using System.CommandLine;
using System.Net;
using Hsql.Ado;
using Hsql.Cli.Output;
using Hsql.Cli.Running;
using Hsql.Manager;
using Microsoft.Extensions.Logging;

namespace Hsql.Cli.Managing;

/// <summary><c>hsql manager</c>: serves the Database Manager until a signal comes.</summary>
internal sealed class ManagerCommand
{
    private readonly Argument<string?> _source = new("SOURCE")
    {
        Description = "The database (file:PATH, mem:NAME, a server's URL or a path); in memory if left out.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<int> _port = new("--port") { Description = "The port on 127.0.0.1; else a free one.", HelpName = "NUMBER" };
    private readonly Credentials _credentials = new();

    public static Command Create()
    {
        var manager = new ManagerCommand();
        var command = new Command("manager", "Serves the Database Manager as a local web page.") { manager._source, manager._port };
        manager._credentials.AddTo(command);
        ToolAction.Set(command, manager.Serve);
        return command;
    }

    private async Task<ExitCode> Serve(ParseResult parsed, CancellationToken cancellation)
    {
        var port = parsed.GetValue(_port);
        if (port is < 0 or > IPEndPoint.MaxPort)
        {
            throw new ToolException(ExitCode.Usage, $"There is no port {port}.");
        }

        var operands = Operands.Sort(parsed.GetValue(_source) is { } word ? [word] : []);
        if (operands.Scripts is [var script])
        {
            throw new ToolException(ExitCode.Usage, $"{script} is not a database.");
        }

        await using var source = HsqlDataSource.Create(_credentials.Keys(parsed, operands.Source).ConnectionString);

        // A wrong source or password shows here and not in the browser, and the database stays open between tabs.
        await using var connection = await source.OpenConnectionAsync(cancellation);
        if (operands.IsNewBarePath)
        {
            Terminal.Tell($"Created the database {operands.Source}.");
        }

        using var faults = new TerminalLog("Microsoft.AspNetCore.", LogLevel.Error);
        await using var manager = await HsqlManager.StartAsync(source, port, faults, cancellation);
        Terminal.Tell("Open this URL in a browser, and keep it to yourself. Ctrl+C stops the manager.");
        Console.WriteLine(manager.Url);
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Success;
    }
}
