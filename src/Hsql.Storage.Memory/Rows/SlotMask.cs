using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hsql.Storage.Memory.Rows;

/// <summary>Kernels over a set of a chunk's slots, held as one bit each. Each of them only takes slots out.</summary>
internal static class SlotMask
{
    public const int Words = RowChunk.MaxRows / WordBits;

    /// <summary>Optimised at once: tiered compilation would leave a process's first large scans several times slower.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    /// <summary>The room that <see cref="List"/> needs, since it writes eight slots at a time.</summary>
    public const int ListLength = RowChunk.MaxRows + 8;

    private const int WordBits = 64;

    // For each byte, the positions of its bits.
    private static readonly Vector128<ushort>[] Positions = ListPositions();

    private interface ITest<T>
    {
        ulong Holds(Vector512<T> values);

        bool Holds(T value);
    }

    /// <summary>Makes the set of the slots from <paramref name="start"/> to before <paramref name="end"/>.</summary>
    [MethodImpl(Kernel)]
    public static void Fill(Span<ulong> mask, int start, int end)
    {
        for (var word = 0; word < mask.Length; word++)
        {
            mask[word] = Below(end - (word * WordBits)) & ~Below(start - (word * WordBits));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Below(int bit) => bit >= WordBits ? ulong.MaxValue : bit <= 0 ? 0 : (1UL << bit) - 1;
    }

    public static void Remove(Span<ulong> mask, bool[]? flags)
    {
        if (flags is not null)
        {
            KeepBetween<byte>(mask, MemoryMarshal.AsBytes(flags.AsSpan()), 0, 0, negates: false);
        }
    }

    /// <summary>Keeps the slots that are at most <paramref name="distance"/> above <paramref name="low"/>, or else the others.</summary>
    public static void KeepBetween<T>(Span<ulong> mask, ReadOnlySpan<T> values, T low, T distance, bool negates)
        where T : IBinaryInteger<T>, IUnsignedNumber<T> => Keep(mask, values, new IntegerTest<T>(low, distance), negates);

    /// <summary>NaN lies between no bounds.</summary>
    public static void KeepBetween(Span<ulong> mask, ReadOnlySpan<double> values, double low, double high, bool negates) =>
        Keep(mask, values, new DoubleTest(low, high), negates);

    [MethodImpl(Kernel)]
    public static int Count(ReadOnlySpan<ulong> mask)
    {
        var count = 0;
        foreach (var word in mask)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>The slots in order.</summary>
    [MethodImpl(Kernel)]
    public static Span<ushort> List(ReadOnlySpan<ulong> mask, Span<ushort> room)
    {
        var positions = Positions;
        var count = 0;
        for (var index = 0; index < mask.Length; index++)
        {
            var word = mask[index];
            var first = Vector128.Create((ushort)(index * WordBits));
            for (var part = word == 0 ? 0 : sizeof(ulong); part > 0; part--, word >>= 8)
            {
                (positions[(byte)word] + first).CopyTo(room[count..]);
                count += BitOperations.PopCount((byte)word);
                first += Vector128.Create((ushort)8);
            }
        }

        return room[..count];
    }

    // Where the hardware has narrower vectors, the runtime splits these.
    [MethodImpl(Kernel)]
    private static void Keep<T, TTest>(Span<ulong> mask, ReadOnlySpan<T> values, TTest test, bool negates)
        where TTest : struct, ITest<T>
    {
        var flip = negates ? ulong.MaxValue : 0;
        for (var word = 0; word < mask.Length; word++)
        {
            if (mask[word] == 0)
            {
                continue;
            }

            var rest = values[(word * WordBits)..];
            var holds = 0UL;
            if (rest.Length >= WordBits)
            {
                ref var first = ref MemoryMarshal.GetReference(rest);
                for (var bit = 0; bit < WordBits; bit += Vector512<T>.Count)
                {
                    holds |= test.Holds(Vector512.LoadUnsafe(ref first, (nuint)bit)) << bit;
                }
            }
            else
            {
                for (var bit = 0; bit < rest.Length; bit++)
                {
                    holds |= (test.Holds(rest[bit]) ? 1UL : 0) << bit;
                }
            }

            mask[word] &= holds ^ flip;
        }
    }

    private static Vector128<ushort>[] ListPositions()
    {
        var table = new Vector128<ushort>[byte.MaxValue + 1];
        for (var value = 0; value < table.Length; value++)
        {
            for (int rest = value, count = 0; rest != 0; rest &= rest - 1)
            {
                table[value] = table[value].WithElement(count++, (ushort)BitOperations.TrailingZeroCount(rest));
            }
        }

        return table;
    }

    private readonly struct IntegerTest<T>(T low, T distance) : ITest<T>
        where T : IBinaryInteger<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Holds(Vector512<T> values) =>
            Vector512.LessThanOrEqual(values - Vector512.Create(low), Vector512.Create(distance)).ExtractMostSignificantBits();

        public bool Holds(T value) => value - low <= distance;
    }

    private readonly struct DoubleTest(double low, double high) : ITest<double>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ulong Holds(Vector512<double> values) =>
            (Vector512.GreaterThanOrEqual(values, Vector512.Create(low)) & Vector512.LessThanOrEqual(values, Vector512.Create(high)))
            .ExtractMostSignificantBits();

        public bool Holds(double value) => value >= low && value <= high;
    }
}
