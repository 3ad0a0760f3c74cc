using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Moves NOT inwards until it vanishes into a comparison, which an index or a batch kernel can then serve.</summary>
internal static class NegationPushDown
{
    public static PlanNode Apply(PlanNode plan) => plan.MapAllExpressions(Keep);

    private static BoundExpression Keep(BoundExpression expression)
    {
        StackGuard.Check();
        return expression is BoundNot ? Negate(expression.Operands[0]) : expression.MapOperands(Keep);
    }

    private static BoundExpression Negate(BoundExpression condition) => condition switch
    {
        BoundNot => Keep(condition.Operands[0]),
        BoundJunction junction => (junction with { IsAnd = !junction.IsAnd }).MapOperands(Negate),
        BoundComparison test => Keep(test with { Operator = test.Operator.Negate() }),
        BoundIsNull test => Keep(test with { IsNegated = !test.IsNegated }),
        _ => new BoundNot([Keep(condition)]),
    };
}
