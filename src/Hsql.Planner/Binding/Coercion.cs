using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>The implicit conversions that make operands fit together.</summary>
internal static class Coercion
{
    public static BoundExpression To(this BoundExpression value, SqlType type, SyntaxNode place)
    {
        RequireConversion(value.Type, type, place);
        return value.To(type);
    }

    public static void RequireConversion(SqlType source, SqlType target, SyntaxNode place, string purpose = "")
    {
        if (source.Kind != SqlKind.Null && !SqlConvert.CanConvert(source.Kind, target.Kind))
        {
            throw place.Error(SqlError.InvalidConversion, $"{source} cannot be converted to {target}{purpose}.");
        }
    }

    /// <summary>The type that can hold the values of all, as the branches of a CASE or the sides of a UNION need.</summary>
    public static SqlType CommonType(IEnumerable<SqlType> types, SyntaxNode place) => types.Aggregate((left, right) =>
        SqlTypes.Common(left, right) ?? throw place.Error(SqlError.WrongDataType, $"{left} and {right} have no common type."));

    public static void RequireSameWidth(IEnumerable<int> widths, SyntaxNode place, string parts)
    {
        if (widths.Distinct().Take(2).ToArray() is [var first, var other])
        {
            throw place.Error(SqlError.ColumnCountMismatch, $"The {parts} differ in their number of columns: {first} and {other}.");
        }
    }

    public static SqlType ComparisonType(SqlType left, SqlType right, SyntaxNode place) =>
        SqlTypes.ForComparison(left, right) ?? throw place.Error(SqlError.WrongDataType, $"{left} cannot be compared with {right}.");

    /// <summary>Numbers compare across kinds, so they are left as they are and an index on them stays usable.</summary>
    public static BoundExpression ComparedAs(this BoundExpression value, SqlType type) =>
        value.Type.Kind.IsNumber() && type.Kind.IsNumber() ? value : value.To(type);

    public static BoundComparison Compare(ComparisonOperator op, BoundExpression left, BoundExpression right, SyntaxNode place)
    {
        var type = ComparisonType(left.Type, right.Type, place);
        return new(op, type.Collation, [left.ComparedAs(type), right.ComparedAs(type)]);
    }

    /// <summary>Builds an expression that may use <paramref name="value"/> several times, though it is evaluated once.</summary>
    public static BoundExpression Reusing(BoundExpression value, Func<BoundExpression, BoundExpression> body) =>
        value.IsLeaf ? body(value) : new BoundLet([value, body(new BoundSubject(value.Type))]);
}
