using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Keeps the rows of a source that would otherwise be scanned again for each outer row, or each round of a recursion.</summary>
internal sealed class SourceSharing : IRewriteRule
{
    public PlanNode Rewrite(PlanNode plan, RewriteContext context) =>
        context.Statement.Tables.Any(table => table.Source is { PrefersOneScan: true }) ? Share(plan, context.IsCorrelated) : plan;

    private static PlanNode Share(PlanNode node, bool isRepeated)
    {
        StackGuard.Check();
        return node switch
        {
            LogicalScan { Table.Source.PrefersOneScan: true } scan when isRepeated => Keep(scan),
            LateralJoinNode or RecursionNode =>
                node with { Inputs = [.. node.Inputs.Select((input, position) => Share(input, isRepeated || position > 0))] },
            _ => node.MapInputs(input => Share(input, isRepeated)),
        };
    }

    private static SharedScanNode Keep(LogicalScan scan)
    {
        var rows = new SourceScanNode(scan.Table, [.. scan.Columns.Select(column => PlanColumn.For(new BoundColumn(column), column.Name))]);
        return new(new SharedQuery(scan.Table.Name, rows, []) { IsKept = true }, [], scan.Columns);
    }
}
