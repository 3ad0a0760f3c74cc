using System.Diagnostics;
using System.Text;

namespace Hsql.Cli.Tests;

public sealed record Outcome(int ExitCode, string Output, string Errors);

/// <summary>Runs the real tool as a process, in a folder of the test's own.</summary>
public abstract class ToolTest : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    protected static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("hsql-cli-").FullName;

    /// <summary>Environment variables for the processes that the test starts.</summary>
    protected Dictionary<string, string> Variables { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Outcome Finish(Process process, byte[]? input = null, bool readsOutput = true)
    {
        using (process)
        {
            var output = readsOutput ? process.StandardOutput.ReadToEndAsync() : Task.FromResult("");
            var errors = process.StandardError.ReadToEndAsync();
            if (input is not null)
            {
                process.StandardInput.BaseStream.Write(input);
                process.StandardInput.Close();
            }

            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The process did not end.");
            }

            return new(process.ExitCode, output.Result, errors.Result);
        }
    }

    protected static string Succeeded(Outcome outcome)
    {
        Assert.True(outcome.ExitCode == 0, outcome.Errors + outcome.Output);
        return outcome.Output;
    }

    protected Outcome Run(params string[] arguments) => Finish(Start(arguments), []);

    protected string Print(string format, string sql) => Succeeded(Run("--format", format, "--sql", sql));

    protected Process Start(params string[] arguments) =>
        StartProgram(Dotnet, [Path.Combine(AppContext.BaseDirectory, "Hsql.Cli.dll"), .. arguments]);

    protected Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    protected void Write(string file, string text) => File.WriteAllText(Path.Combine(Folder, file), text);
}
