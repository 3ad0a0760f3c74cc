using System.Diagnostics;
using System.Text.Json;

namespace Hsql.Bench;

/// <summary>Runs suites on peers, each pair in a new process, so that none inherits another's heap or compiled code.</summary>
internal static class Runner
{
    /// <summary>A single .NET engine runs in this process instead, where a profiler sees it.</summary>
    public static SuiteResult Run(Suite suite, Peer[] peers, Settings settings)
    {
        SuiteResult result = new(suite.Name, settings.Scale, [], []);
        foreach (var peer in peers.IntersectBy(suite.Engines, peer => peer.Name))
        {
            if ((suite.Missing ?? peer.Missing) is { } reason)
            {
                result.Notes.Add($"{peer.Name} is left out: {reason}.");
                continue;
            }

            Console.Error.WriteLine($"Measuring {suite.Name} on {peer.Name} at scale {settings.Scale}...");
            var measurements = peers is [AdoPeer only] ? suite.Measure(only, settings) : InChildProcess(peer.Start(suite, settings));
            result.Engines[peer.Name] = [.. measurements.Where(each => settings.Wants(each.Workload) || each.Error is not null)];
        }

        return result;
    }

    /// <summary>The child's side: one line of JSON for each measurement, so that a crash keeps those before it.</summary>
    public static void Serve(Suite suite, AdoPeer peer, Settings settings)
    {
        foreach (var measurement in suite.Measure(peer, settings))
        {
            Console.WriteLine(JsonSerializer.Serialize(measurement));
        }
    }

    public static IEnumerable<Measurement> InChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        using var child = Process.Start(start)!;
        while (child.StandardOutput.ReadLine() is { } line)
        {
            if (line.StartsWith('{'))
            {
                yield return JsonSerializer.Deserialize<Measurement>(line)!;
            }
            else
            {
                Console.Error.WriteLine(line);
            }
        }

        child.WaitForExit();
        if (child.ExitCode != 0)
        {
            yield return new("process", "", 0) { Error = $"It ended with exit code {child.ExitCode}." };
        }
    }
}
