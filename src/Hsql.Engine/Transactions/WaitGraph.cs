namespace Hsql.Engine.Transactions;

/// <summary>Who waits for whom. The transaction whose wait would close a cycle is the deadlock's victim.</summary>
internal sealed class WaitGraph
{
    // How soon a waiter notices a cancellation, a timeout or a shutdown.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    private readonly Lock _lock = new();

    /// <summary>Returns true once the conflict's lock is free, or false at once for a deadlock.</summary>
    public async ValueTask<bool> Wait(Transaction waiter, WriteConflictException conflict, Action throwIfInterrupted, bool async)
    {
        if (!TryEnter(waiter, conflict))
        {
            return false;
        }

        try
        {
            while (conflict.Holder?.WhenReleasing() is { } releasing && conflict.Holder is not null)
            {
                throwIfInterrupted();
                if (async)
                {
                    await releasing.WaitAsync(PollInterval).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
                else
                {
                    releasing.Wait(PollInterval);
                }
            }

            return true;
        }
        finally
        {
            lock (_lock)
            {
                waiter.Waiting = null;
            }
        }
    }

    /// <summary>Whether one transaction waits for another, directly or through others.</summary>
    public bool WaitsFor(Transaction waiter, Transaction other)
    {
        lock (_lock)
        {
            return LeadsTo(waiter.Waiting, other);
        }
    }

    private static bool LeadsTo(WriteConflictException? conflict, Transaction target)
    {
        var holder = conflict?.Holder;
        while (holder is not null && holder != target)
        {
            holder = holder.Waiting?.Holder;
        }

        return holder is not null;
    }

    private bool TryEnter(Transaction waiter, WriteConflictException conflict)
    {
        lock (_lock)
        {
            if (LeadsTo(conflict, waiter))
            {
                return false;
            }

            waiter.Waiting = conflict;
            return true;
        }
    }
}
