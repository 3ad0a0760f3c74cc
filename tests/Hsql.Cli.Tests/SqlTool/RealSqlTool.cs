using System.Diagnostics;
using Hsql.Tests.Support;

namespace Hsql.Cli.Tests.SqlTool;

/// <summary>What the real SqlTool 1.8.0.10 left for each case. One JVM runs them all.</summary>
public sealed class RealSqlTool : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("hsql-sqltool-").FullName;
    private readonly Lazy<string> _cases;

    public RealSqlTool() => _cases = new(RunAll);

    public string PathOf(string name, string part) => Path.Combine(_cases.Value, name, part);

    public string Read(string name, string part) => File.ReadAllText(PathOf(name, part));

    public void Dispose() => Directory.Delete(_root, recursive: true);

    private string RunAll()
    {
        var jar = Oracle.RequireJar();
        var cases = Path.Combine(_root, "cases");
        foreach (var (name, run) in Case.All)
        {
            var arguments = run.Prepare(Path.Combine(cases, name, "files"), $"jdbc:hsqldb:mem:{name}");
            File.WriteAllLines(Path.Combine(cases, name, "arguments"), arguments);
            File.WriteAllText(Path.Combine(cases, name, "input"), run.Input);
        }

        string[] options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.language=en", "-Duser.timezone=UTC", "-cp", jar];
        using var java = Process.Start(new ProcessStartInfo("java", [.. options, Path.Combine(Case.Folder, "RunCases.java"), cases])
        {
            WorkingDirectory = Directory.CreateDirectory(Path.Combine(_root, "work")).FullName,
            RedirectStandardError = true,
        })!;
        var errors = java.StandardError.ReadToEnd();
        java.WaitForExit();
        Assert.True(java.ExitCode == 0, errors);
        return cases;
    }
}
