namespace Hsql.Engine.Execution.Spilling;

/// <summary>The bytes that a database's running statements hold in their operators.</summary>
internal sealed class MemoryBudget
{
    private long _used;

    /// <summary>Counts more bytes, or fewer, and returns the new total.</summary>
    public long Add(long bytes) => Interlocked.Add(ref _used, bytes);
}
