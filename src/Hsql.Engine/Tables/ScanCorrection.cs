using System.Runtime.CompilerServices;
using Hsql.Engine.Execution;
using Hsql.Engine.Transactions;
using Hsql.Storage;

namespace Hsql.Engine.Tables;

/// <summary>
/// Turns the rows that a store found, which it judged by their newest values, into those of a snapshot. Only rows with a history cost.
/// </summary>
/// <remarks>For each batch, under one hold of the latch: <see cref="Begin"/>, <see cref="Apply"/> and <see cref="Finish"/>.</remarks>
internal sealed class ScanCorrection(VersionedTable table)
{
    private const long Removed = -1;

    private readonly Collation[] _collations = [.. table.Columns.Select(column => column.Type.Collation)];
    private readonly List<RowVersion> _touched = [];
    private readonly List<long> _added = [];

    /// <summary>The most rows that <see cref="Apply"/> can add.</summary>
    public int TouchedCount => _touched.Count;

    /// <summary>Looks up the history of a range of row ids, and returns the end of the part that it will correct.</summary>
    public long Begin(long fromRowId, long toRowId)
    {
        _touched.Clear();
        return table.History.ListVersions(fromRowId, toRowId, _touched);
    }

    /// <summary>Corrects the first <paramref name="count"/> ids in place, and tells whether that changed them.</summary>
    [MethodImpl(Kernel.Options)]
    public bool Apply(Span<long> rowIds, ref int count, ReadOnlySpan<ColumnFilter> filters, in Snapshot snapshot)
    {
        _added.Clear();
        var (next, firstRemoved) = (0, count);
        foreach (var newest in _touched)
        {
            if ((snapshot.Sees(newest) ? newest.IsDeletion ? false : null : Rejudge(newest, filters, snapshot)) is not { } isWanted)
            {
                continue;
            }

            next = Advance(rowIds[..count], next, newest.RowId);
            var isFound = next < count && rowIds[next] == newest.RowId;
            if (isWanted && !isFound)
            {
                _added.Add(newest.RowId);
            }
            else if (isFound && !isWanted)
            {
                firstRemoved = Math.Min(firstRemoved, next);
                rowIds[next++] = Removed;
            }
        }

        var kept = firstRemoved;
        foreach (var rowId in rowIds[firstRemoved..count])
        {
            rowIds[kept] = rowId;
            kept += rowId == Removed ? 0 : 1;
        }

        var isChanged = kept < count || _added.Count > 0;
        count = kept + _added.Count;
        for (var added = _added.Count; added > 0;)
        {
            rowIds[kept + added - 1] = kept > 0 && rowIds[kept - 1] > _added[added - 1] ? rowIds[--kept] : _added[--added];
        }

        return isChanged;
    }

    /// <summary>Puts the snapshot's values into the batch of the corrected rows.</summary>
    public void Finish(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch, in Snapshot snapshot)
    {
        var next = 0;
        foreach (var newest in _touched)
        {
            if (!snapshot.Sees(newest) && (next = Advance(rowIds, next, newest.RowId)) < rowIds.Length && rowIds[next] == newest.RowId)
            {
                RowHistory.Rewind(newest, columns, batch, next, snapshot);
            }
        }

        _touched.Clear();
    }

    // The first position from a given one on whose id is at least the one wanted. Ids are distinct, so it is no further than they differ.
    private static int Advance(ReadOnlySpan<long> rowIds, int start, long wanted)
    {
        var length = start == rowIds.Length ? 0 : (int)Math.Clamp(wanted - rowIds[start], 0, rowIds.Length - start);
        return start + (length == 0 || rowIds[start + length - 1] < wanted
            ? length
            : rowIds.Slice(start, length).IndexOfAnyInRange(wanted, long.MaxValue));
    }

    // Whether the snapshot's values meet the filters, or null where they get the same verdict as the newest.
    private bool? Rejudge(RowVersion newest, ReadOnlySpan<ColumnFilter> filters, in Snapshot snapshot)
    {
        var isOverwritten = false;
        foreach (ref readonly var filter in filters)
        {
            if (RowHistory.TryRewind(newest, filter.Column, snapshot, out var value))
            {
                isOverwritten = true;
                if (!Matches(filter, value))
                {
                    return false;
                }
            }
        }

        for (var i = 0; isOverwritten && i < filters.Length; i++)
        {
            if (!RowHistory.TryRewind(newest, filters[i].Column, snapshot, out var value))
            {
                table.Store.Read(newest.RowId, [filters[i].Column], new Span<SqlValue>(ref value));
                if (!Matches(filters[i], value))
                {
                    return false;
                }
            }
        }

        return isOverwritten ? true : null;
    }

    private bool Matches(in ColumnFilter filter, in SqlValue value) => filter.Matches(value, _collations[filter.Column]);
}
