using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Hsql.Ado;

namespace Hsql.Storage.Text.Csv;

/// <summary>Reads numbers whose decimal mark is <c>point</c>. Unlike CAST it never rounds to an integer.</summary>
internal static class NumberFields
{
    private const int LongDigits = 18;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>Reads the common case, a minus sign and up to 18 digits with a point. False says nothing about other spellings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<char> text, char point, out long unscaled, out int scale)
    {
        var negative = text.StartsWith('-');
        text = negative ? text[1..] : text;
        var (number, mark) = (0L, -1);
        (unscaled, scale) = (0, 0);
        for (var i = 0; i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                number = (number * 10) + digit;
            }
            else if (text[i] == point && mark < 0)
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        (unscaled, scale) = (negative ? -number : number, mark < 0 ? 0 : text.Length - mark - 1);
        return text.Length - (mark < 0 ? 0 : 1) is > 0 and <= LongDigits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(long number, SqlKind kind) => kind switch
    {
        SqlKind.Integer => number == (int)number,
        SqlKind.SmallInt => number == (short)number,
        SqlKind.TinyInt => number == (sbyte)number,
        _ => true,
    };

    public static bool TryParseDouble(ReadOnlySpan<char> text, char point, out double number)
    {
        // Both operands are exact, so the quotient is rounded once, as a full parser would round it.
        if (TryParsePlain(text, point, out var unscaled, out var scale) && Math.Abs(unscaled) <= 1L << 53)
        {
            number = double.CopySign(unscaled / PowersOfTen[scale], text[0] == '-' ? -1 : 1);
            return true;
        }

        // Digits that overflow parse as an infinity.
        return double.TryParse(WithPoint(text, point), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            && (double.IsFinite(number) || !text.ContainsAnyInRange('0', '9'));
    }

    public static bool TryParseExact(ReadOnlySpan<char> text, char point, SqlKind kind, out SqlValue value)
    {
        value = TryParsePlain(text, point, out var unscaled, out var scale)
            ? SqlValue.FromUnscaled(unscaled, scale)
            : ParseAnyDecimal(WithPoint(text, point));
        if (value.IsNull || kind == SqlKind.Decimal)
        {
            return !value.IsNull;
        }

        var (whole, fraction) = value.Scale == 0 ? (value.Unscaled, 0) : BigInteger.DivRem(value.Unscaled, BigInteger.Pow(10, value.Scale));
        var fits = fraction.IsZero && whole.GetBitLength() < 64 && Fits((long)whole, kind);
        value = fits ? new(kind, (long)whole) : default;
        return fits;
    }

    /// <summary>A number without its thousands separators, if it has one kind in the right places.</summary>
    /// <remarks>A typographic minus, a minus at the end and an accountant's brackets become a leading minus.</remarks>
    public static ReadOnlySpan<char> Ungroup(ReadOnlySpan<char> text, char point)
    {
        text = text switch
        {
            ['−', ..] => $"-{text[1..]}",
            ['(', .., ')'] => $"-{text[1..^1]}",
            [_, .., '-'] => $"-{text[..^1]}",
            _ => text,
        };
        var whole = text.IndexOf(point) is >= 0 and var end ? text[..end] : text;
        var digits = whole is ['-' or '+', ..] ? whole[1..] : whole;
        var first = digits.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || digits[0] == '0' || (digits.Length - first) % 4 != 0
            || digits[first] is not (',' or '.' or '\'' or '’' or ' ' or '\u00A0' or '\u202F' or '\u2009'))
        {
            return text;
        }

        for (var rest = digits[first..]; !rest.IsEmpty; rest = rest[4..])
        {
            if (rest[0] != digits[first] || rest[1..4].ContainsAnyExceptInRange('0', '9'))
            {
                return text;
            }
        }

        return string.Concat(whole.ToString().Replace(digits[first].ToString(), "", StringComparison.Ordinal), text[whole.Length..]);
    }

    // Beside a decimal comma a point groups thousands, so such text becomes no number at all.
    private static ReadOnlySpan<char> WithPoint(ReadOnlySpan<char> text, char point) =>
        point == '.' ? text : text.Contains('.') ? [] : text.ToString().Replace(point, '.');

    private static SqlValue ParseAnyDecimal(ReadOnlySpan<char> text)
    {
        if (!text.ContainsAnyInRange('0', '9') || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            return default;
        }

        try
        {
            return SqlConvert.To(SqlValue.From(text.ToString()), SqlKind.Decimal);
        }
        catch (HsqlException)
        {
            return default;
        }
    }
}
