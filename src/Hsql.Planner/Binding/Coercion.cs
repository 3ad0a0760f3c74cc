using System.Globalization;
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
        SqlTypes.Common(AsTextBeside(left, right), AsTextBeside(right, left))
            ?? throw place.Error(SqlError.WrongDataType, $"{left} and {right} have no common type."));

    /// <summary>The same for values. Beside numbers, a quoted number or a text parameter counts as a number.</summary>
    public static SqlType CommonType(IReadOnlyList<BoundExpression> values, SyntaxNode place)
    {
        var number = values.FirstOrDefault(value => value.Type.Kind.IsNumber())?.Type;
        return CommonType(values.Select(value => number is not null && MayStandForNumber(value) ? number : value.Type), place);
    }

    /// <summary>
    /// As in 1.8, a given number that is compared with stored text is text: <c>zip = 1234</c> works whatever else zip holds.
    /// </summary>
    public static BoundExpression ComparedWith(this BoundExpression value, BoundExpression other) =>
        value.Type.Kind.IsNumber() && other.Type.Kind == SqlKind.Text && IsGiven(value)
            && !IsGiven(other) ? value.To(SqlType.VarChar) : value;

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
        (left, right) = (left.ComparedWith(right), right.ComparedWith(left));
        var type = ComparisonType(left.Type, right.Type, place);
        return new(op, type.Collation, [left.ComparedAs(type), right.ComparedAs(type)]);
    }

    /// <summary>Builds an expression that may use <paramref name="value"/> several times, though it is evaluated once.</summary>
    public static BoundExpression Reusing(BoundExpression value, Func<BoundExpression, BoundExpression> body) =>
        value.IsLeaf ? body(value) : new BoundLet([value, body(new BoundSubject(value.Type))]);

    // Text can hold any number, but not the other way round.
    private static SqlType AsTextBeside(SqlType type, SqlType other) =>
        type.Kind.IsNumber() && other.Kind == SqlKind.Text ? SqlType.VarChar : type;

    private static bool IsGiven(BoundExpression value) =>
        value.Walk().All(part => part is not (BoundColumn or BoundSubject or BoundSubquery));

    private static bool MayStandForNumber(BoundExpression value) => value.Type.Kind == SqlKind.Text && (value is BoundParameter
        || (value is BoundConstant { Value: { IsNull: false } text }
            && decimal.TryParse(text.AsText, CultureInfo.InvariantCulture, out _)));
}
