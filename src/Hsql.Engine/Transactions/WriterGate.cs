namespace Hsql.Engine.Transactions;

/// <summary>Keeps new writers off a table so that DDL, or a long statement that keeps losing to short ones, gets its turn.</summary>
/// <remarks>It opens by itself after a while, so it takes no part in deadlocks and an idle transaction cannot keep it shut.</remarks>
internal sealed class WriterGate(Transaction owner, WaitGraph waits)
{
    private long _closedUntil;

    public void Close(TimeSpan duration) => Volatile.Write(ref _closedUntil, Environment.TickCount64 + (long)duration.TotalMilliseconds);

    public void Open() => Volatile.Write(ref _closedUntil, 0);

    /// <summary>A writer that the owner is waiting for passes. Otherwise all would stand still until the gate opens to everyone.</summary>
    public bool Stops(Transaction writer) =>
        writer != owner && Environment.TickCount64 < Volatile.Read(ref _closedUntil) && !waits.WaitsFor(owner, writer);
}
