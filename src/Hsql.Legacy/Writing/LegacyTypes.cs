namespace Hsql.Legacy.Writing;

/// <summary>Types and values as 1.8 spells them.</summary>
internal static class LegacyTypes
{
    /// <summary>The type itself, or what stands for one that 1.8 lacks.</summary>
    public static SqlType Of(SqlType type) => type.Kind switch
    {
        SqlKind.Uuid => SqlType.VarChar with { Size = 36 },
        SqlKind.Interval => SqlType.VarChar,
        SqlKind.TimestampWithTimeZone => SqlType.Timestamp,
        SqlKind.Time or SqlKind.Timestamp => SqlType.Of(type.Kind),
        _ => type,
    };

    /// <summary>A value for a column of one of 1.8's types.</summary>
    public static string Literal(in SqlValue value, SqlType type) => value.Kind switch
    {
        SqlKind.Null => "NULL",
        _ when type.Kind == SqlKind.Text => Text(value),
        SqlKind.Double => SqlText.ToLiteral(value).Trim('(', ')'),
        <= SqlKind.Decimal => SqlText.ToLiteral(value),
        SqlKind.TimestampWithTimeZone => Text(new(SqlKind.Timestamp, value.Bits, value.Extra & 0xFF)),
        SqlKind.Time when SqlText.Format(value).Contains('.') =>
            throw SqlError.NotSupported.With($"HSQLDB 1.8's TIME cannot hold the fraction of {value}."),
        _ => Text(value),
    };

    private static string Text(in SqlValue value) => $"'{SqlText.Format(value).Replace("'", "''", StringComparison.Ordinal)}'";
}
