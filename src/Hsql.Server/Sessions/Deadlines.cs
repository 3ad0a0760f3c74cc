using System.Collections.Concurrent;

namespace Hsql.Server.Sessions;

/// <summary>One timer for all clients' time limits, so that a request only writes a number.</summary>
internal sealed class Deadlines : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    private readonly ConcurrentDictionary<Deadline, bool> _all = new();
    private readonly Timer _timer;

    public Deadlines() => _timer = new(_ => Sweep(), null, Tick, Tick);

    /// <param name="expire">Takes the reason.</param>
    public Deadline Add(Action<string> expire)
    {
        var deadline = new Deadline(expire, ended => _all.TryRemove(ended, out _));
        _all[deadline] = true;
        return deadline;
    }

    public void Dispose() => _timer.Dispose();

    private void Sweep()
    {
        foreach (var (deadline, _) in _all)
        {
            deadline.ExpireIfDue();
        }
    }
}

/// <summary>The time by which one client must have done something.</summary>
internal sealed class Deadline(Action<string> expire, Action<Deadline> remove) : IDisposable
{
    private long _due = long.MaxValue;
    private string _reason = "";

    /// <summary>A limit that is not positive is none.</summary>
    public void Set(TimeSpan limit, string reason)
    {
        _reason = reason;
        Volatile.Write(ref _due, limit > TimeSpan.Zero ? Environment.TickCount64 + (long)limit.TotalMilliseconds : long.MaxValue);
    }

    public void Clear() => Volatile.Write(ref _due, long.MaxValue);

    public void ExpireIfDue()
    {
        var due = Volatile.Read(ref _due);
        if (due <= Environment.TickCount64 && Interlocked.CompareExchange(ref _due, long.MaxValue, due) == due)
        {
            expire(_reason);
        }
    }

    public void Dispose() => remove(this);
}
