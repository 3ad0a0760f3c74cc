using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>The rows among 1,024 consecutive row ids, in slots in id order. An id that was never used takes no slot.</summary>
internal sealed class RowChunk
{
    public const int IdBits = 10;
    public const int MaxRows = 1 << IdBits;
    public const int MinCapacity = 4;

    private readonly ColumnFormat[] _formats;
    private readonly ColumnChunk[] _columns;
    private readonly long _firstId;
    private int _capacity;

    // Each slot's row id less the first id; null while that equals the slot.
    private ushort[]? _offsets;
    private bool[]? _deleted;

    public RowChunk(ColumnFormat[] formats, long rowId, int capacity)
    {
        _formats = formats;
        _columns = Array.ConvertAll(formats, format => new ColumnChunk(format.Kind));
        _firstId = rowId >> IdBits << IdBits;
        _capacity = capacity;
    }

    /// <summary>The slots in use, with those of deleted rows.</summary>
    public int SlotCount { get; private set; }

    public int RowCount { get; private set; }

    public long FirstId => _firstId;

    /// <summary>Whether several tables have had it, so that it never changes again.</summary>
    public bool IsShared { get; set; }

    public bool IsSparse => RowCount < SlotCount / 2 && SlotCount > 4 * MinCapacity;

    public SqlValue this[int slot, int column] => _columns[column][slot];

    public ref readonly ColumnChunk Column(int column) => ref _columns[column];

    /// <summary>The first slot whose row id is at least <paramref name="rowId"/>, which must not be past this chunk's ids.</summary>
    public int SlotOf(long rowId)
    {
        var offset = (int)Math.Max(rowId - _firstId, 0);
        return _offsets is null ? Math.Min(offset, SlotCount) : AscendingNumbers.LowerBound<ushort>(_offsets.AsSpan(0, SlotCount), offset);
    }

    /// <summary>Finds the slots of the leading row ids that are in this chunk, as many as there is room for, and counts them.</summary>
    [MethodImpl(SlotMask.Kernel)]
    public int FindSlots(ReadOnlySpan<long> rowIds, Span<ushort> slots)
    {
        var (count, first, limit) = (0, _firstId, Math.Min(rowIds.Length, slots.Length));
        for (; count < limit && (ulong)(rowIds[count] - first) < MaxRows; count++)
        {
            slots[count] = (ushort)(rowIds[count] - first);
        }

        for (var i = 0; _offsets is not null && i < count; i++)
        {
            slots[i] = (ushort)SlotOf(rowIds[i]);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RowIdAt(int slot) => _firstId + (_offsets is null ? slot : _offsets[slot]);

    public bool Holds(int slot, long rowId) => slot < SlotCount && RowIdAt(slot) == rowId && _deleted?[slot] != true;

    public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
    {
        var slot = SlotOf(rowId);
        if (Holds(slot, rowId))
        {
            throw SqlError.General.With(FormattableString.Invariant($"The table already has a row with the id {rowId}."));
        }

        var needsSlot = slot == SlotCount || RowIdAt(slot) != rowId;
        if (needsSlot && SlotCount == _capacity)
        {
            Grow();
        }

        // Room comes first, so that running out of memory changes nothing.
        for (var column = 0; column < _columns.Length; column++)
        {
            _columns[column].MakeRoom(row[column], _formats[column], _capacity);
        }

        if (needsSlot)
        {
            OpenSlot(slot, (ushort)(rowId - _firstId));
        }

        for (var column = 0; column < _columns.Length; column++)
        {
            Set(slot, column, row[column]);
        }

        _deleted?[slot] = false;
        RowCount++;
    }

    public void Update(int slot, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            _columns[columns[i]].MakeRoom(values[i], _formats[columns[i]], _capacity);
        }

        for (var i = 0; i < columns.Length; i++)
        {
            Set(slot, columns[i], values[i]);
        }
    }

    /// <summary>For a chunk that is not likely to get more rows. It changes no value.</summary>
    public void Pack()
    {
        for (var column = 0; column < _columns.Length; column++)
        {
            _columns[column].Pack(_formats[column]);
        }
    }

    /// <summary>Allocates what <see cref="Delete"/> needs.</summary>
    public bool[] PrepareDelete() => _deleted ??= new bool[_capacity];

    public void Delete(int slot)
    {
        PrepareDelete()[slot] = true;
        RowCount--;
        foreach (ref var column in _columns.AsSpan())
        {
            column.Release(slot);
        }
    }

    /// <summary>A copy for one of the tables that share it to write to.</summary>
    public RowChunk Copy(ColumnFormat[] formats)
    {
        var copy = new RowChunk(formats, _firstId, _capacity) { SlotCount = SlotCount, RowCount = RowCount };
        (copy._offsets, copy._deleted) = (Lanes.Copy(_offsets), Lanes.Copy(_deleted));
        for (var column = 0; column < _columns.Length; column++)
        {
            copy._columns[column] = _columns[column].Copy();
        }

        return copy;
    }

    /// <summary>A copy without the slots of deleted rows.</summary>
    public RowChunk Compact()
    {
        var copy = new RowChunk(_formats, _firstId, Math.Max(RowCount, MinCapacity));
        var row = new SqlValue[_columns.Length];
        for (var slot = NextRow(0); slot < SlotCount; slot = NextRow(slot + 1))
        {
            for (var column = 0; column < row.Length; column++)
            {
                row[column] = this[slot, column];
            }

            copy.Insert(RowIdAt(slot), row);
        }

        return copy;
    }

    /// <summary>The first slot from <paramref name="slot"/> on that holds a row, or <see cref="SlotCount"/>.</summary>
    public int NextRow(int slot) => RowCount == SlotCount ? slot
        : _deleted.AsSpan(slot, SlotCount - slot).IndexOf(false) is >= 0 and var distance ? slot + distance
        : SlotCount;

    public void RemoveDeleted(Span<ulong> mask) => SlotMask.Remove(mask, RowCount == SlotCount ? null : _deleted);

    /// <summary>Adds rows to a batch, and their ids to <paramref name="rowIds"/> unless that is empty.</summary>
    public void AppendTo(Slots slots, ReadOnlySpan<int> columns, Span<long> rowIds, RowBatch batch)
    {
        for (var i = 0; i < columns.Length; i++)
        {
            _columns[columns[i]].CopyTo(slots, batch.Columns[i], batch.Count);
        }

        if (!rowIds.IsEmpty)
        {
            CopyRowIds(slots, rowIds.Slice(batch.Count, slots.Count));
        }

        batch.Count += slots.Count;
    }

    [MethodImpl(SlotMask.Kernel)]
    private void CopyRowIds(Slots slots, Span<long> rowIds)
    {
        var i = 0;
        if (_offsets is null && slots.IsRun)
        {
            var ids = Vector.CreateSequence(_firstId + slots.First, 1);
            for (; i <= rowIds.Length - Vector<long>.Count; i += Vector<long>.Count)
            {
                ids.CopyTo(rowIds[i..]);
                ids += new Vector<long>(Vector<long>.Count);
            }
        }

        if (_offsets is null)
        {
            var listed = slots.Listed;
            for (var first = _firstId; i < listed.Length; i++)
            {
                rowIds[i] = first + listed[i];
            }
        }

        for (; i < rowIds.Length; i++)
        {
            rowIds[i] = RowIdAt(slots[i]);
        }
    }

    private void Set(int slot, int column, in SqlValue value) => _columns[column].Set(slot, value, _formats[column]);

    private void OpenSlot(int slot, ushort offset)
    {
        if (_offsets is null && offset != slot)
        {
            _offsets = new ushort[_capacity];
            for (var i = 0; i < SlotCount; i++)
            {
                _offsets[i] = (ushort)i;
            }
        }

        if (SlotCount - slot is > 0 and var following)
        {
            Lanes.ShiftUp(_offsets, slot, following);
            Lanes.ShiftUp(_deleted, slot, following);
            foreach (ref var column in _columns.AsSpan())
            {
                column.ShiftUp(slot, following);
            }
        }

        _offsets?[slot] = offset;
        SlotCount++;
    }

    private void Grow()
    {
        var capacity = Math.Min(2 * _capacity, MaxRows);
        foreach (ref var column in _columns.AsSpan())
        {
            column.Resize(capacity);
        }

        Lanes.Resize(ref _offsets, capacity);
        Lanes.Resize(ref _deleted, capacity);
        _capacity = capacity;
    }
}
