using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using Npgsql;

namespace Hsql.Storage.Postgres.Columns;

/// <summary>Values on their way to the server as text, and back in its binary form.</summary>
internal static class Values
{
    public const int MaxScale = 16_383;

    public static string Format(SqlValue value) => value.Kind switch
    {
        SqlKind.Double => value.AsDouble.ToString("R", CultureInfo.InvariantCulture),
        SqlKind.Binary => @"\x" + Convert.ToHexString(value.AsBytes),
        >= SqlKind.Time and <= SqlKind.Interval => Times.Format(value),
        _ => SqlText.Format(value),
    };

    /// <summary>Reads anything but a date or time. Gives null for a number that the kind cannot hold.</summary>
    public static SqlValue? Read(NpgsqlDataReader row, int field, SqlKind kind, string remoteType) => kind switch
    {
        SqlKind.Boolean => SqlValue.From(row.GetBoolean(field)),
        SqlKind.Decimal => ParseDecimal(row.GetString(field)),
        SqlKind.Double => SqlValue.From(remoteType == "float4" ? Widen(row.GetFloat(field)) : row.GetDouble(field)),
        SqlKind.Text => SqlValue.From(row.GetString(field)),
        SqlKind.Binary => SqlValue.From(row.GetFieldValue<byte[]>(field)),
        SqlKind.Uuid => SqlValue.From(row.GetGuid(field)),
        _ => remoteType switch { "int2" => row.GetInt16(field), "int4" => row.GetInt32(field), _ => row.GetInt64(field) } is var number
            && Fits(number, kind) ? new SqlValue(kind, number) : null,
    };

    /// <summary>The DOUBLE with the digits that a REAL prints as, so that 0.1 stays 0.1.</summary>
    public static double Widen(float number) =>
        double.Parse(number.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Whether UTF-8 without NUL can hold the text.</summary>
    public static bool IsStorable(ReadOnlySpan<char> text)
    {
        var rest = text;
        while (rest.IndexOfAnyInRange('\uD800', '\uDFFF') is >= 0 and var at)
        {
            if (Rune.DecodeFromUtf16(rest[at..], out _, out var length) != OperationStatus.Done)
            {
                return false;
            }

            rest = rest[(at + length)..];
        }

        return !text.Contains('\0');
    }

    public static bool FitsScale(in SqlValue number, int scale) =>
        number.Scale <= scale || (number.Unscaled % BigInteger.Pow(10, number.Scale - scale)).IsZero;

    private static bool Fits(long number, SqlKind kind) => kind switch
    {
        SqlKind.TinyInt => number == (sbyte)number,
        SqlKind.SmallInt => number == (short)number,
        SqlKind.Integer => number == (int)number,
        _ => true,
    };

    // NaN and the infinities end in a letter.
    private static SqlValue? ParseDecimal(string text) =>
        char.IsAsciiDigit(text[^1]) ? SqlConvert.To(SqlValue.From(text), SqlKind.Decimal) : null;
}
