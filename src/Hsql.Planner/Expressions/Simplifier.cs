using Hsql.Ado;

namespace Hsql.Planner.Expressions;

/// <summary>Computes operators on constants, and drops the parts of AND, OR, CASE and COALESCE that cannot matter.</summary>
/// <remarks>Function calls are left to execution, which computes whatever is constant once a run, and only if it is reached.</remarks>
internal static class Simplifier
{
    public static BoundExpression Simplify(BoundExpression expression) => expression.Rewrite(Fold);

    private static BoundExpression Fold(BoundExpression expression) => expression switch
    {
        BoundJunction junction => FoldJunction(junction),
        BoundCase => FoldCase(expression),
        BoundCoalesce => FoldCoalesce(expression),
        BoundLet { Operands: [BoundConstant value, var body] } => Simplify(WithSubject(body, value)),
        BoundComparison { Operands: [BoundConstant { Value.IsNull: true }, _] or [_, BoundConstant { Value.IsNull: true }] } =>
            BoundConstant.NullOf(SqlType.Boolean),
        { Operands: [BoundConstant only] } => TryCompute(expression, only.Value, default),
        { Operands: [BoundConstant left, BoundConstant right] } => TryCompute(expression, left.Value, right.Value),
        _ => expression,
    };

    private static BoundExpression TryCompute(BoundExpression expression, in SqlValue first, in SqlValue second)
    {
        try
        {
            SqlValue? value = expression switch
            {
                BoundCast cast => cast.IsExplicit ? SqlConvert.Cast(first, cast.Type) : SqlConvert.To(first, cast.Type.Kind),
                BoundArithmetic arithmetic => SqlArithmetic.Apply(arithmetic.Operator, first, second, arithmetic.Type),
                BoundNegation => first.IsNull ? first : SqlArithmetic.Negate(first),
                BoundComparison test => SqlValue.From(test.Operator.Holds(SqlOrder.Compare(first, second, test.Collation))),
                BoundIsNull test => SqlValue.From(first.IsNull != test.IsNegated),
                BoundNot => first.IsNull ? first : SqlValue.From(!first.AsBoolean),
                _ => null,
            };
            return value is { } known ? new BoundConstant(known, expression.Type) : expression;
        }
        catch (HsqlException)
        {
            // The error belongs to execution, which may never come to this expression.
            return expression;
        }
    }

    // A nested BoundLet has a subject of its own, and never reads this one.
    private static BoundExpression WithSubject(BoundExpression body, BoundConstant value) => body switch
    {
        BoundSubject => value,
        BoundLet => body,
        _ => body.MapOperands(operand => WithSubject(operand, value)),
    };

    private static BoundExpression FoldCase(BoundExpression choice)
    {
        List<BoundExpression> live = [];
        var i = 0;
        for (; i < choice.Operands.Length - 1 && choice.Operands[i] is not BoundConstant { Value.AsBoolean: true }; i += 2)
        {
            live.AddRange(choice.Operands[i] is BoundConstant ? [] : choice.Operands.AsSpan(i, 2));
        }

        return Narrow(choice, [.. live, choice.Operands[Math.Min(i + 1, choice.Operands.Length - 1)]]);
    }

    private static BoundExpression FoldCoalesce(BoundExpression choice)
    {
        var live = choice.Operands.Where(operand => operand is not BoundConstant { Value.IsNull: true }).ToList();
        var last = live.FindIndex(operand => operand is BoundConstant);
        return live.Count == 0 ? BoundConstant.NullOf(choice.Type) : Narrow(choice, last < 0 ? live : live[..(last + 1)]);
    }

    // The result keeps the type of the whole, whose collation and scale may differ from those of the branch that is left.
    private static BoundExpression Narrow(BoundExpression choice, List<BoundExpression> operands) => operands switch
    {
        [BoundConstant only] => new BoundConstant(only.Value, choice.Type),
        _ => choice with { Operands = [.. operands] },
    };

    private static BoundExpression FoldJunction(BoundJunction junction)
    {
        List<BoundExpression> operands = [];
        foreach (var operand in junction.Operands)
        {
            if (operand is not BoundConstant { Value: { IsNull: false } value })
            {
                operands.AddRange(operand is BoundJunction nested && nested.IsAnd == junction.IsAnd ? nested.Operands : [operand]);
            }
            else if (value.AsBoolean != junction.IsAnd)
            {
                return operand;
            }
        }

        return operands switch
        {
            [] => BoundConstant.Of(junction.IsAnd),
            [var only] => only,
            _ => junction with { Operands = [.. operands] },
        };
    }
}
