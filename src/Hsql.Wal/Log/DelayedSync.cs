namespace Hsql.Wal.Log;

/// <summary>Runs a sync in the background, a delay after the first commit that needs one. An idle database is never woken.</summary>
internal sealed class DelayedSync : IDisposable
{
    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(1);

    private readonly ITimer _timer;
    private bool _isScheduled;

    public DelayedSync(TimeProvider time, Action sync)
    {
        _timer = time.CreateTimer(Run, null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);

        // A commit that still saw the flag set was written before the sync reads the log's end.
        void Run(object? state)
        {
            Reset();
            sync();
        }
    }

    public void Schedule(TimeSpan delay)
    {
        if (!Interlocked.Exchange(ref _isScheduled, true))
        {
            _timer.Change(delay < LongestDelay ? delay : LongestDelay, Timeout.InfiniteTimeSpan);
        }
    }

    /// <summary>Lets the next commit set the time anew. The caller syncs afterwards.</summary>
    public void Reset() => Interlocked.Exchange(ref _isScheduled, false);

    public void Dispose() => _timer.Dispose();
}
