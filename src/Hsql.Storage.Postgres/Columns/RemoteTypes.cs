using Hsql.Storage.Postgres.Tables;

namespace Hsql.Storage.Postgres.Columns;

/// <summary>Which types of Hsql and of the server stand for each other.</summary>
internal static class RemoteTypes
{
    /// <summary>The type of a new column. It has no sizes, which are the engine's to enforce.</summary>
    public static string ToRemote(SqlType type) => type.Kind switch
    {
        SqlKind.Boolean => "bool",
        SqlKind.TinyInt or SqlKind.SmallInt => "int2",
        SqlKind.Integer => "int4",
        SqlKind.BigInt => "int8",
        SqlKind.Decimal => "numeric",
        SqlKind.Double => "float8",
        SqlKind.Text => type.Collation.IgnoresTrailingSpaces ? "bpchar" : "text",
        SqlKind.Binary => "bytea",
        SqlKind.Date => "date",
        SqlKind.Time => "time",
        SqlKind.Timestamp => "timestamp",
        SqlKind.TimestampWithTimeZone => "timestamptz",
        SqlKind.Interval => "interval",
        SqlKind.Uuid => "uuid",
        _ => throw SqlError.WrongDataType.With($"PostgreSQL has no column type for {type}."),
    };

    /// <summary>The type of a linked column. What Hsql has no type for is text, as is an interval that may hold months.</summary>
    public static SqlType ToLocal(Relation relation, RemoteColumn column)
    {
        int? fraction = relation.Find(column.Name + Companions.Nanos) is null ? column.FractionDigits : null;
        return column.Type switch
        {
            "bool" => SqlType.Boolean,
            "int2" => SqlType.SmallInt,
            "int4" => SqlType.Integer,
            "int8" => SqlType.BigInt,
            "numeric" => column.Digits is (var size, >= 0 and var scale) && scale <= size
                ? SqlType.Decimal with { Size = size, Scale = scale }
                : SqlType.Decimal,
            "float4" or "float8" => SqlType.Double,
            "text" when relation.Find(column.Name + Companions.Upper) is not null => SqlType.VarCharIgnoreCase,
            "bpchar" => SqlType.Char with { Size = column.Length },
            "bytea" => SqlType.VarBinary,
            "date" => SqlType.Date,
            "time" => SqlType.Time with { Size = fraction },
            "timestamp" => SqlType.Timestamp with { Size = fraction },
            "timestamptz" => SqlType.TimestampWithTimeZone with { Size = fraction },
            "interval" when fraction is null => SqlType.Interval,
            "uuid" => SqlType.Uuid,
            _ => SqlType.VarChar with { Size = column.Length },
        };
    }

    /// <summary>Whether a column's values are of a type's kind as they are, without a cast to text.</summary>
    public static bool Matches(SqlType type, RemoteColumn column) => column.Type switch
    {
        "int2" or "int4" or "int8" => type.Kind.IsInteger(),
        "float4" => type.Kind == SqlKind.Double,
        "text" or "varchar" or "bpchar" => type.Kind == SqlKind.Text,
        "interval" when column.Modifier >= 0 => false,
        var name => name == ToRemote(type),
    };
}
