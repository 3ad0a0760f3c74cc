using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>Converts numbers, booleans and text to each kind of number.</summary>
internal static class NumberConversion
{
    private const long LargestExactDouble = 1L << 53;
    private const double TwoToThe63 = 9223372036854775808.0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(long number, SqlKind kind) => kind switch
    {
        SqlKind.Integer => number == (int)number,
        SqlKind.SmallInt => number == (short)number,
        SqlKind.TinyInt => number == (sbyte)number,
        _ => true,
    };

    /// <summary>A number loses its fraction. Text must be whole, or <c>id = '2.5'</c> would find 2.</summary>
    public static SqlValue ToInteger(in SqlValue value, SqlKind kind)
    {
        var whole = value.Kind switch
        {
            SqlKind.Decimal => DecimalMath.Rescale(value, 0, SqlRounding.TowardZero),
            SqlKind.Double => value.AsDouble is >= -TwoToThe63 and < TwoToThe63 ? SqlValue.From((long)value.AsDouble) : default,
            SqlKind.Text => DecimalMath.StripZeros(NumberParser.ParseDecimal(value.AsText, SqlType.Of(kind))),
            _ => value,
        };
        if (whole.Scale > 0)
        {
            throw ValueErrors.Malformed(value.AsText, SqlType.Of(kind), "a whole number");
        }

        return !whole.IsNull && whole.Reference is null && Fits(whole.Bits, kind)
            ? new(kind, whole.Bits)
            : throw ValueErrors.OutOfRange(value, SqlType.Of(kind));
    }

    /// <summary>A DOUBLE becomes the digits that it prints as.</summary>
    public static SqlValue ToDecimal(in SqlValue value) => value.Kind switch
    {
        SqlKind.Decimal => value,
        SqlKind.Double or SqlKind.Text => NumberParser.ParseDecimal(SqlText.Format(value), SqlType.Decimal),
        _ => SqlValue.FromUnscaled(value.Bits, 0),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ToDouble(in SqlValue value) =>
        value.Kind == SqlKind.Double ? value.AsDouble : value.Kind <= SqlKind.BigInt ? value.Bits : ToNearestDouble(value);

    // One division of two exact doubles rounds correctly; anything longer goes through its digits.
    private static double ToNearestDouble(in SqlValue value) =>
        value is { Reference: null, Bits: >= -LargestExactDouble and <= LargestExactDouble, Scale: <= DecimalMath.LongDigits }
            ? value.Bits / (double)DecimalMath.PowersOfTen[value.Scale]
            : NumberParser.ParseDouble(SqlText.Format(value));
}
