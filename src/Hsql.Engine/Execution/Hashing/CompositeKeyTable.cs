using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Execution;

/// <summary>Keys of any columns. A batch is hashed, matched by its 64-bit hash codes, and then verified, each a column at a time.</summary>
internal sealed class CompositeKeyTable(SqlType[] types) : KeyTable(types)
{
    private readonly Collation[] _collations = [.. types.Select(type => type.Collation)];
    private Slot[] _slots = new Slot[FewestSlots];

    public override void Clear()
    {
        base.Clear();
        ResetSlots(ref _slots);
    }

    [MethodImpl(Kernel.Options)]
    protected override void Look(ColumnVector[] keys, Span<int> numbers, bool adds)
    {
        Span<ulong> hashes = numbers.Length <= RowBatch.MaxRows ? stackalloc ulong[numbers.Length] : new ulong[numbers.Length];
        Span<bool> differs = numbers.Length <= RowBatch.MaxRows ? stackalloc bool[numbers.Length] : new bool[numbers.Length];
        Span<int> taken = numbers.Length <= RowBatch.MaxRows ? stackalloc int[numbers.Length] : new int[numbers.Length];
        var known = Count;
        Hashes.OfRows(keys, _collations, hashes);
        MakeRoom(adds ? numbers.Length : 0);
        var slots = _slots;
        var mask = slots.Length - 1;
        for (var row = 0; row < numbers.Length; row++)
        {
            var index = (int)(hashes[row] >> 32) & mask;
            while (slots[index].Entry != 0 && slots[index].Hash != hashes[row])
            {
                index = (index + 1) & mask;
            }

            if (adds && slots[index].Entry == 0)
            {
                slots[index] = new Slot(hashes[row], Defer(row) + 1);
                taken[slots[index].Entry - 1 - known] = index;
            }

            numbers[row] = slots[index].Entry - 1;
        }

        AppendDeferred(keys);
        for (var i = 0; i < keys.Length; i++)
        {
            Verify(keys[i], i, numbers, differs);
        }

        if (!differs.Contains(true))
        {
            return;
        }

        // A key behind a collision must get its number before those of later rows, so the batch's new keys are added again.
        foreach (var index in taken[..(Count - known)])
        {
            slots[index] = default;
        }

        Truncate(known);
        for (var row = 0; row < numbers.Length; row++)
        {
            numbers[row] = differs[row] || numbers[row] >= known ? LookPastCollision(hashes[row], keys, row, adds) : numbers[row];
        }
    }

    [MethodImpl(Kernel.Options)]
    private void Verify(ColumnVector values, int column, ReadOnlySpan<int> numbers, Span<bool> differs)
    {
        var stored = Keys[column];
        if (values.Kind.OrdersByBits() && !values.MayHaveNulls && !stored.MayHaveNulls)
        {
            ReadOnlySpan<long> left = values.Bits, right = stored.Bits;
            for (var row = 0; row < numbers.Length; row++)
            {
                differs[row] |= numbers[row] != Absent && left[row] != right[numbers[row]];
            }

            return;
        }

        for (var row = 0; row < numbers.Length; row++)
        {
            differs[row] |= numbers[row] != Absent && !Matches(values, column, row, numbers[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches(ColumnVector values, int column, int row, int number)
    {
        var (left, right) = (values[row], Keys[column][number]);
        return (left.Kind == right.Kind && left.Bits == right.Bits && left.Extra == right.Extra && left.Reference == right.Reference)
            || SqlOrder.Compare(left, right, _collations[column]) == 0;
    }

    private int LookPastCollision(ulong hash, ColumnVector[] keys, int row, bool adds)
    {
        var mask = _slots.Length - 1;
        var index = (int)(hash >> 32) & mask;
        for (; _slots[index] is { Entry: not 0 } slot; index = (index + 1) & mask)
        {
            if (slot.Hash == hash && Enumerable.Range(0, keys.Length).All(column => Matches(keys[column], column, row, slot.Entry - 1)))
            {
                return slot.Entry - 1;
            }
        }

        return adds ? (_slots[index] = new Slot(hash, Append(keys, row) + 1)).Entry - 1 : Absent;
    }

    private void MakeRoom(int added)
    {
        if (Count + added <= _slots.Length / 2)
        {
            return;
        }

        var slots = Pooled.RentZeroed<Slot>((int)Math.Min(3L * (Count + added), 1 << 30));
        var mask = slots.Length - 1;
        foreach (var slot in _slots)
        {
            if (slot.Entry != 0)
            {
                var index = (int)(slot.Hash >> 32) & mask;
                while (slots[index].Entry != 0)
                {
                    index = (index + 1) & mask;
                }

                slots[index] = slot;
            }
        }

        Pooled.Return(ref _slots);
        _slots = slots;
    }

    /// <summary><c>Entry</c> is the key's number plus one, so that zero is free.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Hash, int Entry);
}
