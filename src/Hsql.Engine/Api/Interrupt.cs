using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>Stops a statement from another thread, or at a deadline. It needs no timer and is reused from run to run.</summary>
[Experimental("HSQL001")]
public sealed class Interrupt
{
    private volatile bool _cancelled;
    private long _timeoutMilliseconds;
    private long _deadline;

    /// <summary>Cancels as <see cref="Cancel"/> does, for work that no command runs.</summary>
    internal CancellationToken Token { get; init; }

    /// <summary>The time that each call may take; 0 is no limit.</summary>
    public int TimeoutSeconds => (int)(_timeoutMilliseconds / 1000);

    /// <summary>Hears of <see cref="Cancel"/>, for a remote statement. Whoever sets it then calls <see cref="ThrowIfCancelled"/>.</summary>
    public Action? Cancelling
    {
        get => Volatile.Read(ref field);
        set => Interlocked.Exchange(ref field, value);
    }

    /// <summary>Forgets any cancellation, and sets the time that each call into the engine may take; 0 is no limit.</summary>
    public void Reset(int timeoutSeconds)
    {
        _cancelled = false;
        _timeoutMilliseconds = timeoutSeconds * 1000L;
    }

    /// <summary>Makes the running statement fail soon with <see cref="SqlError.Cancelled"/>. Any thread may call it.</summary>
    public void Cancel()
    {
        _cancelled = true;
        Interlocked.MemoryBarrier();
        Cancelling?.Invoke();
    }

    // The clock starts at the first check, so a short statement never reads it and time spent in the caller does not count.
    internal void RestartClock() => _deadline = 0;

    internal Interrupt WithOwnClock() => new() { _timeoutMilliseconds = _timeoutMilliseconds };

    /// <summary>For a watcher on another thread, once <see cref="ThrowIfRequested"/> has started the clock.</summary>
    internal bool IsRequested => _cancelled || Token.IsCancellationRequested || (_deadline != 0 && Environment.TickCount64 > _deadline);

    /// <summary>Fails with <see cref="SqlError.Cancelled"/> if it has been cancelled since the last reset.</summary>
    public void ThrowIfCancelled()
    {
        if (_cancelled || Token.IsCancellationRequested)
        {
            throw SqlError.Cancelled.With("The command was cancelled.");
        }
    }

    internal void ThrowIfRequested()
    {
        ThrowIfCancelled();
        if (_timeoutMilliseconds == 0)
        {
            return;
        }

        var now = Environment.TickCount64;
        if (_deadline == 0)
        {
            _deadline = now + _timeoutMilliseconds;
        }
        else if (now > _deadline)
        {
            throw SqlError.Cancelled.With($"The command timed out after {_timeoutMilliseconds / 1000} s.", new TimeoutException());
        }
    }
}
