using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution;

/// <summary>Keys of one text column that compares by code unit.</summary>
internal sealed class TextKeyTable(SqlType type) : HashedKeyTable([type])
{
    private int _null = Absent;

    public override void Clear()
    {
        base.Clear();
        _null = Absent;
    }

    [MethodImpl(Kernel.Options)]
    protected override void Look(ColumnVector[] keys, Span<int> numbers, bool adds)
    {
        var texts = keys[0].References;
        var nulls = keys[0].Nulls;
        for (var row = 0; row < numbers.Length; row++)
        {
            numbers[row] = nulls[row] ? LookAside(ref _null, keys, row, adds) : Look((string)texts[row]!, keys, row, adds);
        }
    }

    [MethodImpl(Kernel.Options)]
    private int Look(string text, ColumnVector[] keys, int row, bool adds)
    {
        var slots = Slots;
        var hash = Hashes.Of(text);
        for (var index = hash & (slots.Length - 1); ; index = (index + 1) & (slots.Length - 1))
        {
            var slot = slots[index];
            if (slot.Entry == 0)
            {
                return adds ? Insert(index, hash, keys, row) : Absent;
            }

            if (slot.Hash == hash && text == (string?)Keys[0].References[slot.Entry - 1])
            {
                return slot.Entry - 1;
            }
        }
    }
}
