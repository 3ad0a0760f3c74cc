using System.CommandLine;
using System.CommandLine.Help;
using Hsql.Ado;
using Hsql.Cli;
using Hsql.Cli.Maintenance;
using Hsql.Cli.Managing;
using Hsql.Cli.Output;
using Hsql.Cli.Running;
using Hsql.Cli.Serving;
using Hsql.Cli.Testing;
using Hsql.Cli.Transfer;
using Microsoft.Extensions.Logging;

if (args is [ServerCommand.Name, .. var flags])
{
    return (int)await ServerCommand.Run(flags);
}

// A RootCommand would call itself by the assembly's name.
var root = new Command("hsql", "Runs SQL on an Hsql database. Results go to standard output, and all else to standard error.")
{
    new HelpOption(),
    new VersionOption(),
};
RunCommand.AddTo(root);
root.Add(ServerCommand.Entry());
root.Add(ManagerCommand.Create());
root.Add(TestCommand.Create());
root.Add(TransferCommand.Create());
MaintenanceCommands.AddTo(root);

// An argument that starts with @ is a password or SQL, not a file of more arguments.
var words = root.Subcommands.Any(command => command.Name == args.FirstOrDefault()) ? args : SqlToolFlags.Respell(args, root);
var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
{
    return (int)ToolAction.Refuse(string.Join(' ', parsed.Errors.Select(error => error.Message)));
}

// Whatever stands before a subcommand would be taken and then ignored.
if (parsed.CommandResult.Command is var chosen && chosen != root && args[0] != chosen.Name)
{
    return (int)ToolAction.Refuse($"The command {chosen.Name} must come first. For a file of that name, write ./{chosen.Name}.");
}

using var warnings = new TerminalLog("Hsql.Legacy", LogLevel.Warning);
HsqlDataSource.SetDefaultLoggerFactory(warnings);

return await Signals.Run(stop => parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null }, stop));
