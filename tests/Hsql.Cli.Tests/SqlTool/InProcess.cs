using System.CommandLine;
using Hsql.Cli.Running;

namespace Hsql.Cli.Tests.SqlTool;

/// <summary>Runs the tool's command line without a new process, with a folder as its home and working directory.</summary>
internal static class InProcess
{
    public static string[] In(string folder, string[] words) =>
    [
        $"-Duser.home={folder}",
        $"-Duser.dir={folder}",
        .. words.Select(word => Path.GetExtension(word) is ".sql" or ".rc" ? Path.Combine(folder, word) : word),
    ];

    public static async Task<(int ExitCode, string Output)> Run(string folder, params string[] words)
    {
        using var output = new StringWriter { NewLine = "\n" };
        var command = new Command("hsql");
        RunCommand.AddTo(command, () => output);
        var parsed = command.Parse(SqlToolFlags.Respell(In(folder, words), command));
        Assert.Empty(parsed.Errors);
        return (await parsed.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = null }), output.ToString());
    }
}
