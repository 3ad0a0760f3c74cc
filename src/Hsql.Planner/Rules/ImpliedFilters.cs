using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>
/// Adds to an OR across tables what it implies for each alone, so that rows are dropped before the join:
/// <c>(t.a = 1 AND u.b = 2) OR (t.a = 3 AND u.b = 4)</c> implies <c>t.a = 1 OR t.a = 3</c>.
/// </summary>
internal static class ImpliedFilters
{
    public static PlanNode Apply(PlanNode plan) => plan.Rewrite(node => node is FilterNode { Inputs: [JoinNode] } or LogicalJoin
        ? node.MapExpressions(condition => Strengthen(condition, node))
        : node);

    private static BoundExpression Strengthen(BoundExpression condition, PlanNode node)
    {
        var conjuncts = Conjuncts.Split(condition);
        var choices = conjuncts.FindAll(conjunct => conjunct is BoundJunction { IsAnd: false, IsVolatile: false });
        if (choices.Count == 0)
        {
            return condition;
        }

        var tables = node.Inputs.SelectMany(Joined).Select(input => input.Columns.ToHashSet()).ToList();
        return Conjuncts.Combine([.. conjuncts, .. choices.SelectMany(choice => Implied(choice, tables))])!;
    }

    private static IEnumerable<PlanNode> Joined(PlanNode node)
    {
        StackGuard.Check();
        return node is JoinNode ? [.. node.Inputs.SelectMany(Joined)] : [node];
    }

    private static IEnumerable<BoundExpression> Implied(BoundExpression choice, List<HashSet<PlanColumn>> tables)
    {
        var read = tables.FindAll(table => table.Overlaps(choice.GetColumns()));
        return read.Count < 2 ? [] : read.Select(table => Restrict(choice, table)).OfType<BoundExpression>();
    }

    /// <summary>A condition on the table alone that is true whenever this one is, or null where there is none.</summary>
    internal static BoundExpression? Restrict(BoundExpression condition, HashSet<PlanColumn> table)
    {
        StackGuard.Check();
        if (condition is not BoundJunction junction)
        {
            var isOwn = condition.GetColumns().Any() && table.IsSupersetOf(condition.GetColumns());
            return isOwn && IsCheap(condition) ? condition : null;
        }

        var parts = junction.Operands.Select(operand => Restrict(operand, table)).OfType<BoundExpression>().ToList();

        // Tests of parameters come along, since they may guard the rest.
        var guards = junction.Operands.Where(operand => parts.Count > 0 && !operand.GetColumns().Any() && IsCheap(operand));
        return junction.IsAnd ? Conjuncts.Combine([.. guards, .. parts])
            : parts.Count == junction.Operands.Length ? junction with { Operands = [.. parts] }
            : null;
    }

    private static bool IsCheap(BoundExpression condition) => !condition.HasSubquery() && condition.IsTotal();
}
