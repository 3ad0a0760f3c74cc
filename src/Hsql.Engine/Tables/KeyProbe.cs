using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>
/// Finds the rows that have a key now, whatever the snapshot sees. Constraints use it, since they must hold for everyone.
/// </summary>
/// <remarks>
/// A writer makes its own change before it probes. So of two that race, at least one meets the other's change, and waits.
/// </remarks>
internal sealed class KeyProbe(VersionedTable table, StoredIndex index)
{
    private const int PageSize = 8;

    // The key, then the row id to go on after.
    private readonly SqlValue[] _entry = new SqlValue[index.Columns.Length + 1];

    public StoredIndex Index { get; } = index;

    public Span<SqlValue> Key => _entry.AsSpan(0, _entry.Length - 1);

    /// <summary>Whether the last count included a row that was committed after the snapshot.</summary>
    public bool MetNewerRow { get; private set; }

    /// <inheritdoc cref="StoredIndex.TryGetKey"/>
    public bool TrySetKey(ReadOnlySpan<SqlValue> row) => Index.TryGetKey(row, Key);

    /// <summary>
    /// Counts the rows with <see cref="Key"/>, up to a limit, and lists them in <paramref name="rowIds"/> if that is given.
    /// </summary>
    public int Count(in Snapshot snapshot, int limit, List<long>? rowIds = null)
    {
        using var latch = table.Latch.Read();
        table.ThrowIfUnusable(Index);
        return CountLatched(snapshot, limit, rowIds);
    }

    /// <inheritdoc cref="Count"/>
    public int CountLatched(in Snapshot snapshot, int limit, List<long>? rowIds = null)
    {
        Span<long> page = stackalloc long[PageSize];
        var range = KeyRange.Equal(Key);
        var found = 0;
        MetNewerRow = false;
        while (true)
        {
            var count = Index.Entries.Read(range, descending: false, page);
            foreach (var rowId in page[..count])
            {
                if (IsLive(rowId, snapshot))
                {
                    rowIds?.Add(rowId);
                    if (++found == limit)
                    {
                        return found;
                    }
                }
            }

            if (count < PageSize)
            {
                return found;
            }

            _entry[^1] = SqlValue.From(page[^1]);
            range = range with { Low = _entry, ExcludesLow = true };
        }
    }

    // An update in place leaves the key alone, so only insertions and deletions matter.
    private bool IsLive(long rowId, in Snapshot snapshot)
    {
        var insertion = table.History.Insertion(rowId);
        var deletion = table.History.Deletion(rowId);
        if ((deletion ?? insertion) is { } last && last.Owner != snapshot.Owner && !snapshot.Sees(last))
        {
            if (!last.Owner.IsFinished)
            {
                throw new WriteConflictException(ConflictKind.RowLock, table, last, rowId);
            }

            MetNewerRow |= deletion is null;

            // The statement's own reads still have this row, and would contradict a key that is treated as free.
            if (deletion is not null && (insertion is null || snapshot.Sees(insertion)) && snapshot.Owner!.HoldsSnapshot)
            {
                throw new WriteConflictException(ConflictKind.Stale, table);
            }
        }

        return deletion is null;
    }
}
