using System.Diagnostics.CodeAnalysis;

namespace Hsql;

/// <summary>What two types become when their values meet.</summary>
[Experimental("HSQL001")]
public static class SqlTypes
{
    /// <summary>The type that CASE, COALESCE, UNION and VALUES unify to, or null where there is none.</summary>
    /// <remarks>Types that differ lose their sizes, so converting never cuts or pads. Text yields to any other kind.</remarks>
    public static SqlType? Common(SqlType left, SqlType right)
    {
        if (left == right || right.Kind == SqlKind.Null)
        {
            return left;
        }

        return left.Kind == SqlKind.Null ? right : CommonKind(left.Kind, right.Kind) switch
        {
            null => null,
            SqlKind.Decimal => DecimalFor(left, right, addScales: false),
            _ when left.Name == right.Name => left with { Size = null },
            SqlKind.Text when left.Collation.IgnoresCase || right.Collation.IgnoresCase => SqlType.VarCharIgnoreCase.In(left.Collation),
            { } kind => SqlType.Of(kind).In(left.Collation),
        };
    }

    /// <summary>The type, without sizes, in which two operands compare, or null where they cannot.</summary>
    /// <remarks>Text is converted to the other operand's kind. Two texts ignore case or trailing spaces if either does.</remarks>
    public static SqlType? ForComparison(SqlType left, SqlType right)
    {
        // A TIME reaches .NET as a TimeSpan, which comes back as an interval and must still find its row.
        if ((left.Kind, right.Kind) is (SqlKind.Time, SqlKind.Interval) or (SqlKind.Interval, SqlKind.Time))
        {
            return SqlType.Interval;
        }

        if (left.Kind != SqlKind.Text || right.Kind != SqlKind.Text)
        {
            var common = Common(left, right);
            return common?.Size is null ? common : common with { Size = null };
        }

        var ignoresCase = left.Collation.IgnoresCase || right.Collation.IgnoresCase;
        var padded = left.Collation.IgnoresTrailingSpaces || right.Collation.IgnoresTrailingSpaces;
        var type = (ignoresCase, padded) switch
        {
            (false, false) => SqlType.VarChar,
            (false, true) => SqlType.Char,
            (true, false) => SqlType.VarCharIgnoreCase,
            (true, true) => SqlType.VarCharIgnoreCase with { Collation = Collation.IgnoreCase with { IgnoresTrailingSpaces = true } },
        };
        return type.In(left.Collation).In(right.Collation);
    }

    /// <summary>The DECIMAL that two exact types make. Scale 0 makes quotients truncate, so it needs both to have it.</summary>
    internal static SqlType DecimalFor(SqlType left, SqlType right, bool addScales)
    {
        var (first, second) = (DeclaredScale(left), DeclaredScale(right));
        var scale = addScales ? (long)(first ?? 0) + (second ?? 0) : Math.Max(first ?? 0, second ?? 0);
        var unknown = scale == 0 && (first is null || second is null);
        return SqlType.Decimal with { Scale = unknown ? null : (int)Math.Min(scale, ValueLimits.MaxDecimalDigits) };
    }

    private static int? DeclaredScale(SqlType type) => type.Kind <= SqlKind.BigInt || type is { Kind: SqlKind.Decimal, Size: not null }
        ? type.Scale ?? 0
        : type.Scale;

    // Within the numbers and within the dates, a later kind holds the values of an earlier one.
    private static SqlKind? CommonKind(SqlKind left, SqlKind right)
    {
        var (low, high) = left < right ? (left, right) : (right, left);
        return (low, high) switch
        {
            _ when low == high || high <= SqlKind.Double || (TimeArithmetic.HasDate(low) && TimeArithmetic.HasDate(high)) => high,
            (SqlKind.Text, _) or (SqlKind.Binary, SqlKind.Uuid) => high,
            (_, SqlKind.Text) => low,
            _ => null,
        };
    }
}
