using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>The order and equality of values, as indexes, ORDER BY and GROUP BY use them.</summary>
public static class SqlOrder
{
    /// <summary>
    /// Orders two values of one kind, or two numbers. NULL is lowest and equals NULL; NaN is highest and equals NaN; -0 equals 0.
    /// Two exact numbers compare exactly; an exact number meets a DOUBLE as a DOUBLE.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Compare(in SqlValue left, in SqlValue right, Collation collation) =>
        left.Kind == right.Kind && left.Kind.OrdersByBits() ? left.Bits.CompareTo(right.Bits) : CompareAny(left, right, collation);

    /// <summary>A hash code that agrees with <see cref="Compare"/> among values of one kind, and among exact numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int GetHashCode(in SqlValue value, Collation collation) =>
        value.Kind.OrdersByBits() ? Mix(value.Bits) : HashAny(value, collation);

    private static int CompareAny(in SqlValue left, in SqlValue right, Collation collation)
    {
        if (left.Kind != right.Kind)
        {
            return CompareMixed(left, right, collation);
        }

        return left.Kind switch
        {
            SqlKind.Null => 0,
            SqlKind.Text when collation.IsOrdinal => string.CompareOrdinal(left.AsText, right.AsText),
            SqlKind.Text => collation.Compare(left.AsText, right.AsText),
            SqlKind.Double => CompareDoubles(left.AsDouble, right.AsDouble),
            SqlKind.Decimal => DecimalMath.Compare(left, right),
            SqlKind.Binary or SqlKind.Uuid => left.AsBytes.SequenceCompareTo(right.AsBytes),
            _ => left.Bits != right.Bits ? left.Bits.CompareTo(right.Bits) : Moments.SubTick(left) - Moments.SubTick(right),
        };
    }

    private static int CompareMixed(in SqlValue left, in SqlValue right, Collation collation)
    {
        if (left.IsNull || right.IsNull)
        {
            return left.IsNull ? -1 : 1;
        }

        if (left.Kind.IsNumber() && right.Kind.IsNumber())
        {
            return left.Kind == SqlKind.Double || right.Kind == SqlKind.Double
                ? CompareDoubles(NumberConversion.ToDouble(left), NumberConversion.ToDouble(right))
                : DecimalMath.Compare(left, right);
        }

        var type = SqlTypes.ForComparison(SqlType.Of(left.Kind), SqlType.Of(right.Kind))
            ?? throw ValueErrors.NoConversion(right, SqlType.Of(left.Kind));
        return Compare(SqlConvert.To(left, type.Kind), SqlConvert.To(right, type.Kind), collation);
    }

    private static int CompareDoubles(double left, double right) =>
        left < right ? -1 : left > right ? 1 : (double.IsNaN(left) ? 1 : 0) - (double.IsNaN(right) ? 1 : 0);

    private static int HashAny(in SqlValue value, Collation collation)
    {
        switch (value.Kind)
        {
            case SqlKind.Text:
                return collation.GetHashCode(value.AsText);
            case SqlKind.Double:
                // The framework's hash already treats the two zeros, and all NaNs, alike.
                return Mix(value.AsDouble.GetHashCode());
            case SqlKind.Decimal:
                var shortest = DecimalMath.StripZeros(value);
                return (shortest.Reference?.GetHashCode() ?? Mix(shortest.Bits)) + shortest.Scale;
            case SqlKind.Binary or SqlKind.Uuid:
                var hash = default(HashCode);
                hash.AddBytes(value.AsBytes);
                return hash.ToHashCode();
            default:
                return Mix(value.Bits) + Moments.SubTick(value);
        }
    }

    // Fibonacci hashing. The fold first lets the high half reach the low bits, which hash tables mask.
    private static int Mix(long bits) => (int)((((ulong)bits ^ ((ulong)bits >> 32)) * 0x9E3779B97F4A7C15) >> 32);
}
