using System.Linq.Expressions;
using System.Reflection;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>The methods of dates, times and spans.</summary>
internal sealed class TimeMethodTranslator(ISqlExpressionFactory sql) : IMethodCallTranslator
{
    private const int MonthsPerYear = 12;

    public SqlExpression? Translate(
        SqlExpression? instance, MethodInfo method, IReadOnlyList<SqlExpression> arguments,
            IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        if (method.DeclaringType?.IsTemporal() != true || !instance.IsPlain() || !arguments.All(argument => argument.IsPlain()))
        {
            return null;
        }

        SqlExpression[] usual = [.. arguments.Select(argument => Times.Usual(sql, argument))];
        return instance is null ? Make(method.Name, usual, method.ReturnType)
            : Call(method.Name, Times.Usual(sql, instance), usual, method.ReturnType);
    }

    private SqlExpression? Make(string name, SqlExpression[] arguments, Type type) => (name, arguments) switch
    {
        ("FromDateTime" or "FromTimeSpan", [var value]) => sql.Cast(value, type),
        ("FromDayNumber", [var days]) => Add(sql.Constant(DateOnly.MinValue), Times.Span(sql, days, TimeSpan.FromDays(1)), type),
        (_, [var count]) when Times.Unit(name, "From") is { } unit => Times.Span(sql, count, unit),
        _ => null,
    };

    private SqlExpression? Call(string name, SqlExpression value, SqlExpression[] arguments, Type type) => (name, arguments) switch
    {
        ("AddYears", [var years]) =>
            sql.Call("ADD_MONTHS", type, value, sql.Compute(years, ExpressionType.Multiply, sql.Constant(MonthsPerYear), typeof(int))),
        ("AddMonths", [var months]) => sql.Call("ADD_MONTHS", type, value, months),
        ("Add", [var span]) => Add(value, span, type),
        ("Subtract", [var other]) => sql.Compute(value, ExpressionType.Subtract, other, type),
        (_, [var count]) when Times.Unit(name, "Add") is { } unit => Add(value, Times.Span(sql, count, unit), type),
        ("Negate", []) => sql.Negate(value),
        ("Duration", []) => sql.Call("GREATEST", type, value, sql.Negate(value)),
        ("ToTimeSpan", []) => sql.Cast(value, type),
        ("ToDateTime", [var time]) => Add(sql.Cast(value, type), sql.Cast(time, typeof(TimeSpan)), type),
        ("ToOffset", [var offset]) => Times.AtOffset(sql, value, offset),
        ("ToUniversalTime", []) when type == typeof(DateTimeOffset) => Times.InUtc(sql, value),
        ("ToUnixTimeSeconds", []) => SinceUnixEpoch("second", value),
        ("ToUnixTimeMilliseconds", []) => SinceUnixEpoch("millisecond", value),
        ("IsBetween", [var start, var end]) => IsBetween(value, start, end),
        _ => null,
    };

    private SqlExpression Add(SqlExpression value, SqlExpression span, Type type) => sql.Compute(value, ExpressionType.Add, span, type);

    private SqlExpression SinceUnixEpoch(string unit, SqlExpression instant) =>
        sql.Call("DATEDIFF", typeof(long), sql.Constant(unit), sql.Constant(DateTimeOffset.UnixEpoch), instant);

    // A range that ends before it starts runs through midnight.
    private SqlExpression IsBetween(SqlExpression time, SqlExpression start, SqlExpression end)
    {
        var (hasStarted, hasNotEnded) = (sql.GreaterThanOrEqual(time, start), sql.LessThan(time, end));
        return sql.OrElse(
            sql.AndAlso(hasStarted, hasNotEnded), sql.AndAlso(sql.GreaterThan(start, end), sql.OrElse(hasStarted, hasNotEnded)));
    }
}
