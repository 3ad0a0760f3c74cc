using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>A condition on a whole row.</summary>
internal delegate bool RowFilter(ReadOnlySpan<SqlValue> row);

/// <summary>Probes an index of a table that is stored here.</summary>
/// <remarks>
/// A writer makes its own change before it probes. So of two that race, at least one meets the other's change, and waits.
/// </remarks>
internal sealed class LocalKeyProbe(VersionedTable table, StoredIndex index) : KeyProbe(index)
{
    private const int PageSize = 8;

    private SqlValue[]? _row;

    /// <summary>
    /// Limits it to some rows. The columns that it reads never change in place, so it judges a row the same for everyone.
    /// </summary>
    public RowFilter? Filter { get; init; }

    /// <summary>Whether the last count included a row that was committed after the snapshot.</summary>
    public bool MetNewerRow { get; private set; }

    public override int Count(in Snapshot snapshot, int limit, List<long>? rowIds = null)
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
                if ((Filter is null || Passes(Filter, rowId)) && IsLive(rowId, snapshot))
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

            Entry[^1] = SqlValue.From(page[^1]);
            range = range with { Low = Entry, ExcludesLow = true };
        }
    }

    private bool Passes(RowFilter filter, long rowId)
    {
        table.Store.Read(rowId, table.AllColumns, _row ??= new SqlValue[table.AllColumns.Length]);
        return filter(_row);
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
