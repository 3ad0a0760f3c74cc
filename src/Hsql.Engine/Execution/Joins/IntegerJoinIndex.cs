using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Finds the first row with a key of 64-bit lanes. It is built once all keys are known, and then only read.</summary>
/// <remarks>
/// One column in a narrow range indexes an array. In a wider range it indexes a bitmap whose words also count the bits before them,
/// which is small enough to stay in cache and turns most misses away at once. Anything else is hashed.
/// </remarks>
internal sealed class IntegerJoinIndex
{
    public const int BytesPerRow = 32;

    private const int DirectPlacesPerRow = 4;
    private const int BitsPerRow = 96;
    private const int FreeBits = 1 << 16;

    // Rows are kept plus one, so that zero is free. A word has its bits below its count; a slot has its row below its hash code.
    private int[] _rows = [];
    private ulong[] _words = [];
    private ulong[] _slots = [];
    private ColumnVector[] _keys = [];
    private long _low;
    private ulong _range;
    private int _mask;

    /// <summary>Links each row to the next with its key, and returns whether no key repeats. A key with NULL in it is left out.</summary>
    [MethodImpl(Kernel.Options)]
    public bool Build(ColumnVector[] keys, Span<int> next)
    {
        _keys = keys;
        ChooseLayout(next.Length);
        var values = keys[0].Bits;
        var (isUnique, mayHaveNulls) = (true, Array.Exists(keys, key => key.MayHaveNulls));
        for (var row = next.Length - 1; row >= 0; row--)
        {
            var following = 0;
            if (mayHaveNulls && HasNull(keys, row))
            {
                // Nothing leads to it.
            }
            else if (_slots.Length > 0)
            {
                var hash = HashOf(keys, row);
                ref var slot = ref SlotFor(hash, keys, row);
                (following, slot) = ((int)slot, ((ulong)hash << 32) | (uint)(row + 1));
            }
            else
            {
                var offset = (ulong)(values[row] - _low);
                ref var first = ref _rows[_words.Length > 0 ? Rank(_words[offset >> 5], offset) : (int)offset];
                (following, first) = (first, row + 1);
            }

            next[row] = following - 1;
            isUnique &= following == 0;
        }

        return isUnique;
    }

    /// <summary>Gives each probe the first row with its key, or -1.</summary>
    [MethodImpl(Kernel.Options)]
    public void Find(ColumnVector[] probes, Span<int> found)
    {
        var values = probes[0].Bits[..found.Length];
        var (rows, words, low, range) = (_rows, _words, _low, _range);
        if (_slots.Length > 0)
        {
            FindHashed(probes, found);
        }
        else if (rows.Length == 0)
        {
            found.Fill(-1);
        }
        else if (words.Length > 0)
        {
            for (var i = 0; i < values.Length; i++)
            {
                var offset = (ulong)(values[i] - low);
                var word = offset < range ? words[offset >> 5] : 0;
                found[i] = (((uint)word >> (int)offset) & 1) == 0 ? -1 : rows[Rank(word, offset)] - 1;
            }
        }
        else
        {
            // The place after the range is always free.
            for (var i = 0; i < values.Length; i++)
            {
                found[i] = rows[Math.Min((ulong)(values[i] - low), range)] - 1;
            }
        }

        foreach (var probe in probes)
        {
            for (var i = 0; probe.MayHaveNulls && i < found.Length; i++)
            {
                found[i] = probe.Nulls[i] ? -1 : found[i];
            }
        }
    }

    public void Clear()
    {
        Pooled.Return(ref _rows);
        Pooled.Return(ref _words);
        Pooled.Return(ref _slots);
        _keys = [];
    }

    private static int Rank(ulong word, ulong offset) => (int)(word >> 32) + BitOperations.PopCount((uint)word & ((1u << (int)offset) - 1));

    private static bool HasNull(ColumnVector[] keys, int row)
    {
        var hasNull = false;
        foreach (var key in keys)
        {
            hasNull |= key.Nulls[row];
        }

        return hasNull;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint HashOf(ColumnVector[] keys, int row)
    {
        var hash = 0UL;
        foreach (var key in keys)
        {
            hash = Hashes.Combine(hash, key.Bits[row]);
        }

        return (uint)(hash >> 32);
    }

    [MethodImpl(Kernel.Options)]
    private void ChooseLayout(int count)
    {
        var values = _keys[0].Bits[..count];
        var nulls = _keys[0].MayHaveNulls ? _keys[0].Nulls : default;
        var (low, high) = (long.MaxValue, long.MinValue);
        for (var row = 0; row < values.Length; row++)
        {
            if (nulls.IsEmpty || !nulls[row])
            {
                (low, high) = (Math.Min(low, values[row]), Math.Max(high, values[row]));
            }
        }

        var span = low > high ? 0 : (ulong)(high - low);
        (_low, _range) = (low, span + 1);
        if (_keys.Length > 1 || span > (ulong)Math.Min(((long)BitsPerRow * count) + Math.Min(FreeBits, 64L * count * count), int.MaxValue))
        {
            _mask = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * count, 2, 1 << 30)) - 1;
            _slots = Pooled.RentZeroed<ulong>(_mask + 1);
        }
        else if (span <= (ulong)Math.Min(((long)DirectPlacesPerRow * count) + 64, 1 << 30))
        {
            _rows = Pooled.RentZeroed<int>((int)_range + 1);
        }
        else
        {
            MarkKeys(values, nulls);
        }
    }

    [MethodImpl(Kernel.Options)]
    private void MarkKeys(ReadOnlySpan<long> values, ReadOnlySpan<bool> nulls)
    {
        var length = (int)(_range >> 5) + 1;
        var words = (_words = Pooled.RentZeroed<ulong>(length)).AsSpan(0, length);
        for (var row = 0; row < values.Length; row++)
        {
            if (nulls.IsEmpty || !nulls[row])
            {
                var offset = (int)(values[row] - _low);
                words[offset >> 5] |= 1u << offset;
            }
        }

        var before = 0;
        foreach (ref var word in words)
        {
            (word, before) = (word | ((ulong)before << 32), before + BitOperations.PopCount(word));
        }

        _rows = Pooled.RentZeroed<int>(before + 1);
    }

    // The first loop has no branch on what it loads, so its cache misses overlap.
    [MethodImpl(Kernel.Options)]
    private void FindHashed(ColumnVector[] probes, Span<int> found)
    {
        var (slots, mask) = (_slots, _mask);
        Span<uint> hashes = found.Length <= RowBatch.MaxRows ? stackalloc uint[found.Length] : new uint[found.Length];
        for (var i = 0; i < found.Length; i++)
        {
            found[i] = (int)slots[(hashes[i] = HashOf(probes, i)) & mask];
        }

        for (var i = 0; i < found.Length; i++)
        {
            found[i] = found[i] == 0 ? -1 : (int)SlotFor(hashes[i], probes, i) - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong SlotFor(uint hash, ColumnVector[] probes, int probe)
    {
        for (var index = hash & _mask; ; index = (index + 1) & _mask)
        {
            ref var slot = ref _slots[index];
            if (slot == 0 || (slot >> 32 == hash && Matches(probes, probe, (int)slot - 1)))
            {
                return ref slot;
            }
        }
    }

    private bool Matches(ColumnVector[] probes, int probe, int row)
    {
        var i = 0;
        while (i < probes.Length && probes[i].Bits[probe] == _keys[i].Bits[row])
        {
            i++;
        }

        return i == probes.Length;
    }
}
