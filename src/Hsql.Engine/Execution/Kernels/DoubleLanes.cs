using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Numbers as DOUBLEs.</summary>
internal static class DoubleLanes
{
    private const int ExactWidth = 53;

    /// <summary>The leading values of a vector of numbers, converted where they are exact.</summary>
    public static ReadOnlySpan<double> Read(ColumnVector values, int count, ref double[] scratch)
    {
        if (values.Kind == SqlKind.Double)
        {
            return values.Doubles[..count];
        }

        var converted = Scratch.Take(ref scratch, count);
        Convert(values, converted);
        return converted;
    }

    /// <summary>Converts exact numbers. One division of two exact doubles rounds correctly.</summary>
    [MethodImpl(Kernel.Options)]
    public static void Convert(ColumnVector values, Span<double> target)
    {
        if (!ExactLanes.TryRead(values, target.Length, out var lanes) || (lanes.Scale > 0 && ExactLanes.WidthOf(lanes.Bits) > ExactWidth))
        {
            for (var i = 0; i < target.Length; i++)
            {
                target[i] = SqlConvert.To(values[i], SqlKind.Double).AsDouble;
            }

            return;
        }

        var blocks = lanes.HasOneScale ? Lanes.WritableBlocks(target) : default;
        var unit = new Vector<double>(ExactLanes.PowersOfTen[lanes.Scale]);
        for (var i = 0; i < blocks.Length; i++)
        {
            var whole = Vector.ConvertToDouble(Lanes.Blocks(lanes.Bits)[i]);
            blocks[i] = lanes.Scale == 0 ? whole : whole / unit;
        }

        for (var i = blocks.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] = lanes.Bits[i] / (double)ExactLanes.PowersOfTen[lanes.ScaleOf(i)];
        }
    }

    /// <summary>An integer that orders as the number does in SQL, where NaN is highest. Adding zero turns -0 into 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Rank(double number)
    {
        var bits = BitConverter.DoubleToInt64Bits(number + 0.0);
        return double.IsNaN(number) ? long.MaxValue : bits ^ ((bits >> 63) & long.MaxValue);
    }

    /// <summary>Ranks each number, and inverts the bits of <paramref name="flip"/>. The two spans may be the same memory.</summary>
    [MethodImpl(Kernel.Options)]
    public static void Rank(ReadOnlySpan<double> numbers, Span<long> ranks, long flip = 0)
    {
        var blocks = Lanes.WritableBlocks(ranks);
        var highest = new Vector<long>(long.MaxValue);
        var flips = new Vector<long>(flip);
        for (var i = 0; i < blocks.Length; i++)
        {
            var block = Lanes.Blocks(numbers)[i];
            var bits = Vector.AsVectorInt64(block + Vector<double>.Zero);
            blocks[i] = Vector.ConditionalSelect(Vector.Equals(block, block), bits ^ ((bits >> 63) & highest), highest) ^ flips;
        }

        for (var i = blocks.Length * Vector<long>.Count; i < ranks.Length; i++)
        {
            ranks[i] = Rank(numbers[i]) ^ flip;
        }
    }
}
