using System.Diagnostics;
using System.Text;
using Hsql.Tests.Suites;
using Hsql.Tests.Support;

namespace Hsql.Tests.Serving;

/// <summary>The Java programs in the folder Jdbc, compiled once, and the real driver that they use.</summary>
public sealed class JdbcPrograms : IDisposable
{
    /// <summary>The zone of the programs: one with summer time.</summary>
    public const string Zone = "Europe/Berlin";

    private readonly DirectoryInfo _classes = Directory.CreateTempSubdirectory("hsql-jdbc-");
    private Task? _compiled;

    public static string Sources { get; } = Path.Combine(SharedFiles.FindCheckout(), "tests", "Hsql.Tests", "Serving", "Jdbc");

    /// <summary>The lines that a program prints.</summary>
    public async Task<string[]> Run(string[] arguments, params IEnumerable<string> input)
    {
        var (jar, oracle) = (Oracle.RequireJar(), SharedFiles.Require("oracle/Oracle.java"));
        string[] sources = [oracle, .. Directory.GetFiles(Sources, "*.java")];
        await (_compiled ??= Start("javac", ["-J-XX:TieredStopAtLevel=1", "-d", _classes.FullName, "-cp", jar, .. sources], []));
        string[] options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", $"-Duser.timezone={Zone}", "-Duser.language=en"];
        return await Start("java", [.. options, "-cp", _classes.FullName + Path.PathSeparator + jar, .. arguments], input);
    }

    public void Dispose() => _classes.Delete(recursive: true);

    private static async Task<string[]> Start(string program, string[] arguments, IEnumerable<string> input)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
            StandardOutputEncoding = Encoding.UTF8,
        })!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        using var stop = patience.Token.Register(process.Kill);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.StandardInput.WriteAsync(string.Join('\n', input));
        process.StandardInput.Close();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, await output + await errors);
        return (await output).Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }
}
