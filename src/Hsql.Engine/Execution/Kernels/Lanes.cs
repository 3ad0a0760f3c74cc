using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Loops over the lanes of vectors that mean the same for every kind.</summary>
internal static class Lanes
{
    /// <summary>The leading items that fill whole hardware vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<T>> Blocks<T>(ReadOnlySpan<T> items)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<T>> WritableBlocks<T>(Span<T> items)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(items);

    /// <summary>Which of the leading values are NULL, or nothing where none is.</summary>
    public static ReadOnlySpan<bool> NullsOf(ColumnVector values, int count) =>
        values.MayHaveNulls && values.Nulls[..count].Contains(true) ? values.Nulls[..count] : default;

    /// <summary>Makes NULL each value of the target that is NULL in the source.</summary>
    [MethodImpl(Kernel.Options)]
    public static void AddNulls(ColumnVector source, ColumnVector target, int count)
    {
        if (!source.MayHaveNulls)
        {
            return;
        }

        target.MayHaveNulls = true;
        ReadOnlySpan<byte> added = MemoryMarshal.AsBytes(source.Nulls[..count]);
        var nulls = MemoryMarshal.AsBytes(target.Nulls[..count]);
        var blocks = WritableBlocks(nulls);
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] |= Blocks(added)[i];
        }

        for (var i = blocks.Length * Vector<byte>.Count; i < nulls.Length; i++)
        {
            nulls[i] |= added[i];
        }
    }

    /// <summary>Gives the leading slots of a vector that was just reset one value.</summary>
    public static void Fill(ColumnVector target, int count, in SqlValue value)
    {
        if (count <= 1 || (value.Reference is not null && value.Kind == SqlKind.Decimal))
        {
            for (var i = 0; i < count; i++)
            {
                target[i] = value;
            }
        }
        else if (value.IsNull)
        {
            target.MayHaveNulls = true;
            target.Nulls[..count].Fill(true);
        }
        else if (value.Kind.UsesBits())
        {
            target.Bits[..count].Fill(value.Bits);
            target.Extras[..(value.Kind.UsesExtra() ? count : 0)].Fill(value.Extra);
        }
        else
        {
            target.References[..count].Fill(value.Reference);
        }
    }

    /// <summary>Copies the leading values of the source to the given slots.</summary>
    [MethodImpl(Kernel.Options)]
    public static void Scatter(ColumnVector source, ReadOnlySpan<int> slots, ColumnVector target)
    {
        if (source.Kind != target.Kind || (source.Kind == SqlKind.Decimal && !(source.References.IsEmpty && target.References.IsEmpty)))
        {
            for (var i = 0; i < slots.Length; i++)
            {
                target[slots[i]] = source[i];
            }

            return;
        }

        if (source.Kind.UsesBits())
        {
            Scatter<long>(source.Bits, slots, target.Bits);
            Scatter<int>(source.Extras, slots, target.Extras);
        }
        else
        {
            Scatter<object?>(source.References, slots, target.WriteReferences());
        }

        if (source.MayHaveNulls || target.MayHaveNulls)
        {
            target.MayHaveNulls = true;
            Scatter<bool>(source.Nulls, slots, target.Nulls);
        }
    }

    /// <summary>Copies numbers with the bits of a mask inverted. The two spans may be the same.</summary>
    [MethodImpl(Kernel.Options)]
    public static void Flip(ReadOnlySpan<long> numbers, long mask, Span<long> target)
    {
        var blocks = Blocks(numbers);
        for (var i = 0; i < blocks.Length; i++)
        {
            WritableBlocks(target)[i] = blocks[i] ^ new Vector<long>(mask);
        }

        for (var i = blocks.Length * Vector<long>.Count; i < numbers.Length; i++)
        {
            target[i] = numbers[i] ^ mask;
        }
    }

    /// <summary>The least and the greatest of some numbers.</summary>
    [MethodImpl(Kernel.Options)]
    public static (T Least, T Greatest) Extremes<T>(ReadOnlySpan<T> numbers)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var (least, greatest) = (T.MaxValue, T.MinValue);
        var lows = new Vector<T>(least);
        var highs = new Vector<T>(greatest);
        foreach (var block in Blocks(numbers))
        {
            lows = Vector.Min(lows, block);
            highs = Vector.Max(highs, block);
        }

        for (var i = 0; i < Vector<T>.Count; i++)
        {
            (least, greatest) = (T.Min(least, lows[i]), T.Max(greatest, highs[i]));
        }

        foreach (var number in numbers[(Blocks(numbers).Length * Vector<T>.Count)..])
        {
            (least, greatest) = (T.Min(least, number), T.Max(greatest, number));
        }

        return (least, greatest);
    }

    /// <summary>The same for the numbers that are not NULL. The least is above the greatest where there are none.</summary>
    [MethodImpl(Kernel.Options)]
    public static (T Least, T Greatest) Extremes<T>(ReadOnlySpan<T> numbers, ReadOnlySpan<bool> nulls)
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (nulls.IsEmpty)
        {
            return Extremes(numbers);
        }

        var (least, greatest) = (T.MaxValue, T.MinValue);
        var lows = Vector256.Create(least);
        var highs = Vector256.Create(greatest);
        var next = 0;
        for (; next < NullMasks.Covered<T>(nulls); next += Vector256<T>.Count)
        {
            var block = Vector256.Create(numbers[next..]);
            var areNull = NullMasks.At<T>(nulls, next);
            lows = Vector256.Min(lows, Vector256.ConditionalSelect(areNull, Vector256.Create(T.MaxValue), block));
            highs = Vector256.Max(highs, Vector256.ConditionalSelect(areNull, Vector256.Create(T.MinValue), block));
        }

        for (var i = 0; i < Vector256<T>.Count; i++)
        {
            (least, greatest) = (T.Min(least, lows[i]), T.Max(greatest, highs[i]));
        }

        for (; next < numbers.Length; next++)
        {
            (least, greatest) = nulls[next] ? (least, greatest) : (T.Min(least, numbers[next]), T.Max(greatest, numbers[next]));
        }

        return (least, greatest);
    }

    /// <summary>Whether the 64-bit lane alone orders the leading values, as it does for timestamps without nanoseconds.</summary>
    public static bool OrdersByBits(ColumnVector values, int count) => values.Kind.OrdersByBits()
        || (values.Kind is >= SqlKind.Timestamp and <= SqlKind.Interval && !values.Extras[..count].ContainsAnyExcept(0));

    [MethodImpl(Kernel.Options)]
    private static void Scatter<T>(ReadOnlySpan<T> source, ReadOnlySpan<int> slots, Span<T> target)
    {
        for (var i = 0; i < slots.Length && !source.IsEmpty; i++)
        {
            target[slots[i]] = source[i];
        }
    }
}
