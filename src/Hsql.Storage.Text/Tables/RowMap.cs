using Hsql.Storage.Text.Csv;

namespace Hsql.Storage.Text.Tables;

/// <summary>Where each row's record is, by row id, in 12 bytes a row. Forks share chunks until they write to them.</summary>
internal sealed class RowMap
{
    private const int Shift = 10;
    private const int ChunkSize = 1 << Shift;

    private List<Chunk> _chunks = [];
    private object _owner = new();

    /// <summary>The default stands for no row.</summary>
    public Extent this[long rowId]
    {
        get => Find(rowId >> Shift) is >= 0 and var index ? _chunks[index].Extents[rowId & (ChunkSize - 1)] : default;
        set
        {
            var index = Find(rowId >> Shift);
            if (index < 0)
            {
                _chunks.Insert(index = ~index, new Chunk(rowId >> Shift, new Extent[ChunkSize], _owner));
            }
            else if (_chunks[index] is var shared && shared.Owner != _owner)
            {
                _chunks[index] = new Chunk(shared.Number, [.. shared.Extents], _owner) { Count = shared.Count };
            }

            var chunk = _chunks[index];
            ref var slot = ref chunk.Extents[rowId & (ChunkSize - 1)];
            chunk.Count += Math.Sign(value.Length) - Math.Sign(slot.Length);
            slot = value;
            if (chunk.Count == 0)
            {
                _chunks.RemoveAt(index);
            }
        }
    }

    public RowMap Fork()
    {
        _owner = new();
        return new RowMap { _chunks = [.. _chunks] };
    }

    /// <summary>Lists the rows from an id on, as far as there is room, and returns their number.</summary>
    public int List(long fromRowId, Span<long> rowIds, Span<Extent> extents)
    {
        var (index, count) = (Find(fromRowId >> Shift), 0);
        var slot = index < 0 ? 0 : (int)(fromRowId & (ChunkSize - 1));
        for (index = index < 0 ? ~index : index; index < _chunks.Count && count < rowIds.Length; index++, slot = 0)
        {
            for (var chunk = _chunks[index]; slot < ChunkSize && count < rowIds.Length; slot++)
            {
                (rowIds[count], extents[count]) = ((chunk.Number << Shift) + slot, chunk.Extents[slot]);
                count += Math.Sign(chunk.Extents[slot].Length);
            }
        }

        return count;
    }

    /// <summary>All rows in order. The map may be written meanwhile.</summary>
    public IEnumerable<(long RowId, Extent Record)> Rows(bool descending = false)
    {
        Chunk[] chunks = [.. _chunks];
        for (var index = 0; index < chunks.Length; index++)
        {
            var chunk = chunks[descending ? ^(index + 1) : index];
            for (var step = 0; step < ChunkSize; step++)
            {
                var slot = descending ? ChunkSize - 1 - step : step;
                if (chunk.Extents[slot].Length > 0)
                {
                    yield return ((chunk.Number << Shift) + slot, chunk.Extents[slot]);
                }
            }
        }
    }

    /// <summary>The ids whose records differ from another map's. Shared chunks cost nothing.</summary>
    public IEnumerable<long> DifferencesFrom(RowMap other) => _chunks.Except(other._chunks).Concat(other._chunks.Except(_chunks))
        .Select(chunk => chunk.Number)
        .Distinct()
        .ToList()
        .SelectMany(number => Enumerable.Sequence(number << Shift, (number << Shift) + ChunkSize - 1, 1))
        .Where(rowId => this[rowId] != other[rowId]);

    // The chunk's position, or the complement of where it would go. Most tables have no gap of a whole chunk.
    private int Find(long number)
    {
        var (low, high) = (0, _chunks.Count - 1);
        if (number <= high && _chunks[(int)number].Number == number)
        {
            return (int)number;
        }

        while (low <= high)
        {
            var middle = (low + high) >>> 1;
            if (_chunks[middle].Number == number)
            {
                return middle;
            }

            (low, high) = _chunks[middle].Number < number ? (middle + 1, high) : (low, middle - 1);
        }

        return ~low;
    }

    private sealed class Chunk(long number, Extent[] extents, object owner)
    {
        public long Number { get; } = number;

        public Extent[] Extents { get; } = extents;

        public object Owner { get; } = owner;

        public int Count { get; set; }
    }
}
