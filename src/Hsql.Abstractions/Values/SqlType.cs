using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>A SQL data type: a kind, the name it was declared with, and its sizes.</summary>
public sealed record SqlType
{
    private SqlType(SqlKind kind, string name)
    {
        Kind = kind;
        Name = name;
    }

    /// <summary>How values of this type are represented.</summary>
    public SqlKind Kind { get; }

    /// <summary>The name without sizes, as <c>GetDataTypeName</c> gives it.</summary>
    public string Name { get; }

    /// <summary>The declared length, precision or digits of a second, if any.</summary>
    public int? Size { get; init; }

    /// <summary>A DECIMAL's declared scale: 0 for DECIMAL(p) and for widened integers, and null where none is known.</summary>
    /// <remarks>It is the least scale of a quotient. Values are rounded to it only where <see cref="Size"/> is set too.</remarks>
    public int? Scale { get; init; }

    /// <summary>How text of this type compares. Other kinds ignore it.</summary>
    public Collation Collation { get; init; } = Collation.Ordinal;

    /// <summary>The type of a bare NULL, which converts to every other.</summary>
    public static SqlType Null { get; } = new(SqlKind.Null, "NULL");

    /// <summary>BOOLEAN.</summary>
    public static SqlType Boolean { get; } = new(SqlKind.Boolean, "BOOLEAN");

    /// <summary>TINYINT.</summary>
    public static SqlType TinyInt { get; } = new(SqlKind.TinyInt, "TINYINT");

    /// <summary>SMALLINT.</summary>
    public static SqlType SmallInt { get; } = new(SqlKind.SmallInt, "SMALLINT");

    /// <summary>INTEGER.</summary>
    public static SqlType Integer { get; } = new(SqlKind.Integer, "INTEGER");

    /// <summary>BIGINT.</summary>
    public static SqlType BigInt { get; } = new(SqlKind.BigInt, "BIGINT");

    /// <summary>DECIMAL.</summary>
    public static SqlType Decimal { get; } = new(SqlKind.Decimal, "DECIMAL");

    /// <summary>NUMERIC.</summary>
    public static SqlType Numeric { get; } = new(SqlKind.Decimal, "NUMERIC");

    /// <summary>DOUBLE.</summary>
    public static SqlType Double { get; } = new(SqlKind.Double, "DOUBLE");

    /// <summary>FLOAT.</summary>
    public static SqlType Float { get; } = new(SqlKind.Double, "FLOAT");

    /// <summary>REAL.</summary>
    public static SqlType Real { get; } = new(SqlKind.Double, "REAL");

    /// <summary>CHAR, which compares as if padded with spaces.</summary>
    public static SqlType Char { get; } = new(SqlKind.Text, "CHAR") { Collation = Collation.Padded };

    /// <summary>VARCHAR.</summary>
    public static SqlType VarChar { get; } = new(SqlKind.Text, "VARCHAR");

    /// <summary>VARCHAR_IGNORECASE.</summary>
    public static SqlType VarCharIgnoreCase { get; } = new(SqlKind.Text, "VARCHAR_IGNORECASE") { Collation = Collation.IgnoreCase };

    /// <summary>LONGVARCHAR.</summary>
    public static SqlType LongVarChar { get; } = new(SqlKind.Text, "LONGVARCHAR");

    /// <summary>BINARY.</summary>
    public static SqlType Binary { get; } = new(SqlKind.Binary, "BINARY");

    /// <summary>VARBINARY.</summary>
    public static SqlType VarBinary { get; } = new(SqlKind.Binary, "VARBINARY");

    /// <summary>LONGVARBINARY.</summary>
    public static SqlType LongVarBinary { get; } = new(SqlKind.Binary, "LONGVARBINARY");

    /// <summary>OTHER: bytes that the engine never interprets.</summary>
    public static SqlType Other { get; } = new(SqlKind.Binary, "OTHER");

    /// <summary>DATE.</summary>
    public static SqlType Date { get; } = new(SqlKind.Date, "DATE");

    /// <summary>TIME.</summary>
    public static SqlType Time { get; } = new(SqlKind.Time, "TIME");

    /// <summary>TIMESTAMP.</summary>
    public static SqlType Timestamp { get; } = new(SqlKind.Timestamp, "TIMESTAMP");

    /// <summary>TIMESTAMP WITH TIME ZONE.</summary>
    public static SqlType TimestampWithTimeZone { get; } = new(SqlKind.TimestampWithTimeZone, "TIMESTAMP WITH TIME ZONE");

    /// <summary>INTERVAL DAY TO SECOND.</summary>
    public static SqlType Interval { get; } = new(SqlKind.Interval, "INTERVAL DAY TO SECOND");

    /// <summary>UUID.</summary>
    public static SqlType Uuid { get; } = new(SqlKind.Uuid, "UUID");

    /// <summary>The usual type of a kind, without sizes.</summary>
    public static SqlType Of(SqlKind kind) => kind switch
    {
        SqlKind.Boolean => Boolean,
        SqlKind.TinyInt => TinyInt,
        SqlKind.SmallInt => SmallInt,
        SqlKind.Integer => Integer,
        SqlKind.BigInt => BigInt,
        SqlKind.Decimal => Decimal,
        SqlKind.Double => Double,
        SqlKind.Text => VarChar,
        SqlKind.Binary => VarBinary,
        SqlKind.Date => Date,
        SqlKind.Time => Time,
        SqlKind.Timestamp => Timestamp,
        SqlKind.TimestampWithTimeZone => TimestampWithTimeZone,
        SqlKind.Interval => Interval,
        SqlKind.Uuid => Uuid,
        _ => Null,
    };

    /// <summary>This type, ordering text in the language of a collation if that has one.</summary>
    [Experimental("HSQL001")]
    public SqlType In(Collation other) =>
        Kind == SqlKind.Text && other.Language is not null ? this with { Collation = Collation.In(other) } : this;

    /// <summary>The type as SQL, with its sizes.</summary>
    public override string ToString() => (Kind, Size, Scale) switch
    {
        (_, null, _) => Name,
        (SqlKind.TimestampWithTimeZone, _, _) => $"TIMESTAMP({Size}) WITH TIME ZONE",
        (_, _, null or 0) => $"{Name}({Size})",
        _ => $"{Name}({Size},{Scale})",
    };
}
