using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Binding;

/// <summary>Works out what holds for every row of a result. Clients turn these facts into constraints, so a doubt means no.</summary>
internal static class ResultDescription
{
    public static QueryPlan Describe(BoundSource query)
    {
        var neverNull = NeverNull(query.Plan).ToHashSet();
        var key = SelectedKey(query.Plan);
        var columns = query.Plan.Columns.Zip(query.Names, (column, name) => new OutputColumn(
            name,
            column.Type,
            IsNullable: !neverNull.Contains(column),
            IsKey: column.Table is not null && key.Contains(column.Ordinal),
            column.Table,
            column.Table?.Columns[column.Ordinal]));
        return new QueryPlan(query.Plan, [.. columns]);
    }

    private static IReadOnlyList<int> SelectedKey(PlanNode plan)
    {
        var source = plan;
        while (source is ProjectNode or FilterNode or SortNode or LimitNode)
        {
            source = source.Inputs[0];
        }

        var key = (source as TableNode)?.Table.Indexes.FirstOrDefault(index => index.IsPrimaryKey)?.Columns ?? [];
        return key.All(ordinal => plan.Columns.Any(column => column.Table is not null && column.Ordinal == ordinal)) ? key : [];
    }

    private static List<PlanColumn> NeverNull(PlanNode node)
    {
        StackGuard.Check();
        return node switch
        {
            TableNode scan => [.. scan.Columns.Where(column => !scan.Table.Columns[column.Ordinal].IsNullable)],
            FilterNode or SortNode or LimitNode => NeverNull(node.Inputs[0]),
            JoinNode join =>
            [
                .. join.Preserved.HasFlag(JoinSides.Right) ? [] : NeverNull(join.Inputs[0]),
                .. join.Preserved.HasFlag(JoinSides.Left) ? [] : NeverNull(join.Inputs[1]),
            ],
            ProjectNode project => NeverNull(project, project.Values),
            AggregateNode groups =>
            [
                .. NeverNull(groups, groups.Keys),
                .. groups.Aggregates.Where(call => call.Function == AggregateFunction.Count).Select(call => call.Result),
            ],
            _ => [],
        };
    }

    private static List<PlanColumn> NeverNull(PlanNode node, IEnumerable<BoundExpression> values)
    {
        var input = NeverNull(node.Inputs[0]).ToHashSet();
        bool HasValue(BoundExpression value) =>
            value is BoundColumn read ? input.Contains(read.Column) : value is BoundConstant { Value.IsNull: false };
        return [.. node.Columns.Zip(values).Where(pair => HasValue(pair.Second)).Select(pair => pair.First)];
    }
}
