using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Arithmetic on whole vectors. It declines a batch in which a row might overflow 64 bits or fail.</summary>
internal sealed class ArithmeticKernel(ArithmeticOperator op, SqlType type)
{
    private long[] _left = [];
    private long[] _right = [];
    private double[] _widened = [];

    private interface IOperation<T>
    {
        static abstract T Apply(T left, T right);

        static abstract Vector<T> Apply(Vector<T> left, Vector<T> right);
    }

    /// <summary>Fills a result whose NULLs are already marked, or returns false.</summary>
    public bool TryApply(ColumnVector first, ColumnVector second, int count, ColumnVector result)
    {
        if (type.Kind == SqlKind.Double && first.Kind.IsNumber() && second.Kind.IsNumber() && op != ArithmeticOperator.Modulo)
        {
            // At most one operand is converted, or the result would not be a DOUBLE.
            Apply(DoubleLanes.Read(first, count, ref _widened), DoubleLanes.Read(second, count, ref _widened), result.Doubles[..count]);
            return true;
        }

        if (type.Kind > SqlKind.Decimal
            || !ExactLanes.TryRead(first, count, out var left)
            || !ExactLanes.TryRead(second, count, out var right))
        {
            return op <= ArithmeticOperator.Subtract
                && TimeKernel.TryApply(op == ArithmeticOperator.Subtract, first, second, count, result);
        }

        if (op > ArithmeticOperator.Multiply)
        {
            return TryDivide(left, right, result);
        }

        // The dialect gives integers a result type that is too wide to overflow.
        if (type.Kind != SqlKind.Decimal)
        {
            Apply(left.Bits, right.Bits, result.Bits[..count]);
            return true;
        }

        return op == ArithmeticOperator.Multiply ? TryMultiply(left, right, result) : TryAdd(left, right, result);
    }

    [MethodImpl(Kernel.Options)]
    private static void Apply<T, TOperation>(ReadOnlySpan<T> first, ReadOnlySpan<T> second, Span<T> result)
        where T : struct
        where TOperation : IOperation<T>
    {
        var blocks = Lanes.WritableBlocks(result);
        var left = Lanes.Blocks(first)[..blocks.Length];
        var right = Lanes.Blocks(second)[..blocks.Length];
        for (var i = 0; i < blocks.Length; i++)
        {
            blocks[i] = TOperation.Apply(left[i], right[i]);
        }

        for (var i = blocks.Length * Vector<T>.Count; i < result.Length; i++)
        {
            result[i] = TOperation.Apply(first[i], second[i]);
        }
    }

    private void Apply<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second, Span<T> result)
        where T : struct, INumber<T>
    {
        switch (op)
        {
            case ArithmeticOperator.Add:
                Apply<T, Sum<T>>(first, second, result);
                break;
            case ArithmeticOperator.Subtract:
                Apply<T, Difference<T>>(first, second, result);
                break;
            case ArithmeticOperator.Multiply:
                Apply<T, Product<T>>(first, second, result);
                break;
            default:
                Apply<T, Quotient<T>>(first, second, result);
                break;
        }
    }

    [MethodImpl(Kernel.Options)]
    private bool TryMultiply(ExactLanes left, ExactLanes right, ColumnVector result)
    {
        if (ExactLanes.WidthOf(left.Bits) + ExactLanes.WidthOf(right.Bits) > ExactLanes.SafeWidth)
        {
            return false;
        }

        var scales = result.Extras[..left.Bits.Length];
        Apply(left.Bits, right.Bits, result.Bits[..scales.Length]);
        scales.Fill(left.Scale + right.Scale);
        for (var i = left.HasOneScale && right.HasOneScale ? scales.Length : 0; i < scales.Length; i++)
        {
            scales[i] = left.ScaleOf(i) + right.ScaleOf(i);
        }

        return true;
    }

    [MethodImpl(Kernel.Options)]
    private bool TryAdd(ExactLanes left, ExactLanes right, ColumnVector result)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        if (!left.FitAt(scale) || !right.FitAt(scale))
        {
            return false;
        }

        var sums = result.Bits[..left.Bits.Length];
        var scales = result.Extras[..sums.Length];
        if (Math.Max(left.LeastScale, right.LeastScale) == scale)
        {
            Apply(left.At(scale, ref _left), right.At(scale, ref _right), sums);
            scales.Fill(scale);
            return true;
        }

        var sign = op == ArithmeticOperator.Add ? 1 : -1;
        for (var i = 0; i < sums.Length; i++)
        {
            // Only the side with the lesser scale is shifted, and the masks find it without a branch.
            var gap = left.ScaleOf(i) - right.ScaleOf(i);
            var (leftShift, rightShift) = (-gap & (gap >> 31), gap & ~(gap >> 31));
            sums[i] = (left.Bits[i] * ExactLanes.PowersOfTen[leftShift]) + (sign * right.Bits[i] * ExactLanes.PowersOfTen[rightShift]);
            scales[i] = left.ScaleOf(i) + leftShift;
        }

        return true;
    }

    [MethodImpl(Kernel.Options)]
    private bool TryDivide(ExactLanes left, ExactLanes right, ColumnVector result)
    {
        var isDecimal = type.Kind == SqlKind.Decimal;
        var isRemainder = op == ArithmeticOperator.Modulo;
        var declared = isDecimal && !isRemainder ? type.Scale ?? 0 : 0;
        var scale = Math.Max(declared, Math.Max(left.Scale, right.Scale));
        var (leftScale, rightScale) = isRemainder ? (scale, scale) : (scale + right.Scale, right.Scale);
        if (Math.Max(declared, Math.Max(left.LeastScale, right.LeastScale)) != scale || !left.FitAt(leftScale) || !right.FitAt(rightScale))
        {
            return false;
        }

        var dividends = left.At(leftScale, ref _left);
        var divisors = right.At(rightScale, ref _right);
        var results = result.Bits[..dividends.Length];
        for (var i = divisors.IndexOf(0); i >= 0 && i < divisors.Length; i++)
        {
            if (divisors[i] == 0 && !result.Nulls[i])
            {
                return false;
            }
        }

        var rounding = isDecimal && type.Scale != 0 ? SqlRounding.HalfTowardZero : SqlRounding.TowardZero;
        DivisionKernel.Divide(dividends, divisors, isRemainder ? null : rounding, results);
        result.Extras[..(isDecimal ? results.Length : 0)].Fill(scale);
        return true;
    }

    private readonly struct Sum<T> : IOperation<T>
        where T : INumber<T>
    {
        public static T Apply(T left, T right) => left + right;

        public static Vector<T> Apply(Vector<T> left, Vector<T> right) => left + right;
    }

    private readonly struct Difference<T> : IOperation<T>
        where T : INumber<T>
    {
        public static T Apply(T left, T right) => left - right;

        public static Vector<T> Apply(Vector<T> left, Vector<T> right) => left - right;
    }

    private readonly struct Product<T> : IOperation<T>
        where T : INumber<T>
    {
        public static T Apply(T left, T right) => left * right;

        public static Vector<T> Apply(Vector<T> left, Vector<T> right) => left * right;
    }

    private readonly struct Quotient<T> : IOperation<T>
        where T : INumber<T>
    {
        public static T Apply(T left, T right) => left / right;

        public static Vector<T> Apply(Vector<T> left, Vector<T> right) => left / right;
    }
}
