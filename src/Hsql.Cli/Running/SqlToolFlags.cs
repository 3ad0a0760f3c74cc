using System.CommandLine;
using Hsql.Cli.SqlTool;

namespace Hsql.Cli.Running;

/// <summary>The options that come from SqlTool.</summary>
internal sealed class SqlToolFlags
{
    private const string PropertyFlag = "--property";

    public Option<string> RcFile { get; } = Text("--rcFile", "FILE", "The file of urlids; ~/sqltool.rc by default.");

    public Option<string> InlineRc { get; } = Text("--inlineRc", "url=URL,user=NAME", "Connects as a urlid does, without an rc file.");

    public Option<bool> List { get; } = Switch("--list", "Prints the urlids of the rc file.");

    public Option<bool> AutoCommit { get; } = Switch("--autoCommit", "Commits each statement on a urlid too.");

    public Option<bool> ContinueOnError { get; } = Switch("--continueOnErr", "Reports an error and goes on.");

    public Option<bool> AbortOnError { get; } = Switch("--abortOnErr", "Stops at the first error, even in interactive input.");

    public Option<bool> NoInput { get; } = Switch("--noInput", "Does not read standard input.");

    public Option<bool> StandardInput { get; } = Switch("--stdInput", "Reads standard input after the scripts and --sql.");

    public Option<bool> NoAutoFile { get; } = Switch("--noAutoFile", "Does not run ~/auto.sql before interactive input.");

    public Option<bool> Debug { get; } = Switch("--debug", "Says what it connects to.");

    public Option<string> Driver { get; } = Text("--driver", "CLASS", "Accepted if it is HSQLDB's JDBC driver.");

    private Option<string[]> SetVariables { get; } = new("--setVar") { HelpName = "NAME=VALUE,...", Description = "Sets PL variables." };

    private Option<string[]> SetProperties { get; } =
        new(PropertyFlag) { HelpName = "NAME=VALUE", Description = "Sets ${NAME}. -DNAME=VALUE is the same." };

    /// <summary>Spells each option as the command knows it, since SqlTool takes any case and one dash or two.</summary>
    public static string[] Respell(string[] words, Command command)
    {
        List<string> respelt = [];
        for (var i = 0; i < words.Length; i++)
        {
            if (words[i] == "--")
            {
                return [.. respelt, .. words[i..]];
            }

            var parts = words[i].Split('=', 2);
            var option = command.Options.FirstOrDefault(
                known => known.Name.Equals(parts[0], StringComparison.OrdinalIgnoreCase)
                    || known.Name.AsSpan(1).Equals(parts[0], StringComparison.OrdinalIgnoreCase));
            if (option is null)
            {
                var isProperty = parts is [['-', 'D', _, ..], _] && command.Options.Any(known => known.Name == PropertyFlag);
                respelt.AddRange(isProperty ? [PropertyFlag, words[i][2..]] : [words[i]]);
                continue;
            }

            respelt.Add(option.Name + words[i][parts[0].Length..]);
            if (parts.Length == 1 && option.Arity.MaximumNumberOfValues > 0 && i + 1 < words.Length)
            {
                respelt.Add(words[++i]);
            }
        }

        return [.. respelt];
    }

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public void AddTo(Command command)
    {
        Option[] options =
        [
            RcFile, InlineRc, List, AutoCommit, ContinueOnError, AbortOnError, SetVariables, SetProperties, NoInput, StandardInput,
            NoAutoFile, Debug, Driver,
        ];
        Array.ForEach(options, command.Add);
    }

    public SystemProperties Properties(ParseResult parsed) => new(Pairs(parsed.GetValue(SetProperties) ?? [], SetProperties));

    public Dictionary<string, string> Variables(ParseResult parsed) => Pairs(
        (parsed.GetValue(SetVariables) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)), SetVariables);

    /// <summary>Null leaves it to the kind of input.</summary>
    public bool? ContinuesOnError(ParseResult parsed, bool asSqlTool) =>
        (parsed.GetValue(ContinueOnError), parsed.GetValue(AbortOnError)) switch
        {
            (true, true) => throw new ToolException(
                asSqlTool ? ExitCode.WrongFlags : ExitCode.Usage, "Give --continueOnErr or --abortOnErr, not both."),
            (false, false) => null,
            var (continues, _) => continues,
        };

    private static Dictionary<string, string> Pairs(IEnumerable<string> pairs, Option option)
    {
        Dictionary<string, string> values = [];
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var value])
            {
                throw new ToolException(ExitCode.Usage, $"{option.Name} takes {option.HelpName}, not {pair}.");
            }

            values[name] = value;
        }

        return values;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };
}
