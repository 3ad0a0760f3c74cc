using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>C#'s arithmetic, with .NET's result where the dialect's own operator has another.</summary>
internal static class Arithmetic
{
    public static bool Applies(ExpressionType op, Type result) => Unchecked(op) switch
    {
        ExpressionType.Add => result == typeof(string) || result.IsNumber() || result.IsTemporal(),
        ExpressionType.Subtract or ExpressionType.Multiply or ExpressionType.Divide => result.IsNumber() || result.IsTemporal(),
        ExpressionType.Modulo => result.IsNumber(),
        _ => false,
    };

    public static SqlExpression? Translate(ISqlExpressionFactory sql, ExpressionType op, SqlExpression left, SqlExpression right, Type type)
    {
        op = Unchecked(op);
        if (type == typeof(string))
        {
            return Concatenate(sql, left, right);
        }

        if (left.Type.IsTemporal() || right.Type.IsTemporal())
        {
            return left.IsPlain() && right.IsPlain() ? OfTimes(sql, op, left, right, type) : null;
        }

        if (!left.IsPlain() || !right.IsPlain())
        {
            return OfConverted(sql, op, left, right);
        }

        if (op == ExpressionType.Divide)
        {
            return Divide(sql, left, right, type);
        }

        var result = sql.Compute(left, op, right, type);
        return type == typeof(float) ? sql.Call("TO_FLOAT32", type, result) : result;
    }

    /// <summary>Joins two values as text, or gives null where SQL would print one differently. EF Core treats NULL as empty.</summary>
    public static SqlExpression? Concatenate(ISqlExpressionFactory sql, SqlExpression left, SqlExpression right) =>
        AsText(sql, left) is { } first && AsText(sql, right) is { } second ? sql.Add(first, second) : null;

    private static ExpressionType Unchecked(ExpressionType op) => op switch
    {
        ExpressionType.AddChecked => ExpressionType.Add,
        ExpressionType.SubtractChecked => ExpressionType.Subtract,
        ExpressionType.MultiplyChecked => ExpressionType.Multiply,
        _ => op,
    };

    private static SqlExpression? AsText(ISqlExpressionFactory sql, SqlExpression value) => value switch
    {
        _ when value.Type == typeof(string) => value,
        SqlConstantExpression { Value: var known } => sql.Constant(known?.ToString() ?? ""),
        _ => Conversions.ToText(sql, value),
    };

    // The dialect's quotient depends on its terms' SQL types, and a column's may not be the usual one for its property.
    private static SqlExpression Divide(ISqlExpressionFactory sql, SqlExpression left, SqlExpression right, Type type) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Decimal => sql.Call("DIVIDE", type, left, right),
            TypeCode.Single => sql.Call("TO_FLOAT32", type, sql.Compute(As(sql, left, type), ExpressionType.Divide, right, type)),
            TypeCode.Double => sql.Compute(As(sql, left, type), ExpressionType.Divide, right, type),
            _ => sql.Compute(As(sql, left, type), ExpressionType.Divide, As(sql, right, type), type),
        };

    private static SqlExpression As(ISqlExpressionFactory sql, SqlExpression term, Type type)
    {
        term = sql.ApplyDefaultTypeMapping(term);
        var isUsual = type.IsInteger()
            ? term.TypeMapping!.StoreTypeNameBase.ToUpperInvariant() is "TINYINT" or "SMALLINT" or "INTEGER" or "BIGINT"
            : term.TypeMapping!.StoreTypeNameBase.ToUpperInvariant() is "DOUBLE" or "REAL" or "FLOAT";
        return isUsual ? term : sql.ApplyDefaultTypeMapping(sql.Convert(term, type));
    }

    // A constant beside a converted column goes through the same converter. With one such as cents, a product would be scaled twice.
    private static SqlBinaryExpression? OfConverted(
        ISqlExpressionFactory sql, ExpressionType op, SqlExpression left, SqlExpression right) =>
        op is ExpressionType.Add or ExpressionType.Subtract
        && sql.MakeBinary(op, left, right, typeMapping: null) is SqlBinaryExpression result
        && result.StoredType().IsNumber() && !result.Left.IsPlain() && !result.Right.IsPlain()
            ? result
            : null;

    private static SqlExpression OfTimes(ISqlExpressionFactory sql, ExpressionType op, SqlExpression left, SqlExpression right, Type type)
    {
        (left, right) = (Times.Usual(sql, left), Times.Usual(sql, right));
        if (type == typeof(double))
        {
            return sql.Compute(sql.Cast(Times.Ticks(sql, left), type), op, Times.Ticks(sql, right), type);
        }

        if (op is ExpressionType.Multiply or ExpressionType.Divide)
        {
            var (span, factor) = left.Type == typeof(TimeSpan) ? (left, right) : (right, left);
            var ticks = sql.Compute(sql.Cast(Times.Ticks(sql, span), typeof(double)), op, factor, typeof(double));
            return Times.Span(sql, sql.Call("ROUND_EVEN", typeof(double), ticks), TimeSpan.FromTicks(1));
        }

        // The time from one TimeOnly to another runs forward, through midnight if need be.
        var result = sql.Compute(left, op, right, type);
        return left.Type == typeof(TimeOnly)
            ? sql.Cast(sql.Compute(sql.Constant(TimeOnly.MinValue), ExpressionType.Add, result, typeof(TimeOnly)), type)
            : result;
    }
}
