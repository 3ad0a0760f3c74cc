using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Lists a small table in the order of its primary key, where a query only filters it and asks for no order.</summary>
/// <remarks>SQL promises no order, but 1.8 always gives this one and its programs lean on it. On a large table it costs too much.</remarks>
internal static class KeyOrderListing
{
    public const int MaxRows = 10_000;

    public static PlanNode Apply(PlanNode node) => node switch
    {
        ProjectNode or FilterNode or LimitNode => node.MapInputs(Apply),
        HashJoinNode { Output: not JoinOutput.Pairs, Preserved: JoinSides.Left } =>
            node with { Inputs = [Apply(node.Inputs[0]), node.Inputs[1]] },
        TableScanNode { Table.EstimatedRows: <= MaxRows } scan when scan.Table.Indexes.FirstOrDefault(
            index => index.IsPrimaryKey) is { } key =>
            new IndexSeekNode(scan.Table, key, scan.Columns) { EstimatedRows = scan.EstimatedRows },
        _ => node,
    };
}
