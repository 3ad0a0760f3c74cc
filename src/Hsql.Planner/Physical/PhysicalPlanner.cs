using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Physical;

/// <summary>Chooses an algorithm for each node of a logical plan.</summary>
internal sealed class PhysicalPlanner(PlannerOptions options)
{
    public Estimate Plan(PlanNode node)
    {
        StackGuard.Check();
        return node switch
        {
            LogicalScan scan => PlanScan(scan, []),
            FilterNode filter => PlanFilter(filter),
            LogicalJoin { Preserved: JoinSides.None } when options.UseRules => PlanInnerJoins(node),
            LogicalJoin join => PlanJoin(join),
            SortNode sort => PlanSort(sort),
            AggregateNode { Keys: [], Aggregates: [var only] } when options.UseIndexes => PlanSingleAggregate(node, only),
            _ => PlanInputs(node),
        };
    }

    private static double RowsOf(PlanNode node, double inputRows) => node switch
    {
        ValuesNode values => values.Rows.Length,
        TableFunctionNode or SharedScanNode or RecursionNode => CostModel.UnknownRows,
        AggregateNode groups => groups.Keys.IsEmpty ? 1 : inputRows / 10,
        LimitNode limit => RowsIn(limit.Window, inputRows),
        SortNode sort => RowsIn(sort.Window, inputRows),
        _ => inputRows,
    };

    private static double RowsIn(RowWindow? window, double rows) =>
        window?.Count is BoundConstant { Value: { IsNull: false } count } ? Math.Min(rows, count.AsInt64) : rows;

    private Estimate PlanInputs(PlanNode node)
    {
        var inputs = node.Inputs.Select(Plan).ToList();
        var rows = inputs.Sum(input => input.Rows);
        return new Estimate(
            node with
            {
                Inputs = [.. inputs.Select(input => input.Node)],
                Columns = node is LimitNode ? inputs[0].Node.Columns : node.Columns,
            },
            CostModel.Clamp(RowsOf(node, rows)),
            rows + inputs.Sum(input => input.Cost));
    }

    private Estimate PlanFilter(FilterNode filter)
    {
        var conjuncts = Conjuncts.Split(filter.Condition);
        if (conjuncts.Exists(conjunct => conjunct is BoundConstant))
        {
            // Splitting has dropped TRUE, so this is FALSE or NULL.
            return new Estimate(new ValuesNode([], filter.Columns), 1, 0);
        }

        if (filter.Inputs[0] is LogicalScan scan)
        {
            return PlanScan(scan, conjuncts);
        }

        var input = Plan(filter.Inputs[0]);
        return (input.Node is SharedScanNode { Arguments: [] } ? TryLookup(input, conjuncts) : null) ?? input.Where(conjuncts);
    }

    // A seek wins whatever the guesses say: at worst it is a few times slower than a scan, and at best thousands of times faster.
    private Estimate PlanScan(LogicalScan scan, List<BoundExpression> conjuncts)
    {
        var paths = new AccessPaths(scan, conjuncts);
        return (options.UseIndexes ? paths.Seek() : null)
            ?? (conjuncts.Count > 0 ? TryLookup(new AccessPaths(scan, []).Scan(), conjuncts) : null)
            ?? paths.Scan();
    }

    private Estimate? TryLookup(Estimate source, List<BoundExpression> conjuncts) =>
        options.UseRules ? JoinMethods.Lookup(source, conjuncts) : null;

    private Estimate PlanSort(SortNode sort)
    {
        var plan = PlanInputs(sort);
        var stopsEarly = sort.Window?.Count is not (null or BoundConstant { Value.IsNull: true });
        return options.UseIndexes && IndexOrder.TryProvide(plan.Node.Inputs[0], sort.Keys, stopsEarly) is { } ordered
            ? plan with { Node = sort.Window is null ? ordered : new LimitNode(sort.Window, ordered.Columns, [ordered]) }
            : plan;
    }

    // MIN or MAX of an indexed column is its first value that is not NULL.
    private Estimate PlanSingleAggregate(PlanNode node, AggregateCall call)
    {
        var plan = PlanInputs(node);
        if (call is not { Function: AggregateFunction.Min or AggregateFunction.Max, Argument: BoundColumn argument })
        {
            return plan;
        }

        var isMax = call.Function == AggregateFunction.Max;
        var order = new SortKey(argument.Column, IsDescending: isMax, NullsFirst: !isMax);
        if (IndexOrder.TryProvide(plan.Node.Inputs[0], [order], stopsEarly: true) is not { } ordered)
        {
            return plan;
        }

        var values = ordered.Where([new BoundIsNull(IsNegated: true, [argument])]);
        var first = new RowWindow(BoundConstant.NullOf(SqlType.BigInt), BoundConstant.Of(SqlValue.From(1L)));
        return plan with { Node = plan.Node with { Inputs = [new LimitNode(first, values.Columns, [values])] } };
    }

    private Estimate PlanJoin(LogicalJoin join)
    {
        var (left, right, preserved) = join.Preserved == JoinSides.Right
            ? (join.Inputs[1], join.Inputs[0], JoinSides.Left)
            : (join.Inputs[0], join.Inputs[1], join.Preserved);
        return JoinMethods.Cheapest(Plan(left), PlanJoinInput(right), preserved, Conjuncts.Split(join.Condition));
    }

    private Estimate PlanInnerJoins(PlanNode root)
    {
        List<JoinInput> inputs = [];
        List<BoundExpression> conjuncts = [];
        var pending = new Stack<PlanNode>([root]);
        while (pending.TryPop(out var node))
        {
            if (node is LogicalJoin { Preserved: JoinSides.None } join)
            {
                conjuncts.AddRange(Conjuncts.Split(join.Condition));
                pending.Push(join.Inputs[1]);
                pending.Push(join.Inputs[0]);
            }
            else
            {
                inputs.Add(PlanJoinInput(node));
            }
        }

        return new JoinOrder(inputs, conjuncts).Choose();
    }

    private JoinInput PlanJoinInput(PlanNode node) => node switch
    {
        LogicalScan scan when options.UseIndexes => new(Plan(node), scan, []),
        FilterNode { Inputs: [LogicalScan scan], Condition.IsVolatile: false } filter when options.UseIndexes =>
            new(Plan(node), scan, Conjuncts.Split(filter.Condition)),
        _ => new(Plan(node), null, []),
    };
}
