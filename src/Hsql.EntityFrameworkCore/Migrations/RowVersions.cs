using System.Globalization;
using Hsql.EntityFrameworkCore.Types;

namespace Hsql.EntityFrameworkCore.Migrations;

/// <summary>The DEFAULT and ON UPDATE that make a column differ after every update, whoever makes it.</summary>
internal static class RowVersions
{
    // Eight bytes, as EF Core's conversions between numbers and bytes expect. These hold 62 random bits.
    private const string RandomBytes = "SUBSTRING(CAST(UUID() AS VARBINARY), 9, 8)";

    /// <summary>Null for a type that cannot be a row version.</summary>
    public static (string First, string Next)? For(string column, string storeType)
    {
        var (name, type) = (SqlText.Delimit(column), StoreTypeName.Parse(storeType));
        return type?.Kind switch
        {
            SqlKind.Binary => (RandomBytes, RandomBytes),
            SqlKind.Uuid or SqlKind.Text => ("UUID()", "UUID()"),
            SqlKind.BigInt or SqlKind.Decimal => ("1", $"COALESCE({name}, 0) + 1"),
            SqlKind.Integer => Wrapping(int.MaxValue),

            // It may hold a byte.
            SqlKind.SmallInt => Wrapping(byte.MaxValue),
            SqlKind.Timestamp => Rising("UTC_TIMESTAMP()"),
            SqlKind.TimestampWithTimeZone => Rising("CAST(CAST(UTC_TIMESTAMP() AS VARCHAR) || '+00:00' AS TIMESTAMP WITH TIME ZONE)"),
            _ => null,
        };

        (string, string) Wrapping(int last) => ("1", string.Create(CultureInfo.InvariantCulture, $"MOD(COALESCE({name}, 0), {last}) + 1"));

        // Two updates may fall in one tick of the clock or of the column's precision, and the clock may go back.
        (string, string) Rising(string now)
        {
            var tick = Math.Min(type!.Size ?? 7, 7) is > 0 and var digits ? $"0.{"1".PadLeft(digits, '0')}" : "1";
            return (now, $"GREATEST({now}, COALESCE({name}, {now}) + INTERVAL '{tick}' SECOND)");
        }
    }
}
