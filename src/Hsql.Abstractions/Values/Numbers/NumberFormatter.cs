using System.Globalization;
using System.Numerics;

namespace Hsql;

/// <summary>Prints numbers as Java does, except that a DECIMAL never has an exponent.</summary>
internal static class NumberFormatter
{
    public static string FormatDecimal(in SqlValue value)
    {
        Span<char> buffer = stackalloc char[20];
        value.Bits.TryFormat(buffer, out var written, default, CultureInfo.InvariantCulture);
        ReadOnlySpan<char> text = value.Reference is BigInteger big ? big.ToString(CultureInfo.InvariantCulture) : buffer[..written];
        var point = text.Length - value.Scale;
        var digits = text.TrimStart('-');
        if (digits.Length > value.Scale)
        {
            return value.Scale == 0 ? text.ToString() : string.Concat(text[..point], ".", text[point..]);
        }

        return string.Concat(text[0] == '-' ? "-0." : "0.", new string('0', value.Scale - digits.Length), digits);
    }

    /// <summary>The shortest digits that read back as the number, with an exponent outside 0.001 to 10^7.</summary>
    public static string FormatDouble(double number)
    {
        if (!double.IsFinite(number))
        {
            return number.ToString(CultureInfo.InvariantCulture);
        }

        Span<char> buffer = stackalloc char[32];
        number.TryFormat(buffer, out var written, default, CultureInfo.InvariantCulture);
        ReadOnlySpan<char> text = buffer[..written];
        if (Math.Abs(number) is 0 or (>= 1e-3 and < 1e7))
        {
            return text.Contains('.') ? text.ToString() : string.Concat(text, ".0");
        }

        // Java prints two digits at least, and among the very smallest numbers the nearest second one is not 0.
        if (Math.Abs(number) is < 1e-322 and not 1e-323)
        {
            text = number.ToString("E1", CultureInfo.InvariantCulture);
        }

        var exact = NumberParser.ParseDigits(text, out var exponent);
        var digits = Math.Abs(exact.Bits).ToString(CultureInfo.InvariantCulture);
        var fraction = digits.AsSpan(1).TrimEnd('0');
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{(number < 0 ? "-" : "")}{digits[0]}.{(fraction.IsEmpty ? "0" : fraction)}E{exponent + digits.Length - 1}");
    }
}
