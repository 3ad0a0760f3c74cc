using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>
/// Moves each condition as near to the tables as it can go, and makes an outer join inner where a condition drops its padding.
/// </summary>
internal static class FilterPushDown
{
    public static PlanNode Apply(PlanNode plan) => Push(plan, []);

    private static PlanNode Push(PlanNode node, List<BoundExpression> conjuncts)
    {
        StackGuard.Check();
        switch (node)
        {
            case FilterNode filter:
                conjuncts.InsertRange(0, Conjuncts.Split(filter.Condition));
                var pinned = conjuncts.Extract(conjunct => conjunct.IsVolatile);
                return Push(filter.Inputs[0], conjuncts).Where(pinned);
            case LogicalJoin join:
                return PushIntoJoin(join, conjuncts);
            case LateralJoinNode:
                var right = node.Inputs[1].Columns.ToHashSet();
                var left = Push(node.Inputs[0], conjuncts.Extract(conjunct => !right.Overlaps(conjunct.GetColumns())));
                return (node with { Inputs = [left, Apply(node.Inputs[1])] }).Where(conjuncts);
            case ProjectNode project:
                return PushThrough(project, project.Definitions, conjuncts);
            case AggregateNode { Keys.IsEmpty: false } groups:
                var keys = groups.Columns.Zip(groups.Keys).Where(key => EqualMeansIdentical(key.First.Type));
                return PushThrough(groups, keys.ToDictionary(), conjuncts);
            case WindowNode window:
                var partition = window.Partition.Select(key => key.Column).Where(column => EqualMeansIdentical(column.Type));
                var whole = partition.Distinct().ToDictionary(column => column, BoundExpression (column) => new BoundColumn(column));
                return PushThrough(window, whole, conjuncts);
            case UnionAllNode:
                return node.MapInputs(input => Push(input, Substitute(conjuncts, ByPosition(node, input))));
            case SortNode { Window: null }:
                return node.MapInputs(input => Push(input, conjuncts));
            default:
                return node.MapInputs(Apply).Where(conjuncts);
        }
    }

    // Otherwise a condition could tell apart the rows of one group, such as 'a' and 'A', or 1.0 and 1.00.
    private static bool EqualMeansIdentical(SqlType type) =>
        type.Kind.OrdersByBits() || (type.Kind == SqlKind.Text && type.Collation.IsOrdinal);

    private static Dictionary<PlanColumn, BoundExpression> ByPosition(PlanNode node, PlanNode input) =>
        node.Columns.Zip(input.Columns.Select(BoundExpression (column) => new BoundColumn(column))).ToDictionary();

    private static List<BoundExpression> Substitute(List<BoundExpression> conjuncts, Dictionary<PlanColumn, BoundExpression> values) =>
        conjuncts.ConvertAll(conjunct => conjunct.Substitute(values));

    // Only plain values are substituted, so that nothing is computed twice.
    private static PlanNode PushThrough(PlanNode node, Dictionary<PlanColumn, BoundExpression> definitions, List<BoundExpression> conjuncts)
    {
        var computed = node.Columns.Where(column => definitions.GetValueOrDefault(column) is not { IsLeaf: true }).ToHashSet();
        var movable = conjuncts.Extract(conjunct => !computed.Overlaps(conjunct.GetColumns()));
        return node.MapInputs(input => Push(input, Substitute(movable, definitions))).Where(conjuncts);
    }

    private static PlanNode PushIntoJoin(LogicalJoin join, List<BoundExpression> above)
    {
        HashSet<PlanColumn> left = [.. join.Inputs[0].Columns], right = [.. join.Inputs[1].Columns];
        var preserved = OuterJoinReduction.Surviving(join, above);
        var (keepsLeft, keepsRight) = (preserved.HasFlag(JoinSides.Left), preserved.HasFlag(JoinSides.Right));
        var on = Conjuncts.Split(join.Condition);

        // A condition from above cannot enter a side that is padded, and one from ON cannot enter a side that is preserved.
        List<BoundExpression> TakeFor(bool isPadded, bool isPreserved, HashSet<PlanColumn> otherSide) =>
        [
            .. on.Extract(conjunct => !isPreserved && !conjunct.IsVolatile && !otherSide.Overlaps(conjunct.GetColumns())),
            .. above.Extract(conjunct => !isPadded && !otherSide.Overlaps(conjunct.GetColumns())),
        ];

        var first = Push(join.Inputs[0], TakeFor(keepsRight, keepsLeft, right));
        var second = Push(join.Inputs[1], TakeFor(keepsLeft, keepsRight, left));
        on.AddRange(above.Extract(_ => !keepsLeft && !keepsRight));
        return new LogicalJoin(preserved, Conjuncts.Combine(on), join.Columns, [first, second]).Where(above);
    }
}
