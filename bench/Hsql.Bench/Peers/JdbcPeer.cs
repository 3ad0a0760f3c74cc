using System.Diagnostics;

namespace Hsql.Bench;

/// <summary>A Java database, measured by the twin in bench/jdbc.</summary>
/// <param name="name">The name that the twin knows it by.</param>
/// <param name="jar">Its file, in the folder HSQL_BENCH_JARS or else where Debian puts it.</param>
/// <param name="package">The Debian package that has the file.</param>
internal sealed class JdbcPeer(string name, string jar, string package) : Peer(name)
{
    private static readonly string Sources = Path.Combine(AppContext.BaseDirectory, "jdbc");
    private static readonly string Classes = Path.Combine(Sources, "classes");
    private static readonly Lazy<bool> Compiled = new(Compile);

    private string Jar => Path.Combine(Environment.GetEnvironmentVariable("HSQL_BENCH_JARS") ?? "/usr/share/java", jar);

    public override string? Missing =>
        !File.Exists(Jar) ? $"there is no {Jar} (Debian's {package})"
        : !Compiled.Value ? "there is no javac (Debian's default-jdk-headless)"
        : null;

    public override ProcessStartInfo Start(Suite suite, Settings settings) => new("java",
    [
        "-Xmx6g", "-cp", Classes + Path.PathSeparator + Jar, "Twin",
        Name, suite.Name, $"{settings.Scale}", $"{settings.TimeBox}", .. settings.Workloads,
    ]);

    private static bool Compile()
    {
        try
        {
            using var javac = Process.Start("javac", ["-d", Classes, .. Directory.GetFiles(Sources, "*.java")]);
            javac.WaitForExit();
            return javac.ExitCode == 0 ? true : throw new InvalidOperationException("The JDBC twin does not compile; it needs Java 17.");
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }
}
