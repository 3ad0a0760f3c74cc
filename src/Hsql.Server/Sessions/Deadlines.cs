using System.Collections.Concurrent;

namespace Hsql.Server.Sessions;

/// <summary>Watches all clients' time limits, so that a request only writes a number.</summary>
/// <remarks>
/// Over HTTP a statement runs on the pool thread that read its request, so long statements could take every thread.
/// The watch has a thread of its own, and then raises the pool's minimum while they run.
/// </remarks>
internal sealed class Deadlines : IDisposable
{
    private const int TickMilliseconds = 50;

    // The pool is the process's, which may have several servers.
    private static readonly Lock PoolLock = new();

    private readonly ConcurrentDictionary<Deadline, Action?> _all = new();
    private volatile bool _isDisposed;
    private int _addedThreads;

    public Deadlines() => new Thread(Watch) { IsBackground = true, Name = "Hsql deadlines" }.UnsafeStart();

    /// <param name="expire">Takes the reason. It must be quick, and is not called once the deadline has been disposed.</param>
    /// <param name="whileWorking">Called at each tick while a request runs. It must be quick too.</param>
    public Deadline Add(Action<string> expire, Action? whileWorking = null)
    {
        var deadline = new Deadline(expire, ended => _all.TryRemove(ended, out _));
        _all[deadline] = whileWorking;
        return deadline;
    }

    public void Dispose() => _isDisposed = true;

    private void Watch()
    {
        for (var completed = 0L; !_isDisposed;)
        {
            Thread.Sleep(TickMilliseconds);
            var working = 0;
            foreach (var (deadline, whileWorking) in _all)
            {
                deadline.ExpireIfDue();
                if (deadline.HasWorkedFor(TickMilliseconds / 2))
                {
                    working++;
                    whileWorking?.Invoke();
                }
            }

            // A request that waits for a lock counts too, but holds no thread. So threads are added only to a pool that is stuck.
            (var before, completed) = (completed, ThreadPool.CompletedWorkItemCount);
            var isStuck = completed == before && ThreadPool.PendingWorkItemCount > 0;
            AddThreads(Math.Min(working, isStuck ? Math.Max(ThreadPool.ThreadCount, _addedThreads) : _addedThreads));
        }

        AddThreads(0);
    }

    private void AddThreads(int count)
    {
        if (count != _addedThreads)
        {
            lock (PoolLock)
            {
                ThreadPool.GetMinThreads(out var workers, out var ports);
                _addedThreads = ThreadPool.SetMinThreads(Math.Max(workers + count - _addedThreads, 1), ports) ? count : _addedThreads;
            }
        }
    }
}

/// <summary>The time by which one client must have done something.</summary>
internal sealed class Deadline(Action<string> expire, Action<Deadline> remove) : IDisposable
{
    private const long Never = long.MaxValue;

    private readonly Lock _ending = new();
    private long _due = Never;
    private long _workingSince = Never;
    private string _reason = "";
    private bool _isDisposed;

    public bool HasExpired { get; private set; }

    /// <summary>A limit that is not positive is none.</summary>
    public void Set(TimeSpan limit, string reason)
    {
        _reason = reason;
        Volatile.Write(ref _workingSince, Never);
        Volatile.Write(ref _due, limit > TimeSpan.Zero ? Environment.TickCount64 + (long)limit.TotalMilliseconds : Never);
    }

    public void Clear() => Volatile.Write(ref _due, Never);

    /// <summary>It is the server's turn until the next <see cref="Set"/>.</summary>
    public void StartWork()
    {
        Clear();
        Volatile.Write(ref _workingSince, Environment.TickCount64);
    }

    public bool HasWorkedFor(int milliseconds) => Volatile.Read(ref _workingSince) <= Environment.TickCount64 - milliseconds;

    public void ExpireIfDue()
    {
        var due = Volatile.Read(ref _due);
        if (due <= Environment.TickCount64 && Interlocked.CompareExchange(ref _due, Never, due) == due)
        {
            // Kestrel gives a finished request's context to the next.
            lock (_ending)
            {
                if (!_isDisposed)
                {
                    HasExpired = true;
                    expire(_reason);
                }
            }
        }
    }

    public void Dispose()
    {
        lock (_ending)
        {
            _isDisposed = true;
        }

        remove(this);
    }
}
