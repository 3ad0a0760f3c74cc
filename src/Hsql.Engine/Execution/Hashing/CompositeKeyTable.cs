namespace Hsql.Engine.Execution;

/// <summary>Keys of any columns.</summary>
internal sealed class CompositeKeyTable(SqlType[] types) : HashedKeyTable(types)
{
    private readonly Collation[] _collations = [.. types.Select(type => type.Collation)];

    protected override void Look(ColumnVector[] keys, Span<int> numbers, bool adds)
    {
        // The hash codes are built in place, a column at a time, and then replaced by the numbers.
        Hashes.OfRows(keys, _collations, numbers);
        for (var row = 0; row < numbers.Length; row++)
        {
            numbers[row] = Look(numbers[row], keys, row, adds);
        }
    }

    private int Look(int hash, ColumnVector[] keys, int row, bool adds)
    {
        var slots = Slots;
        var index = hash & (slots.Length - 1);
        while (slots[index] is { Entry: not 0 } slot)
        {
            if (slot.Hash == hash && Matches(keys, row, slot.Entry - 1))
            {
                return slot.Entry - 1;
            }

            index = (index + 1) & (slots.Length - 1);
        }

        return adds ? Insert(index, hash, keys, row) : Absent;
    }

    private bool Matches(ColumnVector[] keys, int row, int number)
    {
        var stored = Keys;
        for (var i = 0; i < keys.Length; i++)
        {
            var (left, right) = (keys[i], stored[i]);
            var equal = left.Nulls[row] || right.Nulls[number] ? left.Nulls[row] == right.Nulls[number]
                : left.Kind.OrdersByBits() ? left.Bits[row] == right.Bits[number]
                : SqlOrder.Compare(left[row], right[number], _collations[i]) == 0;
            if (!equal)
            {
                return false;
            }
        }

        return true;
    }
}
