using System.Data.Common;
using System.Diagnostics;

namespace Hsql.Bench;

/// <summary>One workload's figure on one peer. Less is always better.</summary>
internal sealed record Measurement(string Workload, string Unit, double Value)
{
    /// <summary>Numbers by what they describe. Within a suite, all that have the same key must be equal.</summary>
    public Dictionary<string, long> Checksums { get; init; } = [];

    /// <summary>The rows of a result that is compared with a tolerance, which a checksum cannot be.</summary>
    public List<string?[]>? Answer { get; init; }

    /// <summary>Why there is no figure.</summary>
    public string? Error { get; init; }

    /// <summary>Set where a suite's time limit ended the work, which is a result and not a fault.</summary>
    public bool TimedOut { get; init; }

    /// <summary>Times one piece of work in milliseconds. A refusal is recorded, so that the suite can go on.</summary>
    public static Measurement Once(string workload, string checksumKey, Func<long> work)
    {
        try
        {
            var clock = StartClock();
            var checksum = work();
            return new(workload, "ms", clock.Elapsed.TotalMilliseconds) { Checksums = { [checksumKey] = checksum } };
        }
        catch (DbException error)
        {
            return new(workload, "ms", 0) { Error = error.Message };
        }
    }

    /// <summary>Collects first, so that no workload pays for the garbage of the one before.</summary>
    public static Stopwatch StartClock()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return Stopwatch.StartNew();
    }

    /// <summary>The quickest of several tries, or the first that failed.</summary>
    public static Measurement BestOf(int tries, Func<Measurement> measure) =>
        Enumerable.Range(0, tries).Select(_ => measure()).MinBy(each => (each.Error is null, each.Value))!;
}
