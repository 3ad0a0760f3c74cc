using System.Globalization;
using System.Text.RegularExpressions;
using Hsql.Tests.Suites;

namespace Hsql.Cli.Tests.SqlTool;

/// <summary>One run of cases.txt, whose first lines describe it.</summary>
internal sealed partial record Case(string Name, int ExitCode, bool ComparesOutput, string[] Words, Dictionary<string, string> Files)
{
    private const string StandardInput = "<";

    public static string Folder { get; } = Path.Combine(SharedFiles.FindCheckout(), "tests", "Hsql.Cli.Tests", "SqlTool");

    public static Dictionary<string, Case> All { get; } = File.ReadAllText(Path.Combine(Folder, "cases.txt")).ReplaceLineEndings("\n")
        .Replace("{T}", "CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR(40));", StringComparison.Ordinal)
        .Split("=== ").Skip(2).Select(Parse).ToDictionary(found => found.Name);

    public string? Input => Files.GetValueOrDefault(StandardInput);

    /// <summary>Writes the case's files, and returns its arguments.</summary>
    public string[] Prepare(string folder, string url)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, "sqltool.rc"), $"urlid db\nurl {url}\nusername sa\npassword\n");
        foreach (var (name, text) in Files.Where(file => file.Key != StandardInput))
        {
            File.WriteAllText(Path.Combine(folder, name), text.Replace("{URL}", url, StringComparison.Ordinal));
        }

        return [.. Words.Select(word => word.Replace('+', ' ').Replace("{URL}", url, StringComparison.Ordinal))];
    }

    private static Case Parse(string text)
    {
        var parts = FileStart().Split($"--- main.sql\n{text[(text.IndexOf('\n') + 1)..]}");
        var head = text[..text.IndexOf('\n')].Split(' ');
        var words = head[2..].Where(word => word != "output").ToArray();
        return new(
            head[0],
            int.Parse(head[1], CultureInfo.InvariantCulture),
            head.Contains("output"),
            words.Length > 0 ? words : ["db", "main.sql"],
            parts[1..].Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]));
    }

    [GeneratedRegex(@"^--- (\S+)\n", RegexOptions.Multiline)]
    private static partial Regex FileStart();
}
