namespace Hsql.Engine.Execution;

/// <summary>Open addressing over slots that hold a key's hash code and number; the key itself stays in its vectors.</summary>
internal abstract class HashedKeyTable(SqlType[] types) : KeyTable(types)
{
    private Slot[] _slots = new Slot[FewestSlots];

    protected Slot[] Slots => _slots;

    public override void Clear()
    {
        base.Clear();
        ResetSlots(ref _slots);
    }

    /// <summary>
    /// Adds a key in the free slot where the search for it ended. This may replace <see cref="Slots"/> and the keys' lanes.
    /// </summary>
    protected int Insert(int index, int hash, ColumnVector[] keys, int row)
    {
        _slots[index] = new Slot(hash, Append(keys, row) + 1);

        // A small table is kept sparser, since it stays in cache anyway and a collision costs a mispredicted branch.
        if (Count > _slots.Length / (_slots.Length <= 1 << 13 ? 8 : 2))
        {
            Rehash();
        }

        return Count - 1;
    }

    private void Rehash()
    {
        var slots = Pooled.RentZeroed<Slot>(_slots.Length * 2);
        var mask = slots.Length - 1;
        foreach (var slot in _slots)
        {
            if (slot.Entry != 0)
            {
                var index = slot.Hash & mask;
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
    protected readonly record struct Slot(int Hash, int Entry);
}
