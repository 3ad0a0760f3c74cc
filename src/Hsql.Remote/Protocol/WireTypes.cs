using System.Diagnostics.CodeAnalysis;
using Hsql.Engine.Interop;

namespace Hsql.Remote.Protocol;

/// <summary>The types by the numbers that stand for them in messages.</summary>
[Experimental("HSQL001")]
public static class WireTypes
{
    private const short FirstNew = 2000;

    private static readonly (SqlType Type, short Code, string JavaClass)[] All =
        [(SqlType.Null, 0, "java.lang.Object"), .. JdbcType.All.Select(jdbc => (jdbc.Type, CodeOf(jdbc), jdbc.JavaClass!))];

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

    // 1.8's numbers are JDBC's, but for one of its own. It has none for the new types, which its clients get as VARCHAR.
    private static short CodeOf(JdbcType jdbc) => jdbc.Type.Kind switch
    {
        SqlKind.Text when jdbc.Type == SqlType.VarCharIgnoreCase => 100,
        SqlKind.Uuid => FirstNew,
        SqlKind.Interval => FirstNew + 1,
        SqlKind.TimestampWithTimeZone => FirstNew + 2,
        _ => (short)jdbc.Code,
    };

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
