using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Hsql.Server.Transport;

/// <summary>Awaiting it goes on in one thread, which starts when it is first needed.</summary>
internal sealed class OwnThread : INotifyCompletion
{
    private readonly BlockingCollection<Action> _work = [];
    private readonly Lock _lock = new();
    private Thread? _thread;

    public bool IsCompleted => Thread.CurrentThread == _thread;

    public OwnThread GetAwaiter() => this;

    public void OnCompleted(Action continuation)
    {
        lock (_lock)
        {
            if (!_work.IsAddingCompleted && TryStart())
            {
                _work.Add(continuation);
                return;
            }
        }

        ThreadPool.QueueUserWorkItem(static run => run(), continuation, preferLocal: false);
    }

    public void GetResult()
    {
        if (!IsCompleted)
        {
            throw new IOException("The connection has ended, or the system has no thread for it.");
        }
    }

    public void Stop()
    {
        lock (_lock)
        {
            _work.CompleteAdding();
        }
    }

    private bool TryStart()
    {
        try
        {
            if (_thread is null)
            {
                (_thread = new(Run) { IsBackground = true, Name = "Hsql connection" }).UnsafeStart();
            }

            return true;
        }
        catch (OutOfMemoryException)
        {
            _thread = null;
            return false;
        }
    }

    private void Run()
    {
        foreach (var continuation in _work.GetConsumingEnumerable())
        {
            continuation();
        }
    }
}
