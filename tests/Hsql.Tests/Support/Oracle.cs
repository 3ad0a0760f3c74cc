using System.Diagnostics;
using System.Text.Json;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Support;

/// <summary>The real HSQLDB 1.8.0.10.</summary>
internal static class Oracle
{
    /// <summary>Runs statements of one line each on a new database. Rows are spelt as <see cref="SqlExtensions.Rows"/> does.</summary>
    public static async Task<List<List<string>>> Ask(IReadOnlyList<string> statements, string url = "jdbc:hsqldb:mem:oracle")
    {
        var program = SharedFiles.Require("oracle/ask");
        RequireJar();
        var start = new ProcessStartInfo(program, [url]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        await process.StandardInput.WriteLineAsync(string.Join('\n', statements));
        process.StandardInput.Close();
        var lines = (await output).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        await process.WaitForExitAsync();
        Assert.Equal(statements.Count, lines.Length);
        return [.. statements.Zip(lines, RowsOf)];
    }

    /// <summary>The path of its jar. The test needs that and a JDK.</summary>
    public static string RequireJar()
    {
        var jar = Environment.GetEnvironmentVariable("JAR") ?? "/usr/share/java/hsqldb1.8.0.jar";
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        SharedFiles.SkipUnless(File.Exists(jar), $"{jar} is absent.");
        SharedFiles.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, "javac"))), "There is no JDK on the PATH.");
        return jar;
    }

    private static List<string> RowsOf(string statement, string line)
    {
        using var outcome = JsonDocument.Parse(line);
        Assert.False(outcome.RootElement.TryGetProperty("error", out _), $"{statement}: {line}");
        return outcome.RootElement.TryGetProperty("rows", out var rows)
            ? [.. rows.EnumerateArray().Select(row =>
                string.Join(" | ", row.EnumerateArray().Select(value => value.GetString() ?? "NULL")))]
            : [];
    }
}
