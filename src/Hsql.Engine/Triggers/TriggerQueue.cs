namespace Hsql.Engine.Triggers;

/// <summary>One trigger's waiting events. A thread delivers them in order, and ends once it has had nothing to do for a while.</summary>
/// <remarks>Handlers may block, and writers may be waiting for them on the pool's threads, so it is not one of those.</remarks>
internal sealed class TriggerQueue(Action<Firing> deliver)
{
    private static readonly TimeSpan IdleTime = TimeSpan.FromSeconds(1);

    // Also the monitor, which guards every field.
    private readonly LinkedList<Firing> _waiting = [];
    private Thread? _thread;
    private long _accepted;
    private long _finished;

    public int Count
    {
        get
        {
            lock (_waiting)
            {
                return _waiting.Count;
            }
        }
    }

    public bool IsOwnThread => Volatile.Read(ref _thread) == Thread.CurrentThread;

    /// <summary>Never waits: a statement does that before it starts.</summary>
    public void Add(Firing firing)
    {
        lock (_waiting)
        {
            if (firing.Trigger.IsNoWait && _waiting.Count >= firing.Trigger.QueueSize)
            {
                _waiting.Last!.Value = firing;
                return;
            }

            _waiting.AddLast(firing);
            _accepted++;
            Monitor.PulseAll(_waiting);
            if (_thread is null)
            {
                // Without the writer's execution context, or handlers would join its ambient transaction.
                _thread = new Thread(Serve) { IsBackground = true, Name = $"Hsql trigger {firing.Trigger.Name}" };
                _thread.UnsafeStart();
            }
        }
    }

    /// <summary>Waits for its present events, unless one takes too long. Returns whether there were some and all are done.</summary>
    public bool Drain(TimeSpan patience)
    {
        lock (_waiting)
        {
            var (first, last) = (_finished, _accepted);
            var (seen, since) = (first, Environment.TickCount64);
            while (_finished < last && Environment.TickCount64 - since < patience.TotalMilliseconds)
            {
                Monitor.Wait(_waiting, IdleTime);
                if (_finished != seen)
                {
                    (seen, since) = (_finished, Environment.TickCount64);
                }
            }

            return first < last && _finished >= last;
        }
    }

    /// <summary>Drops the waiting events, and returns their number.</summary>
    public int Clear()
    {
        lock (_waiting)
        {
            var dropped = _waiting.Count;
            _waiting.Clear();
            _finished += dropped;
            Monitor.PulseAll(_waiting);
            return dropped;
        }
    }

    private void Serve()
    {
        while (Take() is { } firing)
        {
            deliver(firing);
            lock (_waiting)
            {
                _finished++;
                Monitor.PulseAll(_waiting);
            }
        }
    }

    private Firing? Take()
    {
        lock (_waiting)
        {
            if (_waiting.Count == 0)
            {
                Monitor.Wait(_waiting, IdleTime);
            }

            if (_waiting.First is not { } first)
            {
                _thread = null;
                return null;
            }

            _waiting.RemoveFirst();
            return first.Value;
        }
    }
}
