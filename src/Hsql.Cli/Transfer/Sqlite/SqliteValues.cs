using System.Data.Common;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Hsql.Ado;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>Reads SQLite's values, which have a class of their own whatever their column says.</summary>
internal static partial class SqliteValues
{
    private const long LargestExactDouble = 1L << 53;

    /// <summary>A value as BIGINT, DOUBLE, text or bytes. Text that is not UTF-8 counts as bytes.</summary>
    public static SqlValue Read(DbDataReader row, int column)
    {
        var statement = ((SqliteDataReader)row).Handle;
        switch (raw.sqlite3_column_type(statement, column))
        {
            case raw.SQLITE_INTEGER:
                return SqlValue.From(raw.sqlite3_column_int64(statement, column));
            case raw.SQLITE_FLOAT:
                return SqlValue.From(raw.sqlite3_column_double(statement, column));
            case raw.SQLITE_BLOB:
                return SqlValue.From(raw.sqlite3_column_blob(statement, column).ToArray());
            case raw.SQLITE_TEXT:
                // Asking for text first turns that of a UTF-16 file into UTF-8.
                raw.sqlite3_column_text(statement, column);
                var bytes = raw.sqlite3_column_blob(statement, column);
                return Utf8.IsValid(bytes) ? SqlValue.From(Encoding.UTF8.GetString(bytes)) : SqlValue.From(bytes.ToArray());
            default:
                return SqlValue.Null;
        }
    }

    /// <summary>The value in a type, or null where that would lose or invent something. All fits in bytes, and all else in text.</summary>
    public static SqlValue? Convert(in SqlValue value, SqlType type) => (value.Kind, type.Kind) switch
    {
        _ when value.IsNull || value.Kind == type.Kind => value,
        (SqlKind.Binary, SqlKind.Uuid) when value.AsBytes.Length == 16 => SqlConvert.To(value, SqlKind.Uuid),
        (SqlKind.Binary, _) => null,
        (_, SqlKind.Binary) => SqlValue.From(Encoding.UTF8.GetBytes(SqlText.Format(value))),
        (_, SqlKind.Text) => SqlValue.From(SqlText.Format(value)),
        (SqlKind.BigInt, SqlKind.Boolean) when value.Bits is 0 or 1 => SqlValue.From(value.Bits == 1),
        (SqlKind.BigInt, SqlKind.TinyInt) when value.Bits == (sbyte)value.Bits => new SqlValue(type.Kind, value.Bits),
        (SqlKind.BigInt, SqlKind.SmallInt) when value.Bits == (short)value.Bits => new SqlValue(type.Kind, value.Bits),
        (SqlKind.BigInt, SqlKind.Integer) when value.Bits == (int)value.Bits => new SqlValue(type.Kind, value.Bits),
        (SqlKind.BigInt, SqlKind.Double) when value.Bits is >= -LargestExactDouble and <= LargestExactDouble =>
            SqlValue.From((double)value.Bits),
        (SqlKind.BigInt, SqlKind.Decimal) => Pad(SqlValue.FromUnscaled(value.Bits, 0), type),
        (SqlKind.Double, SqlKind.Decimal) when double.IsFinite(value.AsDouble) => Pad(Shortest(value.AsDouble), type),
        (SqlKind.Text, _) => Parse(value.AsText, type.Kind),
        _ => null,
    };

    private static SqlValue Shortest(double number) =>
        SqlConvert.To(SqlValue.From(number.ToString("R", CultureInfo.InvariantCulture)), SqlKind.Decimal);

    // SQLite keeps 1.50 as 1.5.
    private static SqlValue Pad(SqlValue number, SqlType type) => type.Scale is { } scale && scale > number.Scale
        ? SqlValue.FromUnscaled(number.Unscaled * System.Numerics.BigInteger.Pow(10, scale - number.Scale), scale)
        : number;

    private static SqlValue? Parse(string text, SqlKind kind)
    {
        try
        {
            return kind switch
            {
                SqlKind.Boolean when text.ToUpperInvariant() is "TRUE" or "T" or "FALSE" or "F" => SqlValue.From(text[0] is 't' or 'T'),
                SqlKind.Double when text == "NaN" => SqlValue.From(double.NaN),
                _ when Spelling().Match(text).Groups[kind.ToString()].Success
                    || (kind == SqlKind.Timestamp && Parse(text, SqlKind.Date) is not null) =>
                    SqlConvert.To(SqlValue.From(text), kind),
                _ => null,
            };
        }
        catch (HsqlException)
        {
            return null;
        }
    }

    // Each group is named for the kind that holds all of what it matches.
    [GeneratedRegex("""
        ^( (?<Decimal>-?(0|[1-9][0-9]*)(\.[0-9]+)?)
         | (?<Date>\d{4}-\d\d-\d\d)
         | (?<Time>\d\d:\d\d(:\d\d(\.\d{1,9})?)?)
         | (?<Timestamp>\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d(\.\d{1,9})?)?)
         | (?<TimestampWithTimeZone>\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d))
         | (?<Interval>-?\d+[ ]\d\d:\d\d:\d\d(\.\d{1,9})?)
         | (?<Uuid>[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})
         )\z
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelling();
}
