namespace Hsql.Engine.Transactions;

/// <summary>Keeps the versions that a snapshot needs from being purged.</summary>
internal sealed class SnapshotPin
{
    private const long Unpinned = long.MaxValue;

    private long _sequence = Unpinned;

    public long Sequence => Volatile.Read(ref _sequence);

    /// <summary>How many statements and transactions of the renting session share it.</summary>
    public int Users { get; set; }

    /// <summary>A full fence, so that a purge either sees the pin or began before the commits that the holder reads next.</summary>
    public void Hold(long sequence) => Interlocked.Exchange(ref _sequence, sequence);

    public void Release() => Volatile.Write(ref _sequence, Unpinned);
}

/// <summary>All the pins of a database. Sessions keep one between statements, so taking a snapshot takes no lock.</summary>
internal sealed class SnapshotPins
{
    private readonly Stack<SnapshotPin> _free = new();
    private volatile SnapshotPin[] _all = [];

    public SnapshotPin Rent()
    {
        lock (_free)
        {
            if (!_free.TryPop(out var pin))
            {
                pin = new SnapshotPin();
                _all = [.. _all, pin];
            }

            return pin;
        }
    }

    public void Return(SnapshotPin pin)
    {
        pin.Release();
        lock (_free)
        {
            _free.Push(pin);
        }
    }

    /// <summary>The oldest sequence that any snapshot, present or future, may read at.</summary>
    public long Oldest(long latest)
    {
        foreach (var pin in _all)
        {
            latest = Math.Min(latest, pin.Sequence);
        }

        return latest;
    }
}
