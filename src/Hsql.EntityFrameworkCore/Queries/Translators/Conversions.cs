using System.Linq.Expressions;
using System.Reflection;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>Casts, <see cref="Convert"/>, <c>Parse</c> and <c>ToString</c>.</summary>
internal sealed class Conversions(ISqlExpressionFactory sql) : IMethodCallTranslator
{
    private const int DecimalDigitsOfFloat = 7;
    private const int DecimalDigitsOfDouble = 15;

    /// <summary>Whether C#'s cast between these types means something other than SQL's.</summary>
    public static bool Differs(Type from, Type to) =>
        (from == typeof(char) && to.IsNumber())
        || (from.IsNumber() && to == typeof(char))
        || ((from == typeof(float) || from == typeof(double)) && to == typeof(decimal))
        || ((from == typeof(float) || from == typeof(double) || from == typeof(decimal)) && to == typeof(ulong));

    public static SqlExpression? Cast(ISqlExpressionFactory sql, SqlExpression value, Type to) => value switch
    {
        _ when !value.IsPlain() => value.Type == typeof(char) ? null : sql.Convert(value, to),
        _ when value.Type == typeof(char) => sql.Cast(sql.Call("ASCII", typeof(int), value), to),
        _ when to == typeof(char) => sql.Call("CHAR", to, value),
        _ when to == typeof(ulong) => sql.Cast(sql.CallLike("TRUNCATE", value), to),
        _ when to == typeof(decimal) && value.Type == typeof(float) => Significant(sql, value, DecimalDigitsOfFloat),
        _ when to == typeof(decimal) && value.Type == typeof(double) => Significant(sql, value, DecimalDigitsOfDouble),
        _ => sql.Cast(value, to),
    };

    /// <summary>A value as .NET prints it in the invariant culture, or null for a type that SQL prints differently.</summary>
    public static SqlExpression? ToText(ISqlExpressionFactory sql, SqlExpression value) => value switch
    {
        _ when !value.IsPlain() => value.StoredType() == typeof(string) ? sql.Cast(value, typeof(string)) : null,
        _ when value.Type == typeof(bool) => sql.Case(
            value, [new(sql.Constant(true), sql.Constant(bool.TrueString)), new(sql.Constant(false), sql.Constant(bool.FalseString))],
                null),
        _ when value.Type.IsInteger() || Type.GetTypeCode(value.Type) is TypeCode.Decimal or TypeCode.Char or TypeCode.String
            || value.Type == typeof(Guid) => sql.Cast(value, typeof(string)),
        _ => null,
    };

    public SqlExpression? Translate(
        SqlExpression? instance, MethodInfo method, IReadOnlyList<SqlExpression> arguments,
            IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        if (instance is { Type.IsEnum: false } && method.Name == nameof(ToString) && arguments is [])
        {
            // A Nullable without a value prints as empty text.
            return ToText(sql, instance) is not { } text ? null : instance.Type == typeof(string) ? text
                : sql.Coalesce(text, sql.Constant(""));
        }

        if (method.DeclaringType == typeof(Guid) && method.Name == nameof(Guid.NewGuid))
        {
            return sql.Call("UUID", typeof(Guid));
        }

        var to = method.ReturnType;
        if (arguments is not [var argument] || !argument.IsPlain())
        {
            return null;
        }

        var value = argument is SqlUnaryExpression { OperatorType: ExpressionType.Convert } boxed && boxed.Type == typeof(object)
            ? boxed.Operand
            : argument;
        return method.DeclaringType == typeof(Convert) && method.Name == $"To{to.Name}" ? ConvertTo(value, to)
            : method.DeclaringType == to && method.Name == nameof(int.Parse) && (to.IsNumber() || to == typeof(Guid))
                && value.Type == typeof(string) ? sql.Cast(value, to)
            : null;
    }

    private static SqlExpression Significant(ISqlExpressionFactory sql, SqlExpression value, int digits) =>
        sql.Cast(sql.Call("ROUND_SIGNIFICANT", typeof(double), value, sql.Constant(digits)), typeof(decimal));

    // Unlike a cast, Convert rounds to the nearest integer.
    private SqlExpression? ConvertTo(SqlExpression value, Type to) => to switch
    {
        _ when !value.IsPlain() => null,
        _ when to == typeof(string) => ToText(sql, value),
        _ when !(to.IsNumber() || to == typeof(bool)) => null,
        _ when to.IsInteger() && value.Type.IsNumber() && !value.Type.IsInteger() => sql.Cast(sql.CallLike("ROUND_EVEN", value), to),
        _ when value.Type.IsNumber() || Type.GetTypeCode(value.Type) is TypeCode.Boolean or TypeCode.String or TypeCode.Char =>
            Differs(value.Type, to) ? Cast(sql, value, to) : sql.Cast(value, to),
        _ => null,
    };
}
