using System.Text.RegularExpressions;
using Hsql.Cli.SqlTool.Reading;

namespace Hsql.Cli.SqlTool.Pl;

/// <summary>A break or continue on its way to the block that it names, or else to the nearest loop.</summary>
internal sealed record Jump(bool IsBreak, string? Target)
{
    public bool EndsFile => IsBreak && Target is null or "file";

    public override string ToString() => $"* {(IsBreak ? "break" : "continue")} {Target}".TrimEnd();
}

/// <summary>PL's if, foreach and while.</summary>
internal static partial class Blocks
{
    /// <summary>Runs a block, and returns a jump that is meant for one further out.</summary>
    public static async Task<Jump?> Run(string head, Variables variables, Func<Task<Jump?>> body, Func<bool> goesOn)
    {
        variables.Expands = true;
        var match = Head().Match(variables.Expand(head));
        if (!match.Success)
        {
            throw new CommandFailure("A block starts with * if (CONDITION), * while (CONDITION) or * foreach NAME (VALUE ...).");
        }

        var (kind, inside) = (match.Groups["kind"].Value, match.Groups["inside"].Value);
        if (kind == "if")
        {
            return Holds(inside, variables) && await body() is { } jump && jump.Target != kind ? jump : null;
        }

        var turns = kind == "while" ? While(inside, variables) : ForEach(match.Groups["name"].Value, Words.Split(inside), variables);
        foreach (var _ in turns)
        {
            var jump = await body();
            if (jump is { Target: { } target } && target != kind)
            {
                return jump;
            }

            if (jump is { IsBreak: true } || !goesOn())
            {
                break;
            }
        }

        return null;
    }

    [GeneratedRegex(@"^\*\s*(?:(?<kind>if|while)|(?<kind>foreach)\s+(?<name>[^\s(:]+))\s*\((?<inside>.*)\)$", RegexOptions.Singleline)]
    private static partial Regex Head();

    private static IEnumerable<string> While(string condition, Variables variables)
    {
        while (Holds(condition, variables))
        {
            yield return condition;
        }
    }

    private static IEnumerable<string> ForEach(string name, string[] values, Variables variables)
    {
        var before = variables[name];
        try
        {
            foreach (var value in values)
            {
                yield return variables[name] = value;
            }
        }
        finally
        {
            variables[name] = before;
        }
    }

    private static bool Holds(string condition, Variables variables)
    {
        var isNegated = condition.TrimStart().StartsWith('!');
        var words = Words.Split(isNegated ? condition.TrimStart()[1..] : condition);
        return isNegated ^ Array.ConvertAll(words, word => word is ['*', .. var name] ? variables[name] ?? "" : word) switch
        {
            [] => false,
            [var value] => value is not ("" or "0"),
            [var left, "==" or "=", var right] => left == right,
            [var left, "!=" or "<>" or "><", var right] => left != right,
            [var left, ">", var right] => Compare(left, right) > 0,
            [var left, "<", var right] => Compare(left, right) < 0,
            _ => throw new CommandFailure($"({condition}) is not a condition. Write one value, or two with ==, !=, < or > and blanks."),
        };
    }

    // The longer text is the greater, which orders whole numbers too.
    private static int Compare(string left, string right) =>
        left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(left, right);
}
