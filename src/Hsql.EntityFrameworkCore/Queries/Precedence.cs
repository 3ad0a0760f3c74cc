using System.Linq.Expressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries;

/// <summary>How tightly the SQL of an expression binds.</summary>
internal static class Precedence
{
    public const int Comparison = 4;

    private const int Or = 1;
    private const int And = 2;
    private const int Not = 3;
    private const int Concatenation = 5;
    private const int Sum = 6;
    private const int Product = 7;
    private const int Sign = 8;
    private const int Whole = 9;

    public static int Of(SqlExpression expression) => expression switch
    {
        SqlBinaryExpression binary when BitFunction(binary) is null => binary.OperatorType switch
        {
            ExpressionType.OrElse or ExpressionType.Or => Or,
            ExpressionType.AndAlso or ExpressionType.And => And,
            ExpressionType.Add when IsConcatenation(binary) => Concatenation,
            ExpressionType.Add or ExpressionType.Subtract => Sum,
            ExpressionType.Multiply or ExpressionType.Divide or ExpressionType.Modulo => Product,
            _ => Comparison,
        },
        SqlUnaryExpression { OperatorType: ExpressionType.Not } not when not.Type == typeof(bool) => Not,
        SqlUnaryExpression { OperatorType: ExpressionType.Negate } => Sign,
        SqlUnaryExpression { OperatorType: ExpressionType.Equal or ExpressionType.NotEqual } or LikeExpression or InExpression =>
            Comparison,
        _ => Whole,
    };

    public static bool NeedsParentheses(SqlExpression outer, SqlExpression inner) => (Of(outer), Of(inner)) switch
    {
        // Two signs in a row would start a comment.
        (Sign, _) => inner is not ColumnExpression,
        (Or, And) => true,

        // Flat chains add nothing to a statement's depth, which is limited.
        (Or, Or) or (And, And) or (Concatenation, Concatenation) => false,
        (Sum, Sum) or (Product, Product) => ReferenceEquals(((SqlBinaryExpression)outer).Right, inner),
        var (outside, inside) => outside >= inside,
    };

    public static bool IsConcatenation(SqlBinaryExpression binary) => binary.StoredType() == typeof(string);

    /// <summary>The function that stands for a bitwise operator on integers, or null for any other operator.</summary>
    public static string? BitFunction(SqlBinaryExpression binary) => binary.StoredType() == typeof(bool) ? null : binary.OperatorType switch
    {
        ExpressionType.And => "BITAND",
        ExpressionType.Or => "BITOR",
        ExpressionType.ExclusiveOr => "BITXOR",
        _ => null,
    };
}
