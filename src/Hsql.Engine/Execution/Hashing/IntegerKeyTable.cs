using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution;

/// <summary>Keys of one 64-bit lane. Those in a dense range index an array directly; the others are hashed.</summary>
internal sealed class IntegerKeyTable(SqlType type) : KeyTable([type])
{
    // The array may have this many places for each key before hashing is the smaller.
    private const int Sparsest = 8;

    // Both hold a key's number plus one, so that zero is free.
    private int[] _direct = [];
    private Slot[] _slots = new Slot[FewestSlots];
    private long _directBase;
    private int _hashed;
    private int _null = Absent;

    public override void Clear()
    {
        base.Clear();
        ResetSlots(ref _slots);
        Pooled.Return(ref _direct);
        (_hashed, _null) = (0, Absent);
    }

    [MethodImpl(Kernel.Options)]
    protected override void Look(ColumnVector[] keys, Span<int> numbers, bool adds)
    {
        var values = keys[0].Bits[..numbers.Length];
        var nulls = keys[0].MayHaveNulls ? keys[0].Nulls : default;
        if (_hashed == 0 && nulls.IsEmpty && TryFindAll(values, numbers))
        {
            return;
        }

        var (direct, directBase, hashed) = (_direct, _directBase, _hashed);
        for (var row = 0; row < values.Length; row++)
        {
            var offset = (ulong)(values[row] - directBase);
            if (!nulls.IsEmpty && nulls[row])
            {
                numbers[row] = LookAside(ref _null, keys, row, adds);
            }
            else if (offset < (ulong)direct.Length)
            {
                ref var entry = ref direct[offset];
                if (adds && entry == 0)
                {
                    entry = Defer(row) + 1;
                }

                numbers[row] = entry - 1;
            }
            else
            {
                numbers[row] = LookHashed(values[row], keys, row, adds);
                (direct, directBase) = (_direct, _directBase);
            }
        }

        AppendDeferred(keys);

        // So few keys never fill the slots, and would stay hashed however many rows have them.
        if (_hashed > hashed && Count <= FewestSlots && values.Length > FewestSlots * Sparsest)
        {
            Rebuild();
        }
    }

    // Most batches have no new key, and this loop is several times quicker than the general one.
    [MethodImpl(Kernel.Options)]
    private bool TryFindAll(ReadOnlySpan<long> values, Span<int> numbers)
    {
        var (direct, directBase) = (_direct, _directBase);
        numbers = numbers[..values.Length];
        for (var row = 0; row < values.Length; row++)
        {
            var offset = (ulong)(values[row] - directBase);
            if (offset >= (ulong)direct.Length || (numbers[row] = direct[offset] - 1) == Absent)
            {
                return false;
            }
        }

        return true;
    }

    private int LookHashed(long key, ColumnVector[] keys, int row, bool adds)
    {
        ref var slot = ref SlotFor(key);
        if (slot.Entry != 0 || !adds)
        {
            return slot.Entry - 1;
        }

        var number = Defer(row);
        var offset = (ulong)(key - _directBase);
        if (_hashed == 0 && _direct.Length > 0 && offset < (ulong)Math.Min(2L * Sparsest * number, int.MaxValue / 4))
        {
            // Ascending keys, as in a table that is clustered by them, just extend the array.
            Pooled.Grow(ref _direct, (int)offset + 1);
            _direct[offset] = number + 1;
            return number;
        }

        slot = new Slot(key, number + 1);
        if (++_hashed > _slots.Length / 2)
        {
            AppendDeferred(keys);
            Rebuild();
        }

        return number;
    }

    private ref Slot SlotFor(long key)
    {
        var slots = _slots;
        var mask = slots.Length - 1;
        var index = Hashes.Of(key) & mask;
        while (slots[index].Entry != 0 && slots[index].Key != key)
        {
            index = (index + 1) & mask;
        }

        return ref slots[index];
    }

    // The slots always have room for a share of the keys, so rebuilding costs a constant for each key added.
    private void Rebuild()
    {
        var keys = Keys[0].Bits[..Count];
        var (low, high) = (long.MaxValue, long.MinValue);
        for (var number = 0; number < keys.Length; number++)
        {
            (low, high) = number == _null ? (low, high) : (Math.Min(low, keys[number]), Math.Max(high, keys[number]));
        }

        var range = (ulong)(high - low);
        var isDense = range < (ulong)Math.Min(((long)Sparsest * Count) + RowBatch.MaxRows, int.MaxValue / 4);
        Pooled.Return(ref _direct);
        Pooled.Return(ref _slots);
        _direct = isDense ? Pooled.RentZeroed<int>((int)range + 1) : [];
        _slots = Pooled.RentZeroed<Slot>((int)Math.Clamp(isDense ? Count / 2 : 3L * Count, FewestSlots, 1 << 30));
        (_directBase, _hashed) = (low, isDense ? 0 : Count);
        for (var number = 0; number < keys.Length; number++)
        {
            if (number == _null)
            {
                continue;
            }

            if (isDense)
            {
                _direct[keys[number] - low] = number + 1;
            }
            else
            {
                SlotFor(keys[number]) = new Slot(keys[number], number + 1);
            }
        }
    }

    private readonly record struct Slot(long Key, int Entry);
}
