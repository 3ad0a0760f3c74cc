using System.Linq.Expressions;
using System.Reflection;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary><see cref="Math"/>, <see cref="MathF"/>, and the same methods on the number types.</summary>
internal sealed class MathTranslator(ISqlExpressionFactory sql) : IMethodCallTranslator
{
    public SqlExpression? Translate(
        SqlExpression? instance, MethodInfo method, IReadOnlyList<SqlExpression> arguments,
            IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        var owner = method.DeclaringType;
        if (!(owner == typeof(Math) || owner == typeof(MathF) || owner?.IsNumber() == true)
            || instance is not null
            || arguments is [] || !arguments[0].Type.IsNumber()
            || !arguments.All(argument => argument.IsPlain()))
        {
            return null;
        }

        var type = method.ReturnType;
        var result = (method.Name, arguments) switch
        {
            (nameof(Math.Round), [var number, ..]) => Round(type, number, [.. arguments.Skip(1)]),
            (nameof(Math.Log), [var number, var logBase]) =>
                sql.Compute(sql.Call("LN", type, number), ExpressionType.Divide, sql.Call("LN", type, logBase), type),
            (nameof(Math.Clamp), [var number, var least, var most]) =>
                sql.Call("LEAST", type, sql.Call("GREATEST", type, number, least), most),
            (nameof(Math.Max), [_, _]) => sql.Call("GREATEST", type, [.. arguments]),
            (nameof(Math.Min), [_, _]) => sql.Call("LEAST", type, [.. arguments]),
            (nameof(double.IsNaN), [var number]) => NotANumber.Test(sql, number),
            (nameof(Math.Pow), [_, _]) => sql.Call("POWER", type, [.. arguments]),
            (nameof(Math.Atan2), [_, _]) => sql.Call("ATAN2", type, [.. arguments]),
            (nameof(decimal.Divide), [var left, var right]) => sql.Call("DIVIDE", type, left, right),
            (nameof(Math.Log2) or nameof(Math.Log10), _) when type.IsInteger() => null,
            (_, [var number]) when FunctionOf(method.Name) is { } name => sql.Call(name, type, number),
            _ => null,
        };
        return result is not null && type == typeof(float) ? sql.Call("TO_FLOAT32", type, result) : result;
    }

    private static string? FunctionOf(string method) => method switch
    {
        "Abs" or "Ceiling" or "Floor" or "Truncate" or "Sign" or "Sqrt" or "Cbrt" or "Exp" or "Log2" or "Log10"
            or "Sin" or "Cos" or "Tan" or "Asin" or "Acos" or "Atan"
            or "Sinh" or "Cosh" or "Tanh" or "Asinh" or "Acosh" or "Atanh" => method.ToUpperInvariant(),
        nameof(Math.Log) => "LN",
        nameof(double.DegreesToRadians) => "RADIANS",
        nameof(double.RadiansToDegrees) => "DEGREES",
        _ => null,
    };

    private SqlExpression? Round(Type type, SqlExpression number, SqlExpression[] rest)
    {
        var hasMode = rest is [.., var last] && last.Type == typeof(MidpointRounding);
        var name = !hasMode ? "ROUND_EVEN" : (rest[^1] as SqlConstantExpression)?.Value switch
        {
            MidpointRounding.ToEven => "ROUND_EVEN",
            MidpointRounding.AwayFromZero => "ROUND_AWAY",
            MidpointRounding.ToZero => "TRUNCATE",
            _ => null,
        };
        return name is null ? null : sql.Call(name, type, [number, .. hasMode ? rest[..^1] : rest]);
    }
}
