using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>In SQL, NaN equals itself and is above every number. In C#, only <c>!=</c> holds for it.</summary>
internal static class NotANumber
{
    public static SqlExpression Test(ISqlExpressionFactory sql, SqlExpression number) =>
        sql.ApplyDefaultTypeMapping(sql.Function("IS_NAN", [number], nullable: false, [false], typeof(bool)));

    /// <summary>Adds a test to a comparison that NaN could pass or fail wrongly.</summary>
    public static SqlExpression Guard(ISqlExpressionFactory sql, SqlBinaryExpression comparison)
    {
        var (left, right) = (comparison.Left, comparison.Right);
        var suspect = comparison.OperatorType switch
        {
            ExpressionType.GreaterThan or ExpressionType.GreaterThanOrEqual => left,
            ExpressionType.LessThan or ExpressionType.LessThanOrEqual => right,
            ExpressionType.Equal or ExpressionType.NotEqual when IsPossible(left) => right,
            _ => null,
        };
        return suspect is null || !IsPossible(suspect) ? comparison
            : comparison.OperatorType == ExpressionType.NotEqual ? sql.OrElse(comparison, Test(sql, suspect))
            : sql.AndAlso(comparison, sql.Not(Test(sql, suspect)));
    }

    private static bool IsPossible(SqlExpression value) => (value.Type == typeof(double) || value.Type == typeof(float)) && value switch
    {
        SqlConstantExpression constant => constant.Value is double.NaN or float.NaN,
        SqlUnaryExpression { OperatorType: ExpressionType.Convert } cast => IsPossible(cast.Operand) || cast.Operand.Type == typeof(string),
        _ => value.IsPlain(),
    };
}
