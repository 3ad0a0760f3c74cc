using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Hsql.Cli.Maintenance;
using Hsql.Cli.Managing;
using Hsql.Cli.Running;
using Hsql.Cli.Serving;
using Hsql.Cli.Testing;
using Hsql.Cli.Transfer;

namespace Hsql.Cli;

/// <summary>Reads the tool's arguments, and words what is wrong with them.</summary>
internal static class CommandLine
{
    public static ParseResult Parse(string[] words)
    {
        // A RootCommand would call itself by the assembly's name.
        var root = new Command(
            ToolAction.Tool, "Runs SQL on an Hsql database, or is a shell. Results go to standard output, and all else to standard error.")
        {
            ServerCommand.Entry(), ManagerCommand.Create(), TestCommand.Create(), TransferCommand.Create(),
        };
        MaintenanceCommands.AddTo(root);

        // A subcommand's help would list the root's arguments as its own, so they exist only without one.
        var chosen = root.Subcommands.FirstOrDefault(command => command.Name == words.FirstOrDefault());
        if (chosen is null)
        {
            RunCommand.AddTo(root);
            root.Add(new VersionOption());
        }

        chosen ??= root;
        chosen.Add(new HelpOption());

        // An argument that starts with @ is a password or SQL, not a file of more arguments.
        return root.Parse(SqlToolFlags.Respell(words, chosen), new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    /// <summary>Why the command cannot run, and the command whose help explains it.</summary>
    public static (string Text, string Command)? Problem(ParseResult parsed, string[] words)
    {
        var result = parsed.CommandResult;
        var command = result.Command;
        if (result.Parent is not null && words[0] != command.Name)
        {
            // Whatever stands before a subcommand would be taken and then ignored.
            return ($"The command {command.Name} must come first. For a file of that name, write ./{command.Name}.", ToolAction.Tool);
        }

        if (parsed.Errors.Count == 0)
        {
            return null;
        }

        // An unknown option is taken for an argument, so the parser would blame the word after it.
        var operands = result.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        var text = Operands.UnknownOption(operands.Concat(parsed.UnmatchedTokens))
            ?? string.Join(' ', parsed.Errors.Select(Describe));
        return (text, ToolAction.NameOf(result));
    }

    private static string Describe(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Parent: CommandResult, Tokens.Count: 0 } missing => $"{missing.Argument.Name} is missing.",
        _ => error.Message,
    };
}
