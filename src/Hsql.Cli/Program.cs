using System.CommandLine;
using Hsql.Ado;
using Hsql.Cli;
using Hsql.Cli.Output;
using Hsql.Cli.Running;
using Hsql.Cli.Serving;
using Microsoft.Extensions.Logging;

var words = args is ["help", .. var topic] ? [.. topic, "--help"] : args;
if (words is [ServerCommand.Name, .. var flags])
{
    return (int)await ServerCommand.Run(flags);
}

var parsed = CommandLine.Parse(words);
if (CommandLine.Problem(parsed, words) is var (problem, command))
{
    return (int)ToolAction.Refuse(problem, command);
}

using var warnings = new TerminalLog("Hsql.Legacy", LogLevel.Warning);
HsqlDataSource.SetDefaultLoggerFactory(warnings);

return await Signals.Run(stop => parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null }, stop));
