using System.Numerics;

namespace Hsql.Storage.Memory.Indexes;

internal static class RadixSort
{
    private const int DigitBits = 11;
    private const int FewKeys = 64;
    private const int DigitMask = (1 << DigitBits) - 1;

    /// <summary>Sorts keys and the items beside them. Unlike Array.Sort it is stable.</summary>
    public static void Sort(Span<long> keys, Span<long> items)
    {
        var (varyingBits, itemBits, isSorted) = (0L, items.IsEmpty ? 0 : items[0], true);
        for (var i = 1; i < keys.Length; i++)
        {
            varyingBits |= keys[i] ^ keys[0];
            itemBits |= items[i];
            isSorted &= keys[i - 1] <= keys[i];
        }

        if (isSorted)
        {
            return;
        }

        if (keys.Length <= FewKeys)
        {
            SortByInsertion(keys, items);
            return;
        }

        var width = 64 - BitOperations.LeadingZeroCount((ulong)itemBits);
        if (width < BitOperations.LeadingZeroCount((ulong)varyingBits))
        {
            SortPacked(keys, items, varyingBits, width);
            return;
        }

        Span<long> spareKeys = GC.AllocateUninitializedArray<long>(keys.Length);
        Span<long> spareItems = GC.AllocateUninitializedArray<long>(keys.Length);
        var isInSpare = false;
        for (var shift = BitOperations.TrailingZeroCount(varyingBits); shift < 64; shift += DigitBits)
        {
            if (((varyingBits >>> shift) & DigitMask) == 0)
            {
                continue;
            }

            if (isInSpare)
            {
                Distribute(spareKeys, spareItems, keys, items, shift);
            }
            else
            {
                Distribute(keys, items, spareKeys, spareItems, shift);
            }

            isInSpare = !isInSpare;
        }

        if (isInSpare)
        {
            spareKeys.CopyTo(keys);
            spareItems.CopyTo(items);
        }
    }

    // A key's varying bits and its item fit one word, which halves the traffic and leaves the other array as the spare.
    private static void SortPacked(Span<long> keys, Span<long> items, long varyingBits, int width)
    {
        var keyMask = long.MaxValue >> width;
        var commonBits = keys[0] & ~keyMask;
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = ((keys[i] & keyMask) << width) | items[i];
        }

        Span<long> words = keys, spare = items;
        for (var shift = BitOperations.TrailingZeroCount(varyingBits); shift < 64 && varyingBits >> shift != 0; shift += DigitBits)
        {
            Distribute(words, [], spare, [], shift + width);
            var sorted = spare;
            spare = words;
            words = sorted;
        }

        for (var i = 0; i < keys.Length; i++)
        {
            var word = words[i];
            (keys[i], items[i]) = (commonBits | (word >> width), word & ((1L << width) - 1));
        }
    }

    private static void SortByInsertion(Span<long> keys, Span<long> items)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            var (key, item, position) = (keys[i], items[i], i);
            for (; position > 0 && keys[position - 1] > key; position--)
            {
                (keys[position], items[position]) = (keys[position - 1], items[position - 1]);
            }

            (keys[position], items[position]) = (key, item);
        }
    }

    private static void Distribute(Span<long> keys, Span<long> items, Span<long> sortedKeys, Span<long> sortedItems, int shift)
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
            if (!items.IsEmpty)
            {
                sortedItems[position] = items[i];
            }
        }
    }

    // Flipping the sign bit puts negative keys first.
    private static int Digit(long key, int shift) => (int)((key ^ long.MinValue) >>> shift) & DigitMask;
}
