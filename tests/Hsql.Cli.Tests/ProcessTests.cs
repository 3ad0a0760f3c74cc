using System.Reflection;
using Hsql.Tests.Suites;

namespace Hsql.Cli.Tests;

public class ProcessTests : ToolTest
{
    private const string Digits = "CREATE TABLE d (n INT); INSERT INTO d VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9;";
    private static readonly string TrillionRows = string.Join(", ", Enumerable.Range(0, 12).Select(i => $"d d{i}"));

    [SkippableFact]
    public void Closed_pipe_ends_the_run_quietly()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows' console stream hides a closed pipe.");
        var process = Start("file:db", "--format", "csv", "--sql", $"{Digits} SELECT d0.n FROM {TrillionRows} DELETE FROM d");
        Assert.Equal("N", process.StandardOutput.ReadLine());

        process.StandardOutput.Close();

        Assert.Equal(new(141, "", ""), Finish(process, readsOutput: false));
        Assert.Equal("C\n10\n", Run("file:db", "--format", "csv", "--sql", "SELECT COUNT(*) c FROM d").Output);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void Signal_cancels_a_query_or_a_wait_for_input(bool isBusy)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows cannot signal one process.");
        var process = Start("file:db", "--format", "csv");
        process.StandardInput.WriteLine($"{Digits} SELECT 1 ready; {(isBusy ? $"SELECT MAX(d0.n + d11.n) FROM {TrillionRows};" : "")}");
        Assert.Equal("READY", process.StandardOutput.ReadLine());

        // TERM takes the same path as Ctrl+C's INT, which a test run in the background would inherit as ignored.
        Succeeded(Finish(StartProgram("/bin/sh", "-c", $"kill -TERM {process.Id}")));

        var outcome = Finish(process);
        Assert.Equal((130, "hsql: Cancelled.\n"), (outcome.ExitCode, outcome.Errors));
    }

    [SkippableFact]
    public void Piped_run_loads_no_line_editor()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux lists the mapped assemblies.");
        var process = Start();
        process.StandardInput.WriteLine("SELECT 1 ready;");
        Assert.Equal("READY", process.StandardOutput.ReadLine());

        var mapped = File.ReadAllText($"/proc/{process.Id}/maps");

        Assert.Equal("-----\n    1\n", Succeeded(Finish(process, [])));
        Assert.Contains("Hsql.Engine.dll", mapped);
        Assert.DoesNotContain("PrettyPrompt.dll", mapped);
    }

    [Fact]
    public void Packed_tool_installs_and_runs_outside_the_checkout()
    {
        var project = Path.Combine(SharedFiles.FindCheckout(), "src", "Hsql.Cli");
        var configuration = typeof(ProcessTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        Write(
            "nuget.config",
            """<configuration><packageSources><clear /><add key="local" value="feed" /></packageSources></configuration>""");

        Succeeded(
            Finish(StartProgram(Dotnet, "pack", project, "--no-build", "-c", configuration, "-o", "feed", "--disable-build-servers")));
        Succeeded(Finish(StartProgram(Dotnet, "tool", "install", "Hsql.Cli", "--tool-path", "tools", "--configfile", "nuget.config")));
        var outcome =
            Finish(StartProgram(Path.Combine(Folder, "tools", "hsql"), "file:db", "--format", "csv", "--sql", "SELECT 6 * 7 answer"));

        Assert.Equal("ANSWER\n42\n", Succeeded(outcome));
    }
}
