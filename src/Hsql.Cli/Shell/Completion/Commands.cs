namespace Hsql.Cli.Shell.Completion;

/// <summary>The backslash commands, as the menu offers them.</summary>
internal static class Commands
{
    public static IEnumerable<Suggestion> All => new (string Name, string Purpose)[]
    {
        (@"\?", "help"), (@"\d", "describe a table"), (@"\dt", "list tables"), (@"\dv", "list views"), (@"\di", "list indexes"),
        (@"\ds", "list sequences"), (@"\dn", "list schemas"), (@"\du", "list users"), (@"\da", "list aliases"),
        (@"\dS", "list system tables"), (@"\d*", "list all tables"), (@"\i", "run a file"), (@"\o", "copy output to a file"),
        (@"\x", "export a table"), (@"\m", "import a file"), (@"\a", "auto-commit"), (@"\c", "continue after errors"),
        (@"\H", "HTML output"), (@"\p", "print text"), (@"\dr", "list roles"), (@"\=", "commit"),
        (@"\bl", "load binary"), (@"\bd", "dump binary"), (@"\bp", "bind binary"), (@"\.", "raw mode"),
        (@"\rows", "how many rows to show"), (@"\records", "a line for each value"), (@"\q", "leave"),
    }.Select(command => new Suggestion(command.Name, command.Name, command.Purpose));

    public static bool IsCommand(string entry) => entry is ['\\' or ':' or '*', ..];
}
