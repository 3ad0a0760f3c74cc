using System.Diagnostics;
using System.Text;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Legacy;

/// <summary>The real HSQLDB 1.8.0.10 with one database open at a time. A class's tests share its one JVM.</summary>
public sealed class RealEngine : IDisposable
{
    private Process? _process;

    /// <summary>Opens or creates a database, in a JVM that believes itself in that time zone.</summary>
    public void Open(string database, string zone = "UTC") => Require($"open\t{zone}\t{database}");

    public void Run(params IEnumerable<string> statements)
    {
        foreach (var sql in statements)
        {
            Require(Sql(0, sql));
        }
    }

    /// <summary>Runs a statement on one of several connections, and returns whether it succeeded.</summary>
    public bool TryRun(int connection, string sql) => Send(Sql(connection, sql))[^1] == "ok";

    /// <summary>What the real engine finds in a copy of the files, spelt as <see cref="LegacyFolder.Dump"/> does.</summary>
    internal List<string> Read(LegacyFolder files, string zone = "UTC")
    {
        using var copy = LegacyFolder.CopyOf(files.Path, files.Name);
        Open(copy.Database, zone);
        var lines = Require("dump");
        Run("SHUTDOWN IMMEDIATELY");
        return [.. lines.SkipLast(1).Select(line => line[1..]).Order(StringComparer.Ordinal)];
    }

    public void Dispose()
    {
        _process?.StandardInput.Close();
        _process?.WaitForExit();
        _process?.Dispose();
    }

    private static string Sql(int connection, string sql) => $"sql\t{connection}\t{sql.Replace('\n', '\u240A')}";

    private static Process Start()
    {
        var jar = Environment.GetEnvironmentVariable("JAR") ?? "/usr/share/java/hsqldb1.8.0.jar";
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        SharedFiles.SkipUnless(File.Exists(jar), $"{jar} is absent.");
        SharedFiles.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, "javac"))), "There is no JDK on the PATH.");
        var driver = Path.Combine(SharedFiles.FindCheckout(), "tests", "Hsql.Tests", "Legacy", "Driver.java");
        return Process.Start(new ProcessStartInfo(
            "java", ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.language=en", "-Dfile.encoding=UTF-8", driver, jar])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardInputEncoding = new UTF8Encoding(false),
        })!;
    }

    private List<string> Require(string command)
    {
        var lines = Send(command);
        Assert.True(lines[^1] == "ok", $"{command}: {lines[^1]}");
        return lines;
    }

    // Lines of data start with a space, and the outcome follows them.
    private List<string> Send(string command)
    {
        if (_process is not { HasExited: false })
        {
            _process?.Dispose();
            _process = Start();
        }

        // The real engine can deadlock, which must fail one test rather than hang them all.
        using var watchdog = new Timer(process => ((Process)process!).Kill(), _process, TimeSpan.FromMinutes(1), Timeout.InfiniteTimeSpan);
        _process.StandardInput.WriteLine(command);
        List<string> lines = [];
        do
        {
            lines.Add(_process.StandardOutput.ReadLine() ?? "The JVM has ended.");
        }
        while (lines[^1].StartsWith(' '));
        return lines;
    }
}
