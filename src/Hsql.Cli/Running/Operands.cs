using Hsql.Cli.Input;
using Hsql.Cli.Transfer.Sqlite;

namespace Hsql.Cli.Running;

/// <summary>The words of the command line, told apart and checked before any database is opened.</summary>
/// <param name="Source">The data source.</param>
/// <param name="Scripts">The paths of the scripts.</param>
/// <param name="IsNewBarePath">Whether the source will be created though it does not say <c>file:</c>.</param>
internal sealed record Operands(string Source, string[] Scripts, bool IsNewBarePath = false)
{
    private static readonly string[] DatabaseExtensions = ["", ".db", ".hsql", ".hsqldb"];
    private static readonly string[] Schemes = ["file", "mem", "res", "hsql", "hsqls", "http", "https", "jdbc"];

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
        if (UnknownOption(words) is { } problem)
        {
            throw new ToolException(ExitCode.Usage, problem);
        }
    }

    /// <summary>Names the first word that looks like an option, without its value, which may be a password.</summary>
    public static string? UnknownOption(IEnumerable<string> words) =>
        words.FirstOrDefault(word => word is ['-', _, ..] && !File.Exists(word)) is { } option
            ? $"There is no option {option.Split('=')[0]}."
            : null;

    /// <summary>Keeps a mistyped command from becoming a new database. A longer name, such as testdb, is no mistake.</summary>
    public static void RefuseMistypedCommand(string word, string[] commands)
    {
        var isLongerName = commands.Any(name => word.Length > name.Length && word.Contains(name, StringComparison.OrdinalIgnoreCase));
        if (word.All(char.IsAsciiLetter) && !isLongerName && !IsDatabase(word) && !IsScript(word)
            && Spelling.Suggest(word, commands) is { Length: > 0 } hint)
        {
            throw new ToolException(
                ExitCode.Usage, $"There is no command or database {word}.{hint} To create a database, write file:{word}.");
        }
    }

    /// <summary>Keeps another engine's URL, or a server's without its scheme, from being taken for a path.</summary>
    public static void RefuseUnknownScheme(string source)
    {
        if (source.Split('/', '\\')[0].IndexOf(':') is > 1 and var colon && !IsDatabase(source) && !File.Exists(source)
            && !Schemes.Contains(source[..colon], StringComparer.OrdinalIgnoreCase))
        {
            throw new ToolException(
                ExitCode.Usage,
                $"There is no kind of source {source[..colon]}:. Use file:PATH, mem:NAME or hsql://HOST:PORT/ALIAS. "
                    + "hsql transfer reads other engines' databases.");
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

        if (Path.GetExtension(path) is ".db" or ".sqlite" or ".sqlite3" && SqliteSource.HasHeader(path))
        {
            throw new ToolException(ExitCode.Failure, $"{path} is a SQLite database. To copy it, run hsql transfer {path} file:NAME.");
        }

        if (Path.GetExtension(path) is ".backup")
        {
            throw new ToolException(ExitCode.Failure, $"{path} is a backup. To use it, run hsql restore {path} file:NAME.");
        }

        var database = Path.ChangeExtension(path, null);
        if (Path.GetExtension(path) is ".properties" or ".script" or ".log" or ".data" && File.Exists($"{database}.properties"))
        {
            throw new ToolException(
                ExitCode.Failure, $"{path} is one of a database's files. To open that database, write file:{database}.");
        }
    }
}
