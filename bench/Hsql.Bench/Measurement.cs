using System.Diagnostics;
using System.Text.Json;

namespace Hsql.Bench;

/// <summary>One workload's result on one peer.</summary>
internal sealed record Measurement(string Workload, double NanosecondsPerUnit, long Checksum)
{
    /// <summary>Measures in this process, after a warm-up at a tenth of the size.</summary>
    public static List<Measurement> Take(Peer peer, Workload[] workloads, double scale, bool onDisk)
    {
        RunAll(peer, workloads, scale / 10, onDisk);
        return RunAll(peer, workloads, scale, onDisk);
    }

    /// <summary>Measures in a new process, so that no peer inherits another's heap or compiled code.</summary>
    public static List<Measurement>? TakeInChildProcess(Peer peer, Workload[] workloads, double scale, bool onDisk)
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(Measurement).Assembly.Location] : [];
        string[] arguments =
        [
            .. program, "--child", "--engines", peer.Name, "--scale", $"{scale}", "--disk", $"{onDisk}",
            "--workloads", .. workloads.Select(each => each.Name),
        ];
        using var child = Process.Start(new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true })!;
        var output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? JsonSerializer.Deserialize<List<Measurement>>(output) : null;
    }

    private static List<Measurement> RunAll(Peer peer, Workload[] workloads, double scale, bool onDisk)
    {
        using var shop = new Shop(peer, scale, onDisk);
        var load = Run(Bench.Workload.Insert, shop);
        peer.AfterLoad(shop.Connection);
        return [.. workloads.Select(workload => workload == Bench.Workload.Insert ? load : Run(workload, shop))];
    }

    private static Measurement Run(Workload workload, Shop shop)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        var start = Stopwatch.GetTimestamp();
        var (units, checksum) = workload.Run(shop);
        var elapsed = Stopwatch.GetElapsedTime(start);
        return new(workload.Name, elapsed.TotalNanoseconds / units, workload.Writes ? checksum + shop.Checksum() : checksum);
    }
}
