using System.Collections.Immutable;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;
using Hsql.Storage;

namespace Hsql.Planner.Rules;

/// <summary>Tells a source how many rows are enough, where every row that meets its conditions reaches the limit.</summary>
internal static class LimitPushDown
{
    public static PlanNode Apply(PlanNode node) => node.MapInputs(Apply) switch
    {
        LimitNode limit => limit with { Inputs = [Offer(limit.Inputs[0], limit.Window, [])] },
        SortNode { Window: { } window } sort => sort with { Inputs = [Offer(sort.Inputs[0], window, sort.Keys)] },
        var other => other,
    };

    private static PlanNode Offer(PlanNode node, RowWindow window, ImmutableArray<SortKey> order) => node switch
    {
        _ when !window.Offset.IsLeaf || !window.Count.IsLeaf => node,
        ProjectNode project when IndexOrder.BeforeProjection(project, order) is { } inner =>
            node.MapInputs(input => Offer(input, window, inner)),
        FilterNode { Inputs: [SourceScanNode { HasAllConditions: true }] } => node.MapInputs(input => Offer(input, window, order)),
        SourceScanNode scan when order.All(key => scan.Columns.Contains(key.Column)
            && key.Column.Type.Collation == scan.Table.Columns[key.Column.Ordinal].Type.Collation) => scan with
            {
                Window = window,
                Order = [.. order.Select(key => new ColumnOrder(key.Column.Ordinal, key.IsDescending, key.NullsFirst))],
            },
        _ => node,
    };
}
