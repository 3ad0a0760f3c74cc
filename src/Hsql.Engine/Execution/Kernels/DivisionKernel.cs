using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Divides integers. Floor, Ceiling and HalfCeiling take only positive divisors.</summary>
internal static class DivisionKernel
{
    // Up to this width, a quotient of doubles truncates to that of the integers.
    private const int WidestAsDoubles = 51;

    /// <summary>Divides by a divisor for each number, or by one for all. A divisor of zero leaves its result undefined.</summary>
    /// <param name="dividends">The numbers.</param>
    /// <param name="divisors">No wider than <see cref="ExactLanes.SafeWidth"/>, and not -1 for the lowest number.</param>
    /// <param name="rounding">How to round the quotients, or null for the remainders.</param>
    /// <param name="results">Takes a result for each number.</param>
    [MethodImpl(Kernel.Options)]
    public static void Divide(ReadOnlySpan<long> dividends, ReadOnlySpan<long> divisors, SqlRounding? rounding, Span<long> results)
    {
        var fit = Math.Max(ExactLanes.WidthOf(dividends), ExactLanes.WidthOf(divisors)) <= WidestAsDoubles;
        var blocks = fit ? Lanes.WritableBlocks(results) : default;
        var mode = rounding.GetValueOrDefault();
        for (var i = 0; i < blocks.Length; i++)
        {
            var dividend = Lanes.Blocks(dividends)[i];
            var divisor = divisors.Length == 1 ? new Vector<long>(divisors[0]) : Lanes.Blocks(divisors)[i];
            var quotient = Vector.ConvertToInt64Native(Vector.ConvertToDouble(dividend) / Vector.ConvertToDouble(divisor));
            var remainder = dividend - (quotient * divisor);
            blocks[i] = rounding is null ? remainder : quotient + Correction(quotient, remainder, divisor, mode);
        }

        for (var i = blocks.Length * Vector<long>.Count; i < results.Length; i++)
        {
            var divisor = divisors[divisors.Length == 1 ? 0 : i];
            var (quotient, remainder) = divisor == 0 ? default : Math.DivRem(dividends[i], divisor);
            results[i] = rounding is null ? remainder : quotient + Correction(new(quotient), new(remainder), new(divisor), mode)[0];
        }
    }

    // What to add to a truncated quotient. A comparison gives -1 where it is true.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Correction(Vector<long> quotient, Vector<long> remainder, Vector<long> divisor, SqlRounding rounding) =>
        rounding switch
        {
            SqlRounding.Floor => Vector.LessThan(remainder, Vector<long>.Zero),
            SqlRounding.Ceiling => -Vector.GreaterThan(remainder, Vector<long>.Zero),
            SqlRounding.HalfTowardZero => Nearest(remainder, divisor, tieGoesAway: Vector<long>.Zero),
            SqlRounding.HalfEven => Nearest(remainder, divisor, tieGoesAway: quotient & Vector<long>.One),
            SqlRounding.HalfAway => Nearest(remainder, divisor, tieGoesAway: Vector<long>.One),
            SqlRounding.HalfCeiling =>
                Vector.LessThan(remainder + remainder, -divisor) - Vector.GreaterThanOrEqual(remainder + remainder, divisor),
            _ => Vector<long>.Zero,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Nearest(Vector<long> remainder, Vector<long> divisor, Vector<long> tieGoesAway) =>
        Vector.GreaterThan(Vector.Abs(remainder + remainder) + tieGoesAway, Vector.Abs(divisor))
        & (Vector.LessThan(remainder ^ divisor, Vector<long>.Zero) | Vector<long>.One);
}
