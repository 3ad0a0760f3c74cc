using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>A table's rows by id: the chunks that hold at least one row, in order.</summary>
internal sealed class RowSet(ColumnFormat[] formats)
{
    private const int ShortestGather = 8;
    private const int ScatteredAtOnce = 16;

    // Each chunk's first row id, without its low bits.
    private List<long> _numbers = [];
    private List<RowChunk> _chunks = [];

    public ColumnFormat[] Formats { get; } = formats;

    public long Count { get; private set; }

    public ReadOnlySpan<RowChunk> Chunks => CollectionsMarshal.AsSpan(_chunks);

    /// <summary>The chunks from the one that a row id belongs in.</summary>
    public ReadOnlySpan<RowChunk> ChunksFrom(long rowId) => Chunks[PositionOf(rowId)..];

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
            Writable(position).Insert(rowId, row);
        }
        else
        {
            if (position > 0 && position == _chunks.Count)
            {
                Writable(position - 1).Pack();
            }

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
        Writable(PositionOfRow(rowId, out var slot)).Update(slot, columns, values);

    /// <summary>Compacts a row's chunk if it is mostly deleted, and allocates all that deleting the row needs.</summary>
    public void PrepareDelete(long rowId)
    {
        var position = PositionOfRow(rowId, out _);
        if (Writable(position).IsSparse)
        {
            _chunks[position] = _chunks[position].Compact();
        }

        _chunks[position].PrepareDelete();
    }

    public void Delete(long rowId)
    {
        var position = PositionOfRow(rowId, out var slot);
        var chunk = Writable(position);
        chunk.Delete(slot);
        Count--;
        if (chunk.RowCount == 0)
        {
            _numbers.RemoveAt(position);
            _chunks.RemoveAt(position);
        }

        if (Count == 0)
        {
            ForgetCodes();
        }
    }

    /// <summary>The two share each chunk until they write to it.</summary>
    public RowSet Copy()
    {
        _chunks.ForEach(chunk => chunk.IsShared = true);
        return new(Array.ConvertAll(Formats, format => format.Copy())) { _numbers = [.. _numbers], _chunks = [.. _chunks], Count = Count };
    }

    public void Clear()
    {
        (_numbers, _chunks, Count) = ([], [], 0);
        ForgetCodes();
    }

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
        if (rowIds is [var only])
        {
            var chunk = Find(only, out var slot);
            for (var i = 0; i < columns.Length; i++)
            {
                chunk.Column(columns[i]).CopyTo(slot, batch.Columns[i], 0);
            }

            return;
        }

        for (batch.Count = 0; batch.Count < rowIds.Length;)
        {
            var rest = rowIds[batch.Count..];
            if (rest.Length >= ShortestGather && (rest[ShortestGather - 1] ^ rest[0]) >> RowChunk.IdBits == 0)
            {
                FetchFromOneChunk(rest, columns, batch);
            }
            else
            {
                FetchScattered(rest[..Math.Min(rest.Length, ScatteredAtOnce)], columns, batch);
            }
        }
    }

    // Takes the leading rows that share a chunk.
    [MethodImpl(SlotMask.Kernel)]
    private void FetchFromOneChunk(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        var chunk = Find(rowIds[0], out _);
        Span<ushort> slots = stackalloc ushort[Math.Min(rowIds.Length, RowChunk.MaxRows)];
        chunk.AppendTo(new Slots(slots[..chunk.FindSlots(rowIds, slots)]), columns, [], batch);
    }

    // A column at a time, so that the cache misses of different rows overlap.
    private void FetchScattered(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        var places = default(InlineArray16<(RowChunk Chunk, int Slot)>);
        for (var row = 0; row < rowIds.Length; row++)
        {
            places[row].Chunk = Find(rowIds[row], out places[row].Slot);
        }

        for (var i = 0; i < columns.Length; i++)
        {
            var (column, vector) = (columns[i], batch.Columns[i]);
            for (var row = 0; row < rowIds.Length; row++)
            {
                places[row].Chunk.Column(column).CopyTo(places[row].Slot, vector, batch.Count + row);
            }
        }

        batch.Count += rowIds.Length;
    }

    private RowChunk Writable(int position) =>
        _chunks[position] is { IsShared: false } own ? own : _chunks[position] = _chunks[position].Copy(Formats);

    private void ForgetCodes() => Array.ForEach(Formats, static format => format.ForgetCodes());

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
