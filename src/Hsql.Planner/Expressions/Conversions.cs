namespace Hsql.Planner.Expressions;

/// <summary>Wraps expressions in the implicit conversions that they need.</summary>
internal static class Conversions
{
    /// <summary>The value in the type's kind. The conversion must exist.</summary>
    public static BoundExpression To(this BoundExpression value, SqlType type) => value.UsedAs(type) switch
    {
        _ when value.Type.Kind == type.Kind => value,
        BoundConstant or BoundParameter when value.Type.Kind == SqlKind.Null => BoundConstant.NullOf(type),
        _ => new BoundCast(type, IsExplicit: false, [value]),
    };

    /// <summary>Notes the type that a parameter is used as. Its first use counts.</summary>
    public static BoundExpression UsedAs(this BoundExpression value, SqlType type)
    {
        if (value is BoundParameter { Inferred: { } types } parameter && types[parameter.Index].Kind == SqlKind.Null)
        {
            types[parameter.Index] = type;
        }

        return value;
    }

    /// <summary>
    /// The same where any number would do. A client converts a value to its parameter's type, so that must keep a fraction:
    /// it is NUMERIC, unless the result is approximate anyway.
    /// </summary>
    public static BoundExpression UsedLike(this BoundExpression value, SqlType type) =>
        value.UsedAs(type.Kind.IsNumber() && type.Kind != SqlKind.Double ? SqlType.Numeric : type);

    /// <summary>Whether equal values of the two types have equal hash codes.</summary>
    public static bool HashAlike(SqlType left, SqlType right) =>
        left.Kind == right.Kind || (left.Kind.IsInteger() && right.Kind.IsInteger());

    /// <summary>The value in a form that can be looked up among values of the type.</summary>
    public static BoundExpression ToKey(this BoundExpression value, SqlType type) => HashAlike(value.Type, type) ? value : value.To(type);
}
