using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Stops an outer join from padding rows that a filter or another join above it would drop.</summary>
internal static class OuterJoinReduction
{
    public static PlanNode Apply(PlanNode plan) => Reduce(plan, []);

    /// <summary>The sides whose rows without a partner can meet the conditions.</summary>
    public static JoinSides Surviving(LogicalJoin join, List<BoundExpression> above)
    {
        JoinSides Kept(JoinSides side, PlanNode padded) =>
            join.Preserved.HasFlag(side) && padded.Columns.ToHashSet() is var columns && !above.Exists(test => RejectsNulls(test, columns))
                ? side
                : JoinSides.None;

        return Kept(JoinSides.Left, join.Inputs[1]) | Kept(JoinSides.Right, join.Inputs[0]);
    }

    private static PlanNode Reduce(PlanNode node, List<BoundExpression> above)
    {
        StackGuard.Check();
        if (node is not LogicalJoin join)
        {
            return node.MapInputs(input => Reduce(input, node is FilterNode filter ? [.. above, filter.Condition] : []));
        }

        var preserved = Surviving(join, above);
        PlanNode Side(JoinSides side, PlanNode input) =>
            Reduce(input, preserved.HasFlag(side) || join.Condition is null ? above : [.. above, join.Condition]);

        return join with { Preserved = preserved, Inputs = [Side(JoinSides.Left, join.Inputs[0]), Side(JoinSides.Right, join.Inputs[1])] };
    }

    /// <summary>Whether the condition cannot be true when all of the columns are NULL.</summary>
    private static bool RejectsNulls(BoundExpression condition, HashSet<PlanColumn> columns)
    {
        StackGuard.Check();
        return condition switch
        {
            BoundJunction { IsAnd: true } => condition.Operands.Any(operand => RejectsNulls(operand, columns)),
            BoundJunction => condition.Operands.All(operand => RejectsNulls(operand, columns)),
            BoundIsNull { IsNegated: true } or BoundInList or BoundAny => BecomesNull(condition.Operands[0], columns),
            _ => BecomesNull(condition, columns),
        };
    }

    private static bool BecomesNull(BoundExpression value, HashSet<PlanColumn> columns)
    {
        StackGuard.Check();
        return value switch
        {
            BoundColumn reference => columns.Contains(reference.Column),
            BoundInList => BecomesNull(value.Operands[0], columns),
            BoundComparison or BoundArithmetic or BoundNegation or BoundCast or BoundConcatenation or BoundLike or BoundNot =>
                value.Operands.Any(operand => BecomesNull(operand, columns)),
            _ => false,
        };
    }
}
