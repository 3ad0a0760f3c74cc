using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Rules;

namespace Hsql.Planner.Physical;

/// <summary>Has the large scans of a physical plan, and the work that follows each row of them, run on several threads.</summary>
/// <remarks>Only below an operator that reads all of its input, so that no thread works for rows that may never be wanted.</remarks>
internal sealed class Parallelism(PlannerOptions options)
{
    private const int MostParts = 64;

    // Where each part costs work of its own, there is one for each core.
    private static readonly int FewestParts = Math.Max(2, Environment.ProcessorCount);

    // Each part's groups are aggregated once more, so a part should have many more rows than there are groups.
    private const int RowsPerGroup = 256;

    private readonly Dictionary<SharedQuery, SharedQuery> _parts = [];

    public PlanNode Apply(PlanNode plan) =>
        plan.Walk().Any(node => node is SharedScanNode { Query.IsPart: true } || PartsOf(node as TableScanNode) > 1)
            ? ProjectionMerging.Apply(Visit(plan, isDrained: false))
            : plan;

    private static bool IsPlain(PlanNode node) =>
        !node.GetExpressions().Any(expression => expression.IsVolatile || expression.Walk().Any(part => part is BoundSubquery));

    // The scan that drives a pipeline whose operators treat each of its rows by itself, or null if it is no such pipeline.
    private static TableScanNode? DriverOf(PlanNode node)
    {
        for (; IsPlain(node); node = node.Inputs[0])
        {
            switch (node)
            {
                case TableScanNode scan:
                    return scan;
                case FilterNode or ProjectNode:
                case LateralJoinNode when node.Inputs[1].Walk().All(part => part is IndexSeekNode or FilterNode && IsPlain(part)):
                case HashJoinNode { Preserved: JoinSides.None or JoinSides.Left } when IsRepeatable(node.Inputs[1]):
                    continue;
                default:
                    return null;
            }
        }

        return null;
    }

    // A hashed side that turns out too large is read a second time, by a single thread that can spill.
    private static bool IsRepeatable(PlanNode plan) => plan.Walk().All(node =>
        node is not TableFunctionNode && !node.GetExpressions().Any(expression => expression.IsVolatile));

    private static GatherNode Gather(PlanNode input, int parts) =>
        new(parts, input.Columns, [input]) { EstimatedRows = input.EstimatedRows };

    private int PartsOf(TableScanNode? scan) => (int)Math.Min(MostParts, (scan?.Table.EstimatedRows ?? 0) / options.RowsPerPart);

    private PlanNode Visit(PlanNode node, bool isDrained)
    {
        StackGuard.Check();
        var parts = node is AggregateNode or SortNode && IsPlain(node) ? PartsOf(DriverOf(node.Inputs[0])) : 0;
        switch (node)
        {
            case AggregateNode groups when parts > 1 && PartialAggregation.CanSplit(groups) && (isDrained || !groups.Aggregates.IsEmpty)
                && PartsFor(groups, parts) is > 1 and var fewer:
                return PartialAggregation.Split(groups with { Inputs = [Below(node.Inputs[0])] }, partial => Gather(partial, fewer));
            case SortNode { Window: { Offset: BoundConstant offset, Count: BoundConstant { Value.IsNull: false } count } } top
                when parts > 1 && (ulong)offset.Value.AsInt64 <= (ulong)RowBatch.MaxRows
                    && (ulong)count.Value.AsInt64 <= (ulong)RowBatch.MaxRows:
                var kept = BoundConstant.Of(SqlValue.From(offset.Value.AsInt64 + count.Value.AsInt64));
                var each = top with
                {
                    Window = new(BoundConstant.NullOf(SqlType.BigInt), kept),
                    Columns = node.Inputs[0].Columns,
                    Inputs = [Below(node.Inputs[0])],
                };

                // Each part starts without a threshold, so there are few.
                return top with { Inputs = [Gather(each, Math.Min(parts, FewestParts))] };
            case SharedScanNode { Query: { IsPart: true } whole } reader:
                var part = _parts.GetValueOrDefault(whole) ?? new SharedQuery(whole.Name, Visit(whole.Plan, isDrained: true), []);
                return reader with { Query = _parts[whole] = part };
            case RecursionNode or LookupNode:
                return node;
        }

        // Rows that another thread makes are copied once more, which pays only if there was work in making them.
        if (isDrained && DriverOf(node) is { } scan && PartsOf(scan) is > 1 and var all
            && (node.EstimatedRows * 2 < scan.Table.EstimatedRows || node.Walk().Any(part => part is JoinNode)))
        {
            return Gather(Below(node), all);
        }

        var drainsFirst = node switch
        {
            AggregateNode groups => isDrained || !groups.Aggregates.IsEmpty,
            SortNode or HashJoinNode { Output: not JoinOutput.Pairs, Preserved: JoinSides.Right } => true,
            LimitNode => false,
            _ => isDrained,
        };
        return node with
        {
            Inputs = [.. node.Inputs.Select((input, i) => (node, i) switch
            {
                (LateralJoinNode, 1) => input,
                (HashJoinNode, 1) => Visit(input, isDrained: true),
                _ => Visit(input, drainsFirst),
            })],
        };
    }

    private static int PartsFor(AggregateNode groups, int parts)
    {
        var rowsPerGroup = groups.Inputs[0].EstimatedRows / Math.Max(1, groups.EstimatedRows);
        return groups.Keys.IsEmpty ? parts
            : rowsPerGroup < 2 * FewestParts ? 1
            : (int)Math.Min(parts, Math.Max(FewestParts, Math.Floor(rowsPerGroup / RowsPerGroup / FewestParts) * FewestParts));
    }

    // The hashed sides of a pipeline are loaded before it starts, and may have pipelines of their own.
    private PlanNode Below(PlanNode node) => node switch
    {
        HashJoinNode => node with { Inputs = [Below(node.Inputs[0]), Visit(node.Inputs[1], isDrained: true)] },
        { Inputs: [var first, ..] } => node with { Inputs = node.Inputs.SetItem(0, Below(first)) },
        _ => node,
    };
}
