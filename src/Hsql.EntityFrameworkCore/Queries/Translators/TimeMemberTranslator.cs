using System.Linq.Expressions;
using System.Reflection;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>The properties of dates, times and spans.</summary>
internal sealed class TimeMemberTranslator(ISqlExpressionFactory sql) : IMemberTranslator
{
    public SqlExpression? Translate(
        SqlExpression? instance, MemberInfo member, Type returnType, IDiagnosticsLogger<DbLoggerCategory.Query> logger) =>
        member.DeclaringType?.IsTemporal() != true || !instance.IsPlain() ? null
        : instance is null ? Clock(member.Name, returnType)
        : Field(member.Name, Times.Usual(sql, instance), returnType);

    private SqlExpression? Clock(string name, Type type)
    {
        var local = sql.ApplyDefaultTypeMapping(sql.NiladicFunction("CURRENT_TIMESTAMP", nullable: false, typeof(DateTime)));
        var utc = sql.Call("UTC_TIMESTAMP", typeof(DateTime));
        return name switch
        {
            nameof(DateTime.Now) when type == typeof(DateTime) => local,
            nameof(DateTime.Now) => Times.AtOffset(sql, utc, sql.Compute(local, ExpressionType.Subtract, utc, typeof(TimeSpan))),
            nameof(DateTime.UtcNow) => sql.Cast(utc, type),
            nameof(DateTime.Today) => Field(nameof(DateTime.Date), local, type),
            _ => null,
        };
    }

    private SqlExpression? Field(string name, SqlExpression value, Type type) => name switch
    {
        "Year" or "Month" or "Day" or "DayOfYear" or "Hour" or "Minute" or "Second" => sql.Call(name.ToUpperInvariant(), type, value),
        "Days" or "Hours" or "Minutes" or "Seconds" => sql.Call(name[..^1].ToUpperInvariant(), type, value),
        "Millisecond" or "Milliseconds" => Part(value, TimeSpan.TicksPerSecond, ExpressionType.Divide, TimeSpan.TicksPerMillisecond),
        "Microsecond" or "Microseconds" => Part(value, TimeSpan.TicksPerMillisecond, ExpressionType.Divide, TimeSpan.TicksPerMicrosecond),
        "Nanosecond" or "Nanoseconds" => Part(value, TimeSpan.TicksPerMicrosecond, ExpressionType.Multiply, TimeSpan.NanosecondsPerTick),
        "DayOfWeek" => sql.Compute(sql.Call("DAYOFWEEK", typeof(int), value), ExpressionType.Subtract, sql.Constant(1), type),
        "DayNumber" => sql.Compute(Times.Ticks(sql, value), ExpressionType.Divide, sql.Constant(TimeSpan.TicksPerDay), type),
        "Ticks" => Times.Ticks(sql, value),
        "Date" => sql.Cast(sql.Cast(value, typeof(DateOnly)), type),
        "TimeOfDay" => sql.Cast(sql.Cast(value, typeof(TimeOnly)), type),
        "DateTime" => sql.Cast(value, type),
        "UtcDateTime" => sql.Cast(Times.InUtc(sql, value), type),
        "UtcTicks" => Times.Ticks(sql, Times.InUtc(sql, value)),
        "Offset" => sql.Compute(
            sql.Cast(value, typeof(DateTime)), ExpressionType.Subtract, sql.Cast(Times.InUtc(sql, value), typeof(DateTime)), type),
        _ => Times.Unit(name, "Total") is { } unit
            ? sql.Compute(Times.Ticks(sql, value), ExpressionType.Divide, sql.Constant((double)unit.Ticks), type)
            : null,
    };

    private SqlExpression Part(SqlExpression value, long within, ExpressionType scaling, long factor) => sql.Compute(
        sql.Compute(Times.Ticks(sql, value), ExpressionType.Modulo, sql.Constant(within), typeof(long)),
        scaling,
        sql.Constant(factor),
        typeof(int));
}
