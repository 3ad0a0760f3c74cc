using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>Filters each chunk's packed lanes into a mask, and then decodes only the rows that are left.</summary>
internal sealed class ChunkScanner(RowSet rows) : ITableScanner
{
    // Writers wait while a call runs.
    private const int MostChunksFiltered = 32;

    private ChunkFilter[] _filters = [];
    private int _filterCount;

    public void SetFilters(ReadOnlySpan<ColumnFilter> filters)
    {
        if (_filters.Length < filters.Length)
        {
            Array.Resize(ref _filters, filters.Length);
        }

        _filterCount = filters.Length;
        for (var i = 0; i < filters.Length; i++)
        {
            if (_filters[i]?.IsFor(filters[i]) != true)
            {
                _filters[i] = new ChunkFilter(filters[i], rows.Formats[filters[i].Column]);
            }
        }
    }

    public long Scan(long fromRowId, long toRowId, ReadOnlySpan<int> columns, int limit, Span<long> rowIds, RowBatch batch)
    {
        batch.Reset((int)Math.Min(limit, rows.Count));
        batch.Count = 0;
        Span<ulong> mask = stackalloc ulong[SlotMask.Words];
        var (filtered, lastCount) = (0, 0);
        foreach (var chunk in rows.ChunksFrom(fromRowId))
        {
            var (start, end) = (chunk.SlotOf(fromRowId), chunk.SlotOf(Math.Min(toRowId, chunk.FirstId + RowChunk.MaxRows)));
            if (chunk.FirstId >= toRowId)
            {
                break;
            }

            if (start >= end || !MayMeet(chunk))
            {
                continue;
            }

            // A chunk that does not fit starts the next batch. Guessing that from the last one saves filtering it twice.
            var room = limit - batch.Count;
            if (lastCount > room || filtered++ == MostChunksFiltered)
            {
                return chunk.RowIdAt(start);
            }

            var isRun = _filterCount == 0 && chunk.RowCount == chunk.SlotCount;
            lastCount = isRun ? end - start : Filter(chunk, start, end, mask);
            if (lastCount > room && batch.Count > 0)
            {
                return chunk.RowIdAt(start);
            }

            var count = Math.Min(lastCount, room);
            var next = start + count;
            if (lastCount == end - start)
            {
                chunk.AppendTo(new Slots(start, count), columns, rowIds, batch);
            }
            else if (count > 0)
            {
                next = AppendMasked(chunk, mask, count, columns, rowIds, batch);
            }

            if (count < lastCount)
            {
                return chunk.RowIdAt(next);
            }
        }

        return -1;
    }

    // Returns the slot after the last one added.
    [MethodImpl(SlotMask.Kernel)]
    private static int AppendMasked(
        RowChunk chunk, ReadOnlySpan<ulong> mask, int count, ReadOnlySpan<int> columns, Span<long> rowIds, RowBatch batch)
    {
        var slots = SlotMask.List(mask, stackalloc ushort[SlotMask.ListLength])[..count];
        chunk.AppendTo(new Slots(slots), columns, rowIds, batch);
        return slots[^1] + 1;
    }

    private bool MayMeet(RowChunk chunk)
    {
        foreach (var filter in _filters.AsSpan(0, _filterCount))
        {
            if (!filter.MayMeet(chunk.Column(filter.Column)))
            {
                return false;
            }
        }

        return true;
    }

    private int Filter(RowChunk chunk, int start, int end, Span<ulong> mask)
    {
        SlotMask.Fill(mask, start, end);
        chunk.RemoveDeleted(mask);
        foreach (var filter in _filters.AsSpan(0, _filterCount))
        {
            filter.Apply(chunk.Column(filter.Column), end - start, mask);
        }

        return SlotMask.Count(mask);
    }
}
