using System.Reflection;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>LINQ's operators on a byte array.</summary>
internal sealed class BytesTranslator(ISqlExpressionFactory sql) : IMethodCallTranslator
{
    public static SqlExpression? ElementAt(ISqlExpressionFactory sql, SqlExpression bytes, SqlExpression index) => bytes.IsPlain()
        ? sql.Function("GET_BYTE", [bytes, sql.Position(index)], nullable: true, [false, false], typeof(byte))
        : null;

    public SqlExpression? Translate(
        SqlExpression? instance, MethodInfo method, IReadOnlyList<SqlExpression> arguments,
            IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        if (method.DeclaringType != typeof(Enumerable) || arguments[0].Type != typeof(byte[]) || !arguments[0].IsPlain())
        {
            return null;
        }

        return (method.Name, arguments) switch
        {
            (nameof(Enumerable.First), [var bytes]) => ElementAt(sql, bytes, sql.Constant(0)),
            (nameof(Enumerable.ElementAt), [var bytes, var index]) when index.Type == typeof(int) => ElementAt(sql, bytes, index),
            (nameof(Enumerable.Any), [var bytes]) => sql.GreaterThan(sql.Call("LENGTH", typeof(int), bytes), sql.Constant(0)),
            (nameof(Enumerable.Contains), [var bytes, var item]) =>
                sql.GreaterThan(sql.Call("POSITION", typeof(int), sql.Call("TO_BYTE", typeof(byte[]), item), bytes), sql.Constant(0)),
            _ => null,
        };
    }
}
