using Hsql.Engine.Transactions;

namespace Hsql.Engine.Tables;

/// <summary>Finds the rows that have a key now, whatever the snapshot sees. Constraints use it, since they hold for everyone.</summary>
internal abstract class KeyProbe(StoredIndex index)
{
    public StoredIndex Index { get; } = index;

    public Span<SqlValue> Key => Entry.AsSpan(0, Entry.Length - 1);

    /// <summary>The key, then room for a row id.</summary>
    protected SqlValue[] Entry { get; } = new SqlValue[index.Columns.Length + 1];

    /// <inheritdoc cref="StoredIndex.TryGetKey"/>
    public bool TrySetKey(ReadOnlySpan<SqlValue> row) => Index.TryGetKey(row, Key);

    /// <summary>Counts the rows with <see cref="Key"/>, up to a limit, and lists them in <paramref name="rowIds"/> if given.</summary>
    public abstract int Count(in Snapshot snapshot, int limit, List<long>? rowIds = null);
}
