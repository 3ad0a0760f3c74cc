using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Hsql;

/// <summary>Conversions between types. NULL stays NULL.</summary>
public static class SqlConvert
{
    private const int UuidBytes = 16;

    /// <summary>Whether any value of one kind converts to the other.</summary>
    [Experimental("HSQL001")]
    public static bool CanConvert(SqlKind source, SqlKind target) => (source, target) switch
    {
        (SqlKind.Null, _) => true,
        (_, SqlKind.Null) => false,
        (SqlKind.Text, _) or (_, SqlKind.Text) or ( <= SqlKind.Double, <= SqlKind.Double) => true,
        (SqlKind.Binary or SqlKind.Uuid, SqlKind.Binary or SqlKind.Uuid) => true,
        (SqlKind.Time or SqlKind.Interval, SqlKind.Time or SqlKind.Interval) => true,
        (SqlKind.Time, _) or (SqlKind.Date, SqlKind.Time) => false,
        _ => source.IsDateTime() && target.IsDateTime(),
    };

    /// <summary>Converts to a kind, with no regard to sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SqlValue To(in SqlValue value, SqlKind kind)
    {
        if (value.Kind == kind || value.IsNull)
        {
            return value;
        }

        return value.Kind.IsInteger() && kind.IsInteger() && NumberConversion.Fits(value.Bits, kind)
            ? new(kind, value.Bits)
            : ChangeKind(value, kind);
    }

    /// <summary>CAST: converts, then cuts, pads or rounds to the type's sizes. Only text is ever cut to fit.</summary>
    public static SqlValue Cast(in SqlValue value, SqlType type) => Fit(To(value, type.Kind), type, cutText: value.Kind == SqlKind.Text);

    /// <summary>Converts for storing in a column.</summary>
    /// <remarks>With <paramref name="enforceSize"/> it pads CHAR, rounds DECIMAL, cuts times, and refuses what is too long.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [Experimental("HSQL001")]
    public static SqlValue Assign(in SqlValue value, SqlType type, bool enforceSize) =>
        enforceSize ? Fit(To(value, type.Kind), type, cutText: false) : To(value, type.Kind);

    private static SqlValue ChangeKind(in SqlValue value, SqlKind kind) => kind switch
    {
        _ when !CanConvert(value.Kind, kind) => throw ValueErrors.NoConversion(value, SqlType.Of(kind)),
        SqlKind.Boolean => SqlValue.From(ToBoolean(value)),
        <= SqlKind.BigInt => NumberConversion.ToInteger(value, kind),
        SqlKind.Decimal => NumberConversion.ToDecimal(value),
        SqlKind.Double => SqlValue.From(NumberConversion.ToDouble(value)),
        SqlKind.Text => SqlValue.From(ToText(value)),
        SqlKind.Binary => SqlValue.From(value.Kind == SqlKind.Text ? ParseHex(value.AsText) : (byte[])value.Reference!),
        SqlKind.Uuid => ToUuid(value),
        _ when value.Kind == SqlKind.Text => TimeParser.Parse(value.AsText, kind),
        SqlKind.Interval => Moments.MakeInterval(value.Bits),

        // A TIME reaches .NET as a TimeSpan, which comes back as an interval.
        _ when value is { Kind: SqlKind.Interval, Bits: < 0 or >= TimeSpan.TicksPerDay } => throw ValueErrors.NoSuchTime(value.ToString()),
        _ => Moments.Convert(value, kind),
    };

    private static bool ToBoolean(in SqlValue value)
    {
        if (value.Kind != SqlKind.Text)
        {
            return value.Kind == SqlKind.Double ? value.AsDouble != 0 : DecimalMath.Sign(value) != 0;
        }

        return value.AsText.AsSpan().Trim() switch
        {
            "1" => true,
            "0" => false,
            var text => bool.TryParse(text, out var truth) ? truth : throw ValueErrors.Malformed(text, SqlType.Boolean, "TRUE or FALSE"),
        };
    }

    // HSQLDB 1.8 converts a TIMESTAMP with all nine digits, though its driver prints fewer.
    private static string ToText(in SqlValue value)
    {
        if (value.Kind == SqlKind.Binary)
        {
            ValueLimits.CheckLength(2L * value.AsBytes.Length);
        }

        return value.Kind == SqlKind.Timestamp ? TimeFormatter.Format(value, Moments.FractionDigits) : SqlText.Format(value);
    }

    private static byte[] ParseHex(string text)
    {
        var bytes = new byte[text.Length / 2];
        return text.Length % 2 == 0 && Convert.FromHexString(text, bytes, out _, out _) == OperationStatus.Done
            ? bytes
            : throw ValueErrors.Malformed(text, SqlType.Binary, "pairs of hexadecimal digits");
    }

    private static SqlValue ToUuid(in SqlValue value)
    {
        if (value.Kind == SqlKind.Text)
        {
            return Guid.TryParse(value.AsText, out var guid)
                ? SqlValue.From(guid)
                : throw ValueErrors.Malformed(value.AsText, SqlType.Uuid);
        }

        return value.AsBytes.Length == UuidBytes
            ? new(SqlKind.Uuid, 0, 0, value.Reference)
            : throw ValueErrors.Malformed(value.ToString(), SqlType.Uuid, $"{UuidBytes} bytes");
    }

    private static SqlValue Fit(in SqlValue value, SqlType type, bool cutText) => type.Size is not { } size ? value : value.Kind switch
    {
        SqlKind.Text => FitText(value, type, size, cutText),
        SqlKind.Decimal => FitDecimal(value, type, size),
        >= SqlKind.Time and <= SqlKind.Interval => Moments.Truncate(value, size),
        _ => value,
    };

    private static SqlValue FitText(in SqlValue value, SqlType type, int size, bool cut)
    {
        var text = value.AsText;
        var padded = type.Collation.IgnoresTrailingSpaces;
        if (text.Length <= size)
        {
            return padded ? SqlValue.From(text.PadRight(ValueLimits.CheckLength(size))) : value;
        }

        return cut || (padded && !text.AsSpan(size).ContainsAnyExcept(' '))
            ? SqlValue.From(text[..size])
            : throw ValueErrors.TooLong(value, type);
    }

    private static SqlValue FitDecimal(in SqlValue value, SqlType type, int precision)
    {
        var rounded = DecimalMath.Rescale(value, type.Scale ?? 0, SqlRounding.HalfTowardZero);
        return DecimalMath.FitsPrecision(rounded, precision) ? rounded : throw ValueErrors.TooLong(value, type);
    }
}
