using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Drops the columns that nothing above reads, so that they are neither fetched nor copied.</summary>
internal static class ColumnPruning
{
    public static PlanNode Apply(PlanNode plan) => Prune(plan, [.. plan.Columns]);

    // One set serves the whole walk: a node adds only columns of its own inputs, or of inputs that are already done.
    private static PlanNode Prune(PlanNode node, HashSet<PlanColumn> needed)
    {
        ImmutableArray<PlanColumn> kept = [.. node.Columns.Where(needed.Contains)];
        var narrowed = node switch
        {
            ProjectNode project =>
                project with { Values = [.. project.Values.Where((_, i) => needed.Contains(node.Columns[i]))], Columns = kept },
            WindowNode window => window with { Calls = [.. window.Calls.Where(call => needed.Contains(call.Result))], Columns = kept },
            TableNode or TableFunctionNode or FilterNode or JoinNode or SortNode => node with { Columns = kept },
            _ => node,
        };
        needed.UnionWith(narrowed.GetExpressions().SelectMany(expression => expression.GetColumns()));
        needed.UnionWith(node switch
        {
            SortNode sort => sort.Keys.Select(key => key.Column),
            LateralJoinNode join => join.Correlations,
            WindowNode window => window.Partition.Concat(window.Order).Select(key => key.Column),
            UnionAllNode or SetMatchNode or RecursionNode => node.Inputs.SelectMany(input => input.Columns),
            _ => [],
        });
        var pruned = narrowed.MapInputs(input => Prune(input, needed));
        return pruned is LimitNode or LookupNode ? pruned with { Columns = pruned.Inputs[0].Columns } : pruned;
    }
}
