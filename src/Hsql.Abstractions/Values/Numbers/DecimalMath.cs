using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>Exact arithmetic. Operands are DECIMAL or integer values, whose lanes read alike; results are DECIMAL.</summary>
/// <remarks>Each operation works on 64 bits if it can, then on Int128, and allocates a BigInteger only past that.</remarks>
internal static class DecimalMath
{
    /// <summary>Every number of this many digits fits in 64 bits, and 64 bits shifted by as many digits fit in 128.</summary>
    public const int LongDigits = 18;

    private const double BitsPerDigit = 3.321928094887362;

    public static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
        100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    public static int Sign(in SqlValue value) => value.Reference is BigInteger big ? big.Sign : Math.Sign(value.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(in SqlValue left, in SqlValue right) =>
        AreSmall(left, right) && left.Scale == right.Scale ? left.Bits.CompareTo(right.Bits) : CompareAligned(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SqlValue Add(in SqlValue left, in SqlValue right)
    {
        var sum = left.Bits + right.Bits;
        return AreSmall(left, right) && left.Scale == right.Scale && ((left.Bits ^ sum) & (right.Bits ^ sum)) >= 0
            ? SqlValue.FromUnscaled(sum, left.Scale)
            : AddAligned(left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SqlValue Subtract(in SqlValue left, in SqlValue right) => Add(left, Negate(right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SqlValue Negate(in SqlValue value) => value.Reference is null && value.Bits != long.MinValue
        ? SqlValue.FromUnscaled(-value.Bits, value.Scale)
        : SqlValue.FromUnscaled(-value.Unscaled, value.Scale);

    public static SqlValue Multiply(in SqlValue left, in SqlValue right)
    {
        var scale = ValueLimits.CheckDigits(left.Scale + right.Scale);
        return AreSmall(left, right) ? Make(Math.BigMul(left.Bits, right.Bits), scale) : Make(left.Unscaled * right.Unscaled, scale);
    }

    /// <summary>The quotient by a divisor that is not zero, at a scale no less than the dividend's.</summary>
    public static SqlValue Divide(in SqlValue left, in SqlValue right, int scale, SqlRounding rounding)
    {
        var shift = ValueLimits.CheckDigits(scale) - left.Scale + right.Scale;
        if (!AreSmall(left, right) || shift > LongDigits)
        {
            return Make(Quotient(left.Unscaled * Power(shift), right.Unscaled, rounding), scale);
        }

        var dividend = Math.BigMul(left.Bits, PowersOfTen[shift]);
        return dividend > long.MinValue && dividend <= long.MaxValue && right.Bits != long.MinValue
            ? SqlValue.FromUnscaled(Quotient((long)dividend, right.Bits, rounding), scale)
            : Make(Quotient(dividend, right.Bits, rounding), scale);
    }

    public static SqlValue Remainder(in SqlValue left, in SqlValue right)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        return AlignIn128(left, right)
            ? Make(Wide(left, scale) % Wide(right, scale), scale)
            : Make(Big(left, scale) % Big(right, scale), scale);
    }

    /// <summary>The number with exactly this scale. A negative scale rounds to tens, hundreds and so on, and gives scale 0.</summary>
    public static SqlValue Rescale(in SqlValue value, int scale, SqlRounding rounding)
    {
        if (scale >= value.Scale)
        {
            return value.Reference is null && scale - value.Scale <= LongDigits
                ? Make(Wide(value, ValueLimits.CheckDigits(scale)), scale)
                : Make(Big(value, ValueLimits.CheckDigits(scale)), scale);
        }

        // Dropping more digits than any number has gives the same result as dropping just all of them.
        scale = Math.Max(scale, -ValueLimits.MaxDecimalDigits - 1);
        var dropped = value.Scale - scale;
        var kept = value.Reference is null && dropped <= LongDigits
            ? SqlValue.FromUnscaled(Quotient(value.Bits, PowersOfTen[dropped], rounding), scale)
            : SqlValue.FromUnscaled(Quotient(value.Unscaled, Power(dropped), rounding), scale);
        return scale >= 0 ? kept : Sign(kept) == 0 ? SqlValue.FromUnscaled(0, 0) : Rescale(kept, 0, rounding);
    }

    /// <summary>The equal number with the least scale.</summary>
    public static SqlValue StripZeros(in SqlValue value)
    {
        var scale = value.Scale;
        if (value.Reference is BigInteger big)
        {
            for (var step = 1 << BitOperations.Log2((uint)scale); step > 0; step /= 2)
            {
                if (step <= scale && BigInteger.DivRem(big, Power(step)) is (var quotient, { IsZero: true }))
                {
                    (big, scale) = (quotient, scale - step);
                }
            }

            return SqlValue.FromUnscaled(big, scale);
        }

        var bits = value.Bits;
        while (scale > 0 && bits % 10 == 0)
        {
            (bits, scale) = (bits / 10, bits == 0 ? 0 : scale - 1);
        }

        return SqlValue.FromUnscaled(bits, scale);
    }

    /// <summary>Whether the unscaled number has at most this many digits.</summary>
    public static bool FitsPrecision(in SqlValue value, int digits) => value.Reference is BigInteger big
        ? FitsPrecision(big, digits)
        : digits > LongDigits || (value.Bits < PowersOfTen[digits] && value.Bits > -PowersOfTen[digits]);

    /// <summary>A DECIMAL, or an error if the number is over the limit.</summary>
    public static SqlValue Make(BigInteger unscaled, int scale) => FitsPrecision(unscaled, ValueLimits.MaxDecimalDigits)
        ? SqlValue.FromUnscaled(unscaled, scale)
        : throw ValueLimits.TooManyDigits();

    private static SqlValue Make(Int128 unscaled, int scale) =>
        unscaled == (long)unscaled ? SqlValue.FromUnscaled((long)unscaled, scale) : SqlValue.FromUnscaled((BigInteger)unscaled, scale);

    // The bit length settles all but the closest cases without computing a power.
    private static bool FitsPrecision(BigInteger unscaled, int digits)
    {
        var spareBits = (digits * BitsPerDigit) - unscaled.GetBitLength();
        return spareBits > 1 || (spareBits > -2 && BigInteger.Abs(unscaled) < Power(digits));
    }

    private static int CompareAligned(in SqlValue left, in SqlValue right)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        return AlignIn128(left, right) ? Wide(left, scale).CompareTo(Wide(right, scale)) : Big(left, scale).CompareTo(Big(right, scale));
    }

    private static SqlValue AddAligned(in SqlValue left, in SqlValue right)
    {
        var scale = Math.Max(left.Scale, right.Scale);
        return AlignIn128(left, right)
            ? Make(Wide(left, scale) + Wide(right, scale), scale)
            : Make(Big(left, scale) + Big(right, scale), scale);
    }

    private static T Quotient<T>(T dividend, T divisor, SqlRounding rounding)
        where T : IBinaryInteger<T>
    {
        var (quotient, remainder) = T.DivRem(dividend, divisor);
        if (T.IsZero(remainder))
        {
            return quotient;
        }

        var negative = T.IsNegative(dividend) != T.IsNegative(divisor);
        var againstHalf = T.Abs(remainder).CompareTo(T.Abs(divisor) - T.Abs(remainder));
        var awayFromZero = rounding switch
        {
            SqlRounding.Floor => negative,
            SqlRounding.Ceiling => !negative,
            SqlRounding.HalfTowardZero => againstHalf > 0,
            SqlRounding.HalfCeiling => againstHalf > 0 || (againstHalf == 0 && !negative),
            SqlRounding.HalfEven => againstHalf > 0 || (againstHalf == 0 && T.IsOddInteger(quotient)),
            SqlRounding.HalfAway => againstHalf >= 0,
            _ => false,
        };
        return !awayFromZero ? quotient : negative ? quotient - T.One : quotient + T.One;
    }

    private static bool AreSmall(in SqlValue left, in SqlValue right) => left.Reference is null && right.Reference is null;

    private static bool AlignIn128(in SqlValue left, in SqlValue right) =>
        AreSmall(left, right) && Math.Abs(left.Scale - right.Scale) <= LongDigits;

    private static Int128 Wide(in SqlValue value, int scale) => Math.BigMul(value.Bits, PowersOfTen[scale - value.Scale]);

    private static BigInteger Big(in SqlValue value, int scale) =>
        scale == value.Scale ? value.Unscaled : value.Unscaled * Power(scale - value.Scale);

    private static BigInteger Power(int exponent) => exponent <= LongDigits ? PowersOfTen[exponent] : BigInteger.Pow(10, exponent);
}
