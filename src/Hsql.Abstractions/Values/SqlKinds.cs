using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>The families of <see cref="SqlKind"/>, and the lanes that each kind uses.</summary>
public static class SqlKinds
{
    /// <summary>TINYINT, SMALLINT, INTEGER or BIGINT.</summary>
    public static bool IsInteger(this SqlKind kind) => kind is >= SqlKind.TinyInt and <= SqlKind.BigInt;

    /// <summary>An integer, DECIMAL or DOUBLE.</summary>
    public static bool IsNumber(this SqlKind kind) => kind is >= SqlKind.TinyInt and <= SqlKind.Double;

    /// <summary>DATE, TIME or either TIMESTAMP.</summary>
    public static bool IsDateTime(this SqlKind kind) => kind is >= SqlKind.Date and <= SqlKind.TimestampWithTimeZone;

    /// <summary>Whether Bits alone holds the value, and orders as the value does.</summary>
    [Experimental("HSQL001")]
    public static bool OrdersByBits(this SqlKind kind) =>
        kind is (>= SqlKind.Boolean and <= SqlKind.BigInt) or SqlKind.Date or SqlKind.Time;

    /// <summary>Whether values use the Bits lane.</summary>
    public static bool UsesBits(this SqlKind kind) => kind is not (SqlKind.Text or SqlKind.Binary or SqlKind.Uuid);

    /// <summary>Whether values use the Extra lane.</summary>
    public static bool UsesExtra(this SqlKind kind) => kind is SqlKind.Decimal or (>= SqlKind.Timestamp and <= SqlKind.Interval);
}
