using System.Diagnostics.CodeAnalysis;

namespace Hsql.Remote.Protocol;

/// <summary>The types by the numbers that stand for them in messages.</summary>
[Experimental("HSQL001")]
public static class WireTypes
{
    // 1.8's numbers are JDBC's. It has none for the last three, which its clients get as VARCHAR.
    private const short FirstNew = 2000;

    private static readonly (SqlType Type, short Code, string JavaClass)[] All =
    [
        (SqlType.Null, 0, "java.lang.Object"),
        (SqlType.Integer, 4, "java.lang.Integer"),
        (SqlType.VarChar, 12, "java.lang.String"),
        (SqlType.BigInt, -5, "java.lang.Long"),
        (SqlType.Decimal, 3, "java.math.BigDecimal"),
        (SqlType.Double, 8, "java.lang.Double"),
        (SqlType.Timestamp, 93, "java.sql.Timestamp"),
        (SqlType.Boolean, 16, "java.lang.Boolean"),
        (SqlType.Date, 91, "java.sql.Date"),
        (SqlType.Time, 92, "java.sql.Time"),
        (SqlType.Char, 1, "java.lang.String"),
        (SqlType.LongVarChar, -1, "java.lang.String"),
        (SqlType.VarCharIgnoreCase, 100, "java.lang.String"),
        (SqlType.TinyInt, -6, "java.lang.Integer"),
        (SqlType.SmallInt, 5, "java.lang.Integer"),
        (SqlType.Numeric, 2, "java.math.BigDecimal"),
        (SqlType.Float, 6, "java.lang.Double"),
        (SqlType.Real, 7, "java.lang.Double"),
        (SqlType.Binary, -2, "[B"),
        (SqlType.VarBinary, -3, "[B"),
        (SqlType.LongVarBinary, -4, "[B"),
        (SqlType.Other, 1111, "java.lang.Object"),
        (SqlType.Uuid, FirstNew, ""),
        (SqlType.Interval, FirstNew + 1, ""),
        (SqlType.TimestampWithTimeZone, FirstNew + 2, ""),
    ];

    /// <summary>The number of a type.</summary>
    public static short CodeOf(SqlType type) => All[IndexOf(type)].Code;

    /// <summary>The class of a type's values in Java.</summary>
    public static string JavaClassOf(SqlType type) => All[IndexOf(type)].JavaClass;

    /// <summary>The type that stands for one among 1.8's.</summary>
    public static SqlType ToClassic(SqlType type) => ToClassic(type.Kind) == type.Kind ? type : SqlType.VarChar;

    /// <summary>The kind that stands for one among 1.8's.</summary>
    public static SqlKind ToClassic(SqlKind kind) =>
        kind is SqlKind.Uuid or SqlKind.Interval or SqlKind.TimestampWithTimeZone ? SqlKind.Text : kind;

    /// <summary>The type with a number, without sizes.</summary>
    public static SqlType TypeOf(short code)
    {
        foreach (var known in All)
        {
            if (known.Code == code)
            {
                return known.Type;
            }
        }

        throw Wire.Malformed($"there is no type {code}");
    }

    private static int IndexOf(SqlType type)
    {
        ArgumentNullException.ThrowIfNull(type);
        var index = 0;
        while (All[index].Type.Name != type.Name)
        {
            index++;
        }

        return index;
    }
}
