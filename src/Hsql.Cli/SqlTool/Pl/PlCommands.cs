using System.Text.RegularExpressions;
using Hsql.Cli.SqlTool.Commands;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Pl;

/// <summary>The commands that start with a star, other than blocks.</summary>
internal sealed partial class PlCommands(Workspace workspace)
{
    private Variables Variables => workspace.Variables;

    public Jump? Run(string line, CancellationToken cancellation)
    {
        if (line[1..].Trim() == "?")
        {
            workspace.Printer.Show(Help.Pl);
            return null;
        }

        Variables.Expands = true;
        var text = Variables.Expand(line[1..]).Trim();
        if (Assignment().Match(text) is { Success: true } assignment)
        {
            Assign(assignment.Groups["name"].Value, assignment.Groups["sign"].Value, assignment.Groups["value"].Value);
            return null;
        }

        var (verb, others) = Words.SplitFirst(text);
        var (name, path) = Words.SplitFirst(others ?? "");
        switch (verb)
        {
            case "":
                workspace.Printer.Notice("Variables are expanded from here on.");
                break;
            case "break" when others is null or "if" or "foreach" or "while" or "file":
            case "continue" when others is null or "foreach" or "while":
                return new(verb == "break", others);
            case "list" or "listvalue" or "listvalues":
                List(others, Variables.Names, key => Variables[key], showsValues: verb != "list");
                break;
            case "listsysprops":
                List(others, workspace.Settings.Properties.Names, key => workspace.Settings.Properties[key], showsValues: true);
                break;
            case "load" when path is not null:
                Load(name, path, cancellation);
                break;
            case "dump" when path is not null:
                Dump(name, path);
                break;
            case "prepare" when others == name:
                workspace.Next = workspace.Next with { Parameter = Variables.Require(name) };
                break;
            case "end":
                throw new CommandFailure("There is no block to end.");
            default:
                throw new CommandFailure($"* {text} is not a PL command. *? lists them.");
        }

        return null;
    }

    [GeneratedRegex(@"^(?<name>[^\s=]+?)(?:\s*(?<sign>=)\s*(?<value>.*)|\s*(?<sign>[~_]))$", RegexOptions.Singleline)]
    private static partial Regex Assignment();

    private void Assign(string name, string sign, string value)
    {
        if (name.AsSpan().ContainsAny(":}"))
        {
            throw new CommandFailure($"The name {name} cannot have a colon or a closing brace.");
        }

        Variables[name] = value == "" ? null : value;
        if (sign != "=")
        {
            workspace.Next = workspace.Next with { Variable = name, IsSilent = sign == "_" };
        }
    }

    private void List(string? names, IEnumerable<string> all, Func<string, string?> find, bool showsValues)
    {
        foreach (var name in names is null ? all.Order(StringComparer.Ordinal) : Words.Split(names).AsEnumerable())
        {
            workspace.Printer.Show(find(name) is not { } value ? $"    {name} is not set"
                : showsValues ? $"    {name}: ({value})"
                : $"    {name}: {value.Length}");
        }
    }

    private void Load(string name, string path, CancellationToken cancellation)
    {
        using var file = workspace.Open(workspace.Find(path, cancellation));
        Variables[name] = file.ReadToEnd();
    }

    private void Dump(string name, string path)
    {
        var value = Variables.Require(name);
        using (var file = workspace.Create(path))
        {
            file.Write(value is [] or [.., '\n' or '\r'] ? value : value + Environment.NewLine);
        }

        workspace.Printer.Notice($"Saved {name} in {path}.");
    }
}
