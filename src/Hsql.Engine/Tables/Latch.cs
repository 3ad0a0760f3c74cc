namespace Hsql.Engine.Tables;

/// <summary>A reader-writer spin lock, held for one row or one batch. A waiting writer keeps new readers out.</summary>
internal sealed class Latch
{
    private const int Writer = 1 << 30;

    // The writer bit, plus the number of readers.
    private int _state;

    public ReadScope Read()
    {
        var state = _state & ~Writer;
        if (Interlocked.CompareExchange(ref _state, state + 1, state) != state)
        {
            AddWhenNoWriter(1);
        }

        return new ReadScope(this);
    }

    public WriteScope Write()
    {
        if (Interlocked.CompareExchange(ref _state, Writer, 0) != 0)
        {
            AddWhenNoWriter(Writer);
            for (var spin = default(SpinWait); Volatile.Read(ref _state) != Writer;)
            {
                Pause(ref spin);
            }
        }

        return new WriteScope(this);
    }

    // The holder is at most a time slice away, so yielding beats sleeping until the wait has grown long.
    private static void Pause(ref SpinWait spin) => spin.SpinOnce(sleep1Threshold: 200);

    private void AddWhenNoWriter(int amount)
    {
        for (var spin = default(SpinWait); ; Pause(ref spin))
        {
            var state = Volatile.Read(ref _state);
            if ((state & Writer) == 0 && Interlocked.CompareExchange(ref _state, state + amount, state) == state)
            {
                return;
            }
        }
    }

    internal readonly ref struct ReadScope(Latch latch)
    {
        public void Dispose() => Interlocked.Decrement(ref latch._state);
    }

    internal readonly ref struct WriteScope(Latch latch)
    {
        public void Dispose() => Volatile.Write(ref latch._state, 0);
    }
}
