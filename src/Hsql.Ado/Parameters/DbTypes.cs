using System.Data;

namespace Hsql.Ado;

/// <summary>The mapping between <see cref="DbType"/> and Hsql's kinds of value.</summary>
internal static class DbTypes
{
    public static DbType Of(SqlKind kind) => kind switch
    {
        SqlKind.Boolean => DbType.Boolean,
        SqlKind.TinyInt => DbType.SByte,
        SqlKind.SmallInt => DbType.Int16,
        SqlKind.Integer => DbType.Int32,
        SqlKind.BigInt => DbType.Int64,
        SqlKind.Decimal => DbType.Decimal,
        SqlKind.Double => DbType.Double,
        SqlKind.Text or SqlKind.Null => DbType.String,
        SqlKind.Binary => DbType.Binary,
        SqlKind.Date => DbType.Date,
        SqlKind.Time => DbType.Time,
        SqlKind.Timestamp => DbType.DateTime,
        SqlKind.TimestampWithTimeZone => DbType.DateTimeOffset,
        SqlKind.Uuid => DbType.Guid,
        _ => DbType.Object,
    };

    public static SqlValue Convert(in SqlValue value, DbType type)
    {
        var kind = KindOf(type);
        if (value.IsNull || kind == SqlKind.Null || kind == value.Kind)
        {
            return value;
        }

        // Other providers take a TimeSpan for a time of day, and DbType has no name for an interval.
        if (kind == SqlKind.Time && value.Kind == SqlKind.Interval)
        {
            return value.Bits is >= 0 and < TimeSpan.TicksPerDay ? SqlValue.From(new TimeOnly(value.Bits)) : value;
        }

        return SqlConvert.To(value, kind);
    }

    // Unsigned types take the next wider kind. Null leaves the value as it is.
    private static SqlKind KindOf(DbType type) => type switch
    {
        DbType.Boolean => SqlKind.Boolean,
        DbType.SByte => SqlKind.TinyInt,
        DbType.Byte or DbType.Int16 => SqlKind.SmallInt,
        DbType.UInt16 or DbType.Int32 => SqlKind.Integer,
        DbType.UInt32 or DbType.Int64 => SqlKind.BigInt,
        DbType.UInt64 or DbType.Decimal or DbType.Currency or DbType.VarNumeric => SqlKind.Decimal,
        DbType.Single or DbType.Double => SqlKind.Double,
        DbType.String or DbType.StringFixedLength or DbType.AnsiString or DbType.AnsiStringFixedLength or DbType.Xml => SqlKind.Text,
        DbType.Binary => SqlKind.Binary,
        DbType.Date => SqlKind.Date,
        DbType.Time => SqlKind.Time,
        DbType.DateTime or DbType.DateTime2 => SqlKind.Timestamp,
        DbType.DateTimeOffset => SqlKind.TimestampWithTimeZone,
        DbType.Guid => SqlKind.Uuid,
        _ => SqlKind.Null,
    };
}
