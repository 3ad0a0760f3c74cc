using Hsql.Cli.Input;

namespace Hsql.Cli.Running;

/// <summary>The words of the command line, told apart and checked before any database is opened.</summary>
/// <param name="Source">The data source.</param>
/// <param name="Scripts">The paths of the scripts.</param>
/// <param name="IsNewBarePath">Whether the source will be created though it does not say <c>file:</c>.</param>
internal sealed record Operands(string Source, string[] Scripts, bool IsNewBarePath = false)
{
    private static readonly string[] DatabaseExtensions = ["", ".db", ".hsql", ".hsqldb"];

    public static Operands Sort(string[] words)
    {
        RefuseOptions(words);
        var operands = words switch
        {
            [var first, .. var rest] when HasScheme(first) || IsDatabase(first) => new Operands(first, rest),
            [var first, .. var rest] when !IsScript(first) => new Operands(NewDatabase(first), rest, IsNewBarePath: true),
            _ => new Operands("mem:hsql", words),
        };
        Array.ForEach(operands.Scripts, CheckScript);
        return operands;
    }

    /// <summary>Checks words that can only be scripts.</summary>
    public static void CheckScripts(string[] words)
    {
        RefuseOptions(words);
        Array.ForEach(words, CheckScript);
    }

    public static void RefuseOptions(string[] words)
    {
        if (Array.Find(words, word => word is ['-', _, ..] && !File.Exists(word)) is { } option)
        {
            throw new ToolException(ExitCode.Usage, $"There is no option {option}.");
        }
    }

    // One letter before the colon is a drive.
    public static bool HasScheme(string word) => word.IndexOf(':') is > 1 and var colon && word[..colon].All(char.IsAsciiLetter);

    private static bool IsDatabase(string path) => File.Exists($"{path}.properties") || File.Exists($"{path}.script")
        || (path.EndsWith(".odb", StringComparison.OrdinalIgnoreCase) && File.Exists(path));

    private static bool IsScript(string word) =>
        word == Script.StandardInput || word.EndsWith(".sql", StringComparison.OrdinalIgnoreCase) || File.Exists(word);

    private static string NewDatabase(string path)
    {
        var hint = File.Exists($"{path}.sql") ? $" Did you mean {path}.sql?" : "";
        return hint == "" && DatabaseExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            ? path
            : throw new ToolException(
                ExitCode.Failure, $"There is no script or database {path}.{hint} To create a database, write file:{path}.");
    }

    private static void CheckScript(string path)
    {
        if (path != Script.StandardInput && !File.Exists(path))
        {
            throw new ToolException(
                ExitCode.Failure, Directory.Exists(path) ? $"{path} is a folder, not a script." : $"There is no script {path}.");
        }

        var database = Path.ChangeExtension(path, null);
        if (Path.GetExtension(path) is ".properties" or ".script" or ".log" or ".data" && File.Exists($"{database}.properties"))
        {
            throw new ToolException(
                ExitCode.Failure, $"{path} is one of a database's files. To open that database, write file:{database}.");
        }
    }
}
