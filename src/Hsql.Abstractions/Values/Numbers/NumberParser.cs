using System.Globalization;
using System.Numerics;

namespace Hsql;

/// <summary>Reads numbers: an optional sign, digits with an optional point, and an optional exponent.</summary>
internal static class NumberParser
{
    public static double ParseDouble(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw ValueErrors.Malformed(text, SqlType.Double);

    /// <summary>The exact value of the text. <paramref name="target"/> is for the error message.</summary>
    public static SqlValue ParseDecimal(ReadOnlySpan<char> text, SqlType target)
    {
        var digits = ParseDigits(text.Trim(), out var exponent);
        if (digits.IsNull)
        {
            throw ValueErrors.Malformed(text, target);
        }

        ValueLimits.CheckDigits(Math.Abs(exponent));
        var scaled = new SqlValue(SqlKind.Decimal, digits.Bits, (int)-exponent, digits.Reference);
        return exponent <= 0 ? scaled : DecimalMath.Rescale(scaled, 0, SqlRounding.TowardZero);
    }

    /// <summary>Splits a number into a whole DECIMAL and the power of ten to multiply it by. Gives NULL for malformed text.</summary>
    public static SqlValue ParseDigits(ReadOnlySpan<char> text, out long exponent)
    {
        exponent = 0;
        if (text.IndexOfAny('E', 'e') is >= 0 and var mark)
        {
            if (!int.TryParse(text[(mark + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var written))
            {
                return default;
            }

            exponent = written;
            text = text[..mark];
        }

        var negative = text.StartsWith('-');
        text = negative || text.StartsWith('+') ? text[1..] : text;
        var point = text.IndexOf('.');
        var whole = point < 0 ? text : text[..point];
        var fraction = point < 0 ? [] : text[(point + 1)..];
        if (whole.Length + fraction.Length == 0 || whole.ContainsAnyExceptInRange('0', '9') || fraction.ContainsAnyExceptInRange('0', '9'))
        {
            return default;
        }

        exponent -= fraction.Length;
        whole = whole.TrimStart('0');
        if (ValueLimits.CheckDigits(whole.Length + fraction.Length) > DecimalMath.LongDigits)
        {
            var big = BigInteger.Parse(string.Concat(whole, fraction), NumberStyles.None, CultureInfo.InvariantCulture);
            return SqlValue.FromUnscaled(negative ? -big : big, 0);
        }

        var small = Accumulate(Accumulate(0, whole), fraction);
        return SqlValue.FromUnscaled(negative ? -small : small, 0);
    }

    private static long Accumulate(long number, ReadOnlySpan<char> digits)
    {
        foreach (var digit in digits)
        {
            number = (number * 10) + (digit - '0');
        }

        return number;
    }
}
