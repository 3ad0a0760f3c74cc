using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>The pieces that the members of dates, times and spans are made of.</summary>
internal static class Times
{
    /// <summary>A DateTime from a DATE column as a TIMESTAMP, and a TimeSpan from a TIME column as an interval.</summary>
    public static SqlExpression Usual(ISqlExpressionFactory sql, SqlExpression value) =>
        (value.Type == typeof(DateTime) || value.Type == typeof(TimeSpan))
        && value.TypeMapping?.StoreTypeNameBase.ToUpperInvariant() is "DATE" or "TIME"
            ? sql.ApplyDefaultTypeMapping(sql.Convert(value, value.Type))
            : value;

    public static SqlExpression Ticks(ISqlExpressionFactory sql, SqlExpression value) => sql.Call("TICKS", typeof(long), value);

    /// <summary>So many of a unit. As in .NET, what is left of a tick is dropped.</summary>
    public static SqlExpression Span(ISqlExpressionFactory sql, SqlExpression count, TimeSpan unit)
    {
        if (count is SqlUnaryExpression { OperatorType: ExpressionType.Convert, Operand: var whole } && whole.Type.IsInteger())
        {
            count = whole;
        }

        if (count.Type.IsInteger())
        {
            return sql.Compute(sql.Constant(unit), ExpressionType.Multiply, count, typeof(TimeSpan));
        }

        var ticks = unit.Ticks == 1 ? count : sql.Compute(count, ExpressionType.Multiply, sql.Constant(unit.Ticks), typeof(double));
        return Span(sql, sql.Call("TRUNCATE", typeof(long), ticks), TimeSpan.FromTicks(1));
    }

    /// <summary>The unit that a name such as <c>AddDays</c> or <c>TotalDays</c> ends in.</summary>
    public static TimeSpan? Unit(string member, string prefix) => !member.StartsWith(prefix, StringComparison.Ordinal)
        ? null
        : member[prefix.Length..] switch
        {
            "Days" => TimeSpan.FromDays(1),
            "Hours" => TimeSpan.FromHours(1),
            "Minutes" => TimeSpan.FromMinutes(1),
            "Seconds" => TimeSpan.FromSeconds(1),
            "Milliseconds" => TimeSpan.FromMilliseconds(1),
            "Microseconds" => TimeSpan.FromMicroseconds(1),
            "Ticks" => TimeSpan.FromTicks(1),
            _ => null,
        };

    public static SqlExpression AtOffset(ISqlExpressionFactory sql, SqlExpression instant, SqlExpression offset) =>
        sql.Call("AT_OFFSET", typeof(DateTimeOffset), instant, offset);

    public static SqlExpression InUtc(ISqlExpressionFactory sql, SqlExpression instant) =>
        AtOffset(sql, instant, sql.Constant(TimeSpan.Zero));
}
