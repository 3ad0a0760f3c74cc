using Hsql.Ado;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Computes operators on constants, and drops the parts of AND and OR that cannot matter.</summary>
/// <remarks>Function calls are left to execution, which computes whatever is constant once a run, and only if it is reached.</remarks>
internal static class ConstantFolding
{
    public static PlanNode Apply(PlanNode plan) => plan.MapAllExpressions(expression => expression.Rewrite(Fold));

    private static BoundExpression Fold(BoundExpression expression) => expression switch
    {
        BoundJunction junction => FoldJunction(junction),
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
