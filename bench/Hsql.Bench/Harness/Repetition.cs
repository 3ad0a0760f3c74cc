using System.Numerics;

namespace Hsql.Bench;

/// <summary>One operation to repeat.</summary>
/// <param name="Times">How often, if the time box allows.</param>
/// <param name="UnitsEach">The units of work in one operation.</param>
/// <param name="Operation">Does it once, and returns its part of the checksum.</param>
internal sealed record Repetition(int Times, long UnitsEach, Func<Dice, long> Operation)
{
    /// <summary>
    /// The running checksum is kept at each power of two, and only there may the time box end the work.
    /// So a slow peer does a prefix of a fast one's operations, and the two are compared on all of that prefix.
    /// </summary>
    /// <param name="workload">The measurement's name.</param>
    /// <param name="unit">What the time is divided by.</param>
    /// <param name="checksumKey">Names the answers: workloads that must give the same ones share it.</param>
    /// <param name="timeBox">Seconds.</param>
    /// <param name="state">For work that writes: a checksum of the data, whose change is recorded, untimed.</param>
    public Measurement Measure(string workload, string unit, string checksumKey, double timeBox, Func<long>? state = null)
    {
        var before = state?.Invoke() ?? 0;
        var dice = new Dice(Times);
        List<(int Done, long Checksum)> checkpoints = new(32);
        var (done, checksum) = (0, 0L);
        var clock = Measurement.StartClock();
        while (done < Times)
        {
            checksum += Operation(dice);
            if (BitOperations.IsPow2(++done) || done == Times)
            {
                checkpoints.Add((done, checksum));
                if (clock.Elapsed.TotalSeconds > timeBox)
                {
                    break;
                }
            }
        }

        var nanoseconds = clock.Elapsed.TotalNanoseconds / (done * UnitsEach);
        var checksums = checkpoints.ToDictionary(each => $"{checksumKey} after {each.Done}", each => each.Checksum);
        if (state is not null)
        {
            checksums[$"data of {checksumKey} after {done}"] = state() - before;
        }

        return new(workload, $"ns/{unit}", nanoseconds) { Checksums = checksums };
    }
}
