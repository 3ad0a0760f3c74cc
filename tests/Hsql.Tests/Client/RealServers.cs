using System.Diagnostics;
using Hsql.Tests.Ado;
using Hsql.Tests.Suites;

namespace Hsql.Tests.Client;

/// <summary>HSQLDB 1.8's Server and WebServer, and HSQLDB 2's Server, in one JVM whose time zone is not UTC.</summary>
public sealed class RealServers : IDisposable
{
    public const string Zone = "America/New_York";

    private const string NewJar = "/usr/share/java/hsqldb.jar";

    private Process? _process;
    private string?[] _ports = [];

    public string Url(Route route) => route == Route.Http ? $"http://127.0.0.1:{Ports()[1]}/db" : $"hsql://127.0.0.1:{Ports()[0]}/db";

    public string UrlOfVersion2()
    {
        SharedFiles.SkipUnless(File.Exists(NewJar), $"{NewJar} is absent.");
        return $"hsql://127.0.0.1:{Ports()[2]}/db";
    }

    public void Dispose()
    {
        _process?.StandardInput.Close();
        _process?.WaitForExit();
        _process?.Dispose();
    }

    private string?[] Ports()
    {
        if (_process is null)
        {
            var jar = Environment.GetEnvironmentVariable("JAR") ?? "/usr/share/java/hsqldb1.8.0.jar";
            var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
            SharedFiles.SkipUnless(File.Exists(jar), $"{jar} is absent.");
            SharedFiles.SkipUnless(folders.Any(folder => File.Exists(Path.Combine(folder, "javac"))), "There is no JDK on the PATH.");
            string[] newer = File.Exists(NewJar) ? [NewJar, "org.hsqldb.server.Server"] : [];
            string[] servers = [jar, "org.hsqldb.Server", jar, "org.hsqldb.WebServer", .. newer];
            var program = Path.Combine(SharedFiles.FindCheckout(), "tests", "Hsql.Tests", "Client", "Servers.java");
            _process = Process.Start(new ProcessStartInfo(
                "java", ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", $"-Duser.timezone={Zone}", program, .. servers])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            })!;
            _ports = [.. servers.Chunk(2).Select(_ => _process.StandardOutput.ReadLine())];
        }

        return _ports;
    }
}
