using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>A table's rows by id: the chunks that hold at least one row, in order.</summary>
internal sealed class RowSet(ColumnFormat[] formats)
{
    // Each chunk's first row id, without its low bits.
    private List<long> _numbers = [];
    private List<RowChunk> _chunks = [];

    public ColumnFormat[] Formats { get; } = formats;

    public long Count { get; private set; }

    public ReadOnlySpan<RowChunk> Chunks => CollectionsMarshal.AsSpan(_chunks);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowChunk Find(long rowId, out int slot)
    {
        var chunk = _chunks[PositionOf(rowId)];
        slot = chunk.SlotOf(rowId);
        return chunk;
    }

    public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
    {
        var position = PositionOf(rowId);
        if (position < _numbers.Count && _numbers[position] == rowId >> RowChunk.IdBits)
        {
            _chunks[position].Insert(rowId, row);
        }
        else
        {
            var followsFullChunk = position > 0 && _chunks[position - 1].RowCount == RowChunk.MaxRows;
            var chunk = new RowChunk(Formats, rowId, followsFullChunk ? RowChunk.MaxRows : RowChunk.MinCapacity);
            chunk.Insert(rowId, row);
            _chunks.EnsureCapacity(_chunks.Count + 1);
            _numbers.Insert(position, rowId >> RowChunk.IdBits);
            _chunks.Insert(position, chunk);
        }

        Count++;
    }

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values) =>
        _chunks[PositionOfRow(rowId, out var slot)].Update(slot, columns, values);

    /// <summary>Compacts a row's chunk if it is mostly deleted, and allocates all that deleting the row needs.</summary>
    public void PrepareDelete(long rowId)
    {
        var position = PositionOfRow(rowId, out _);
        if (_chunks[position].IsSparse)
        {
            _chunks[position] = _chunks[position].Compact();
        }

        _chunks[position].PrepareDelete();
    }

    public void Delete(long rowId)
    {
        var position = PositionOfRow(rowId, out var slot);
        var chunk = _chunks[position];
        chunk.Delete(slot);
        Count--;
        if (chunk.RowCount == 0)
        {
            _numbers.RemoveAt(position);
            _chunks.RemoveAt(position);
        }
    }

    public void Clear() => (_numbers, _chunks, Count) = ([], [], 0);

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        var chunk = Find(rowId, out var slot);
        for (var i = 0; i < columns.Length; i++)
        {
            values[i] = chunk[slot, columns[i]];
        }
    }

    public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        batch.Reset(rowIds.Length);
        for (var row = 0; row < rowIds.Length; row++)
        {
            var chunk = Find(rowIds[row], out var slot);
            for (var i = 0; i < columns.Length; i++)
            {
                batch.Columns[i][row] = chunk[slot, columns[i]];
            }
        }
    }

    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        batch.Reset((int)Math.Min(rowIds.Length, Count));
        batch.Count = 0;
        foreach (var chunk in Chunks[PositionOf(fromRowId)..])
        {
            if (!chunk.MayMeet(filters))
            {
                continue;
            }

            // A chunk that does not fit starts the next batch, so that batches stay in step with chunks.
            var slot = chunk.SlotOf(fromRowId);
            if (batch.Count == 0 || batch.Count + chunk.RowCount <= rowIds.Length)
            {
                slot = chunk.AppendTo(slot, columns, rowIds, batch);
            }

            if (slot < chunk.SlotCount)
            {
                return chunk.RowIdAt(slot);
            }
        }

        return -1;
    }

    // A write to a row that is not there, as from a log that does not fit its script, would otherwise change the next row.
    private int PositionOfRow(long rowId, out int slot)
    {
        var position = PositionOf(rowId);
        return position < _chunks.Count && _chunks[position].Holds(slot = _chunks[position].SlotOf(rowId), rowId)
            ? position
            : throw SqlError.General.With(FormattableString.Invariant($"The table has no row with the id {rowId}."));
    }

    private int PositionOf(long rowId) => AscendingNumbers.LowerBound<long>(CollectionsMarshal.AsSpan(_numbers), rowId >> RowChunk.IdBits);
}
