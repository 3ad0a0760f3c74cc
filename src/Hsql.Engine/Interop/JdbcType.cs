using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine.Interop;

/// <summary>A type as JDBC describes it.</summary>
/// <param name="Type">The type, without a size.</param>
/// <param name="Code">Its number in java.sql.Types.</param>
/// <param name="CliCode">Its number in SQL/CLI.</param>
/// <param name="Precision">The most digits, characters or bytes.</param>
/// <param name="Bytes">The size of a value, where it is fixed.</param>
/// <param name="JavaClass">The class of its values in a Java client.</param>
[Experimental("HSQL001")]
public sealed record JdbcType(SqlType Type, int Code, int CliCode, int? Precision, int? Bytes, string? JavaClass)
{
    private const int Unbounded = int.MaxValue;

    // 1.8's figure, by which clients recognise a DECIMAL without a declared precision.
    private const int DecimalDigits = 646_456_993;

    private static readonly JdbcType Untyped = new(SqlType.Null, 0, 0, null, null, null);

    /// <summary>In the order of their codes. Among those that share one, a client should prefer the first.</summary>
    public static IReadOnlyList<JdbcType> All { get; } =
    [
        new(SqlType.TinyInt, -6, -6, 3, 4, "java.lang.Integer"),
        new(SqlType.BigInt, -5, 25, 19, 8, "java.lang.Long"),
        new(SqlType.LongVarBinary, -4, 30, Unbounded, null, "[B"),
        new(SqlType.VarBinary, -3, 30, Unbounded, null, "[B"),
        new(SqlType.Binary, -2, 30, Unbounded, null, "[B"),
        new(SqlType.LongVarChar, -1, 40, Unbounded, null, "java.lang.String"),
        new(SqlType.Char, 1, 1, Unbounded, null, "java.lang.String"),
        new(SqlType.Uuid, 1, 1, 36, 16, "java.lang.String"),
        new(SqlType.Numeric, 2, 2, DecimalDigits, null, "java.math.BigDecimal"),
        new(SqlType.Decimal, 3, 3, DecimalDigits, null, "java.math.BigDecimal"),
        new(SqlType.Integer, 4, 4, 10, 4, "java.lang.Integer"),
        new(SqlType.SmallInt, 5, 5, 5, 4, "java.lang.Integer"),
        new(SqlType.Float, 6, 6, 17, 8, "java.lang.Double"),
        new(SqlType.Real, 7, 7, 17, 8, "java.lang.Double"),
        new(SqlType.Double, 8, 8, 17, 8, "java.lang.Double"),
        new(SqlType.VarChar, 12, 12, Unbounded, null, "java.lang.String"),
        new(SqlType.VarCharIgnoreCase, 12, 12, Unbounded, null, "java.lang.String"),
        new(SqlType.Interval, 12, 10, 28, 12, "java.lang.String"),
        new(SqlType.Boolean, 16, 16, 1, 1, "java.lang.Boolean"),
        new(SqlType.Date, 91, 9, 10, 8, "java.sql.Date"),
        new(SqlType.Time, 92, 9, 8, 8, "java.sql.Time"),
        new(SqlType.Timestamp, 93, 9, 29, 12, "java.sql.Timestamp"),
        new(SqlType.Other, 1111, 1111, Unbounded, null, "java.lang.Object"),
        new(SqlType.TimestampWithTimeZone, 2014, 9, 35, 12, "java.time.OffsetDateTime"),
    ];

    internal int? Radix => !Type.Kind.IsNumber() ? null : Type == SqlType.Float ? 2 : 10;

    /// <summary>Tells VARCHAR_IGNORECASE from VARCHAR.</summary>
    internal int Variant => Type == SqlType.VarCharIgnoreCase ? 4 : 1;

    internal int? DateTimeCode => Type.Kind switch
    {
        SqlKind.Date => 1,
        SqlKind.Time => 2,
        SqlKind.Timestamp => 3,
        SqlKind.TimestampWithTimeZone => 5,
        SqlKind.Interval => 10,
        _ => null,
    };

    /// <summary>The names of the sizes that a declaration may give.</summary>
    internal string? CreateParameters => Type.Name switch
    {
        "CHAR" or "VARCHAR" or "VARCHAR_IGNORECASE" => "LENGTH",
        "NUMERIC" or "DECIMAL" => "PRECISION,SCALE",
        "FLOAT" or "TIMESTAMP" or "TIMESTAMP WITH TIME ZONE" => "PRECISION",
        _ => null,
    };

    internal static JdbcType Of(SqlType type) => All.FirstOrDefault(known => known.Type.Name == type.Name) ?? Untyped;

    /// <summary>JDBC's COLUMN_SIZE. As in 1.8, most types of a fixed size have none, and a TIMESTAMP's is its digits of a second.</summary>
    internal static int? SizeOf(SqlType type) => type.Name switch
    {
        "TIMESTAMP" when type.Size != 0 => type.Size ?? 6,
        "TINYINT" or "SMALLINT" or "INTEGER" or "BIGINT" or "REAL" or "DOUBLE" or "BOOLEAN" or "DATE" or "OTHER" => null,
        "LONGVARCHAR" or "LONGVARBINARY" => type.Size,
        _ => type.Size is > 0 and var size ? size : Of(type).Precision,
    };

    internal static int? BytesOf(SqlType type) => type.Kind switch
    {
        SqlKind.Text => type.Size is > 0 and <= int.MaxValue / 2 ? type.Size * 2 : null,
        SqlKind.Binary => type.Size,
        _ => Of(type).Bytes,
    };

    internal static int? ScaleOf(SqlType type) => type.Kind == SqlKind.Decimal ? type.Scale ?? 0 : null;
}
