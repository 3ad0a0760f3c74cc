namespace Hsql.Storage.Memory.Indexes;

internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int DigitMask = (1 << DigitBits) - 1;

    /// <summary>Sorts keys and the items beside them, and may swap the arrays. Unlike Array.Sort it is stable.</summary>
    public static void Sort(ref long[] keys, ref long[] items)
    {
        var (varyingBits, isSorted) = (0L, true);
        for (var i = 1; i < keys.Length; i++)
        {
            varyingBits |= keys[i] ^ keys[0];
            isSorted &= keys[i - 1] <= keys[i];
        }

        if (isSorted)
        {
            return;
        }

        var (spareKeys, spareItems) = (new long[keys.Length], new long[items.Length]);
        for (var shift = 0; shift < 64; shift += DigitBits)
        {
            if (((varyingBits >>> shift) & DigitMask) != 0)
            {
                Distribute(keys, items, spareKeys, spareItems, shift);
                (keys, items, spareKeys, spareItems) = (spareKeys, spareItems, keys, items);
            }
        }
    }

    private static void Distribute(long[] keys, long[] items, long[] sortedKeys, long[] sortedItems, int shift)
    {
        Span<int> next = stackalloc int[DigitMask + 1];
        foreach (var key in keys)
        {
            next[Digit(key, shift)]++;
        }

        for (int digit = 0, start = 0; digit < next.Length; digit++)
        {
            (next[digit], start) = (start, start + next[digit]);
        }

        for (var i = 0; i < keys.Length; i++)
        {
            var position = next[Digit(keys[i], shift)]++;
            sortedKeys[position] = keys[i];
            sortedItems[position] = items[i];
        }
    }

    // Flipping the sign bit puts negative keys first.
    private static int Digit(long key, int shift) => (int)((key ^ long.MinValue) >>> shift) & DigitMask;
}
