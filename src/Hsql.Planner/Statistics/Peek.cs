using Hsql.Ado;
using Hsql.Planner.Expressions;

namespace Hsql.Planner.Statistics;

/// <summary>Works out, before a statement runs, the values that depend only on its parameters.</summary>
internal static class Peek
{
    public static bool IsPossible(BoundExpression value)
    {
        StackGuard.Check();
        return value is BoundConstant or BoundParameter
            || (value is BoundCast or BoundArithmetic or BoundNegation or BoundConcatenation { Type.Kind: SqlKind.Text }
                && value.Operands.All(IsPossible));
    }

    /// <summary>The value of an expression for which it <see cref="IsPossible"/>. An error gives NULL: it belongs to execution.</summary>
    public static SqlValue At(BoundExpression value, ReadOnlySpan<SqlValue> parameters) => value switch
    {
        BoundParameter parameter => parameters[parameter.Index],
        BoundConstant constant => constant.Value,
        _ => Compute(value, parameters),
    };

    private static SqlValue Compute(BoundExpression value, ReadOnlySpan<SqlValue> parameters)
    {
        try
        {
            StackGuard.Check();
            var first = At(value.Operands[0], parameters);
            return first.IsNull ? first : value switch
            {
                BoundCast cast => cast.IsExplicit ? SqlConvert.Cast(first, cast.Type) : SqlConvert.To(first, cast.Type.Kind),
                BoundArithmetic sum => SqlArithmetic.Apply(sum.Operator, first, At(sum.Operands[1], parameters), sum.Type),
                BoundNegation => SqlArithmetic.Negate(first),
                _ => Concatenate(first, value.Operands.AsSpan()[1..], parameters),
            };
        }
        catch (HsqlException)
        {
            return SqlValue.Null;
        }
    }

    private static SqlValue Concatenate(SqlValue text, ReadOnlySpan<BoundExpression> rest, ReadOnlySpan<SqlValue> parameters)
    {
        for (var i = 0; i < rest.Length && !text.IsNull; i++)
        {
            text = At(rest[i], parameters) is { IsNull: false } next ? SqlValue.From($"{text}{next}") : SqlValue.Null;
        }

        return text;
    }
}
