using System.Diagnostics;

namespace Hsql.Wal.Log;

/// <summary>
/// Holds a sync back a moment for the writers that the last one released. Otherwise they settle into two groups that take turns.
/// </summary>
/// <remarks>A lone writer is never held back. Only the holder of the sync turn calls <see cref="Sync"/>.</remarks>
internal sealed class GroupGatherer(Func<long> sync)
{
    private static readonly long LongestPause = Stopwatch.Frequency / 2_000;

    private int _arrived;
    private int _expected;
    private long _lastSyncTime;

    public void Arrive() => Interlocked.Increment(ref _arrived);

    /// <summary>Until when a writer may wait without sleeping. That is already past where syncs are slow.</summary>
    public long EndOfShortWait() => _lastSyncTime <= LongestPause ? Stopwatch.GetTimestamp() + LongestPause : 0;

    public long Sync()
    {
        // The pause is far shorter than any timed wait, and never longer than the sync that it may save.
        var deadline = Stopwatch.GetTimestamp() + Math.Min(_lastSyncTime, LongestPause);
        while (Volatile.Read(ref _arrived) < _expected && Stopwatch.GetTimestamp() < deadline)
        {
            Thread.Yield();
        }

        var served = Interlocked.Exchange(ref _arrived, 0);
        var start = Stopwatch.GetTimestamp();
        var position = sync();
        _lastSyncTime = Stopwatch.GetTimestamp() - start;
        _expected = served + Volatile.Read(ref _arrived);
        return position;
    }
}
