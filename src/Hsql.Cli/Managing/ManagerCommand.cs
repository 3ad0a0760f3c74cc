using System.CommandLine;
using System.Globalization;
using Hsql.Ado;
using Hsql.Cli.Output;
using Hsql.Cli.Running;
using Hsql.Cli.SqlTool;
using Hsql.Cli.SqlTool.Connecting;
using Hsql.Manager;
using Microsoft.Extensions.Logging;

namespace Hsql.Cli.Managing;

/// <summary><c>hsql manager</c>: serves the Database Manager until a signal comes.</summary>
internal sealed class ManagerCommand
{
    private readonly Argument<string?> _source = new("SOURCE")
    {
        Description = "The database (file:PATH, mem:NAME, a server's URL, a urlid or a path); in memory if left out.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _port = new("--port") { Description = "The port on 127.0.0.1; else a free one.", HelpName = "NUMBER" };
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
        if (!ushort.TryParse(parsed.GetValue(_port) ?? "0", CultureInfo.InvariantCulture, out var port))
        {
            throw new ToolException(ExitCode.Usage, $"--port must be a number from 0 to 65535, not '{parsed.GetValue(_port)}'.");
        }

        string[] words = parsed.GetValue(_source) is { } word ? [word] : [];
        var entry = Target.FindUrlId(words, null, new SystemProperties(new Dictionary<string, string>()));
        var operands = entry is null ? Operands.Sort(words) : new(entry.Url, []);
        if (operands.Scripts is [var script])
        {
            throw new ToolException(ExitCode.Usage, $"{script} is not a database.");
        }

        var keys = entry is null ? _credentials.Keys(parsed, operands.Source) : _credentials.Keys(parsed, entry);
        using var trust = TrustStore.Apply(keys, entry?.TrustStore, null);
        await using var source = HsqlDataSource.Create(keys.ConnectionString);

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
