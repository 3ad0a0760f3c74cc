using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Drops the columns that nothing above reads, so that they are neither fetched nor copied.</summary>
internal static class ColumnPruning
{
    public static PlanNode Apply(PlanNode plan) => Prune(plan, [.. plan.Columns], []);

    // One set serves the whole walk: a node adds only columns of its own inputs, or of inputs that are already done.
    private static PlanNode Prune(PlanNode node, HashSet<PlanColumn> needed, Dictionary<SharedQuery, SharedQuery> parts)
    {
        if (node is SharedScanNode { Query: { IsPart: true } whole } scan)
        {
            // The join above both readers has already asked for all that either needs.
            var part = parts.GetValueOrDefault(whole)
                ?? new SharedQuery(whole.Name, Prune(whole.Plan, needed, parts), []) { IsPart = true };
            return scan with { Query = parts[whole] = part, Columns = part.Plan.Columns };
        }

        ImmutableArray<PlanColumn> kept = [.. node.Columns.Where(needed.Contains)];
        var narrowed = node switch
        {
            ProjectNode project =>
                project with { Values = [.. project.Values.Where((_, i) => needed.Contains(node.Columns[i]))], Columns = kept },
            WindowNode window => window with { Calls = [.. window.Calls.Where(call => needed.Contains(call.Result))], Columns = kept },
            TableNode or TableFunctionNode or FilterNode or JoinNode or SortNode => node with { Columns = kept },
            UnionAllNode when kept.Length < node.Columns.Length => node.MapInputs(input => Narrow(input, node, needed)) with
            {
                Columns = kept,
            },
            _ => node,
        };
        needed.UnionWith(narrowed.GetExpressions().SelectMany(expression => expression.GetColumns()));
        needed.UnionWith(node switch
        {
            SortNode sort => sort.Keys.Select(key => key.Column),
            LateralJoinNode join => join.Correlations,
            WindowNode window => window.Partition.Concat(window.Order).Select(key => key.Column),
            UnionAllNode or SetMatchNode or RecursionNode => narrowed.Inputs.SelectMany(input => input.Columns),
            _ => [],
        });
        var pruned = narrowed.MapInputs(input => Prune(input, needed, parts));
        return pruned is LimitNode or LookupNode ? pruned with { Columns = pruned.Inputs[0].Columns } : pruned;
    }

    private static ProjectNode Narrow(PlanNode input, PlanNode union, HashSet<PlanColumn> needed)
    {
        IEnumerable<T> Kept<T>(ImmutableArray<T> items) => items.Where((_, i) => needed.Contains(union.Columns[i]));

        return input is ProjectNode project
            ? project with { Values = [.. Kept(project.Values)], Columns = [.. Kept(project.Columns)] }
            : input.Select(Kept(input.Columns).Select(column => new BoundColumn(column))) with { EstimatedRows = input.EstimatedRows };
    }
}
