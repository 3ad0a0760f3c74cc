using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>Chooses an algorithm for each node of a logical plan.</summary>
internal sealed class PhysicalPlanner(PlannerOptions options, Evidence evidence)
{
    // It never passes over a seek, and it samples nothing.
    private PhysicalPlanner Guessing => new(options, evidence.Guesses);

    public Estimate Plan(PlanNode node)
    {
        StackGuard.Check();
        return node switch
        {
            PlannedNode planned => planned.Estimate,
            LogicalScan scan => PlanScan(scan, []),
            FilterNode filter => PlanFilter(filter),
            LogicalJoin when BySeeksAlone(node) is { } lookups => lookups,
            LogicalJoin { Preserved: JoinSides.None } when options.UseRules => PlanInnerJoins(node),
            LogicalJoin join => PlanJoin(join),
            SortNode sort => PlanSort(sort),
            LimitNode when ReadsOneTable(node.Inputs[0]) => Guessing.PlanInputs(node),
            AggregateNode { Keys: [], Aggregates.IsEmpty: false } totals when options.UseIndexes => PlanTotals(totals),
            _ => PlanInputs(node),
        };
    }

    private static bool ReadsOneTable(PlanNode node)
    {
        while (node is ProjectNode or FilterNode)
        {
            node = node.Inputs[0];
        }

        return node is LogicalScan;
    }

    private static double RowsIn(RowWindow? window, double rows) =>
        window?.Count is BoundConstant { Value: { IsNull: false } count } ? Math.Min(rows, count.AsInt64) : rows;

    // A bound that is a parameter is taken to be a page.
    private static double RowsWanted(RowWindow window) =>
        new[] { window.Offset, window.Count }.Sum(bound => bound is BoundConstant constant ? Math.Max(0.0, constant.Value.AsInt64) : 100);

    private double RowsOf(PlanNode node, List<Estimate> inputs, double inputRows) => node switch
    {
        ValuesNode values => values.Rows.Length,
        SharedScanNode { Query.Plan.EstimatedRows: > 0 and var rows } => rows,
        TableFunctionNode call => evidence.Rows(call) ?? CostModel.UnknownRows,
        SharedScanNode or RecursionNode => CostModel.UnknownRows,
        AggregateNode { Inputs: [ProjectNode { Definitions: var definitions }] } groups =>
            evidence.Groups(groups.Keys.Select(key => key.Substitute(definitions)), inputRows),
        AggregateNode groups => evidence.Groups(groups.Keys, inputRows),
        LateralJoinNode => inputs[0].Rows * inputs[1].Rows,
        SetMatchNode match => match.IsExcept ? inputs[0].Rows : inputs.Min(input => input.Rows),
        LimitNode limit => RowsIn(limit.Window, inputRows),
        SortNode sort => RowsIn(sort.Window, inputRows),
        _ => inputRows,
    };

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
            CostModel.Clamp(RowsOf(node, inputs, rows)),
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

        // Statistics describe a table, and say little of what a join has padded or an aggregate has computed.
        return (input.Node is SharedScanNode { Arguments: [] } ? TryLookup(input, conjuncts) : null)
            ?? input.Where(conjuncts, evidence.Guesses);
    }

    private Estimate PlanScan(LogicalScan scan, List<BoundExpression> conjuncts)
    {
        var paths = new AccessPaths(scan, conjuncts, evidence);
        return (options.UseIndexes ? SeekUnion.Improve(paths.SeekIfCheaper(), scan, conjuncts, evidence) : null)
            ?? (conjuncts.Count > 0 ? TryLookup(new AccessPaths(scan, [], evidence).Scan(), conjuncts) : null)
            ?? paths.Scan();
    }

    private Estimate? TryLookup(Estimate source, List<BoundExpression> conjuncts) =>
        options.UseRules ? JoinMethods.Lookup(source, conjuncts, evidence) : null;

    // A seek that is dearer than a scan still wins if it spares the sort.
    private Estimate PlanSort(SortNode sort)
    {
        var stopsEarly = sort.Window?.Count is not (null or BoundConstant { Value.IsNull: true });
        Estimate? InOrder(Estimate plan, double wanted = double.PositiveInfinity) =>
            options.UseIndexes && IndexOrder.TryProvide(plan.Node.Inputs[0], sort.Keys, stopsEarly, wanted) is { } ordered
                ? new(sort.Window is null ? ordered : new LimitNode(sort.Window, ordered.Columns, [ordered]), plan.Rows, plan.Cost)
                : null;

        var seek = ReadsOneTable(sort.Inputs[0]) ? InOrder(Guessing.PlanInputs(sort)) : null;
        if (stopsEarly && seek is not null)
        {
            return seek;
        }

        var sorted = PlanInputs(sort);
        if (stopsEarly && ReadsOneTable(sort.Inputs[0]) && InOrder(sorted, wanted: 0) is not null)
        {
            evidence.NoteChoice();
            return InOrder(sorted, RowsWanted(sort.Window!)) ?? sorted;
        }

        return InOrder(sorted) ?? seek ?? sorted;
    }

    // MIN or MAX of an indexed column is its first value that is not NULL, so aggregating one such row for each call is enough.
    private Estimate PlanTotals(AggregateNode node)
    {
        if (!node.Aggregates.All(call => call is { Function: AggregateFunction.Min or AggregateFunction.Max, Argument: BoundColumn })
            || !ReadsOneTable(node.Inputs[0]))
        {
            return PlanInputs(node);
        }

        var plan = Guessing.PlanInputs(node);
        var input = plan.Node.Inputs[0];
        var firsts = node.Aggregates.Select(call => FirstRow(input, call)).OfType<PlanNode>().ToList();
        var isVolatile = input.Walk().Any(part => part.GetExpressions().Any(expression => expression.IsVolatile));
        if (firsts.Count < node.Aggregates.Length || (firsts.Count > 1 && isVolatile))
        {
            return PlanInputs(node);
        }

        var rows = firsts is [var only] ? only : new UnionAllNode(input.Columns, [.. firsts]) { EstimatedRows = firsts.Count };
        var seeks = firsts.Count * CostModel.Seek(input.Walk().OfType<TableNode>().First().Table);
        var isFiltered = input.Walk().Any(part => part is FilterNode);
        return new(plan.Node with { Inputs = [rows] }, 1, isFiltered ? plan.Cost : Math.Min(plan.Cost, 2 * seeks));
    }

    private static LimitNode? FirstRow(PlanNode input, AggregateCall call)
    {
        var (argument, isMax) = ((BoundColumn)call.Argument!, call.Function == AggregateFunction.Max);
        var values = IndexOrder.TryProvide(input, [new(argument.Column, IsDescending: isMax, NullsFirst: !isMax)], stopsEarly: true)
            ?.Where([new BoundIsNull(IsNegated: true, [argument])]);
        var first = new RowWindow(BoundConstant.NullOf(SqlType.BigInt), BoundConstant.Of(SqlValue.From(1L)));
        return values is null ? null : new LimitNode(first, values.Columns, [values]) { EstimatedRows = 1 };
    }

    // A join that seeks its way from a few rows to a few more is over before a sample is drawn. From key to key it needs none at all.
    private Estimate? BySeeksAlone(PlanNode join)
    {
        const int MostNodes = 32;
        static bool Seeks(Estimate plan, bool byKeys) => plan.Node.Walk().All(node => node.EstimatedRows <= Evidence.FewRows
            && (!node.Inputs.IsEmpty || (node is IndexSeekNode seek && (seek.IsWholeKey || !byKeys))));

        Estimate? Try(PhysicalPlanner planner, bool byKeys) =>
            join.Walk().Any(node => node is FilterNode { Inputs: [LogicalScan] } && Guessing.Plan(node) is var start
                && start.Node.Walk().Any(part => part is IndexSeekNode) && Seeks(planner.Plan(node), byKeys))
            && planner.Plan(join) is var plan && Seeks(plan, byKeys) ? plan : null;

        return evidence == evidence.Rough || join.Walk().Skip(MostNodes).Any()
            ? null
            : Try(Guessing, byKeys: true) ?? Try(new(options, evidence.Rough), byKeys: false);
    }

    private Estimate PlanJoin(LogicalJoin join)
    {
        var (left, right, preserved) = join.Preserved == JoinSides.Right
            ? (join.Inputs[1], join.Inputs[0], JoinSides.Left)
            : (join.Inputs[0], join.Inputs[1], join.Preserved);
        var (first, second, conjuncts) = (Plan(left), PlanJoinInput(right), Conjuncts.Split(join.Condition));
        var matches = first.Rows * second.Alone.Rows * evidence.About(first.Rows).Share(conjuncts);
        return JoinMethods.Cheapest(first, second, preserved, conjuncts, matches, evidence);
    }

    private Estimate PlanInnerJoins(PlanNode root)
    {
        List<PlanNode> inputs = [];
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
                inputs.Add(node);
            }
        }

        var owners = inputs.SelectMany((input, i) => input.Columns.Select(column => (column, i))).ToDictionary();
        var classes = EqualColumns.Extract(conjuncts, owners);
        classes.ForEach(equal => equal.Carry(inputs));
        return new JoinOrder(new JoinGraph(inputs.ConvertAll(PlanJoinInput), classes, conjuncts, owners, evidence), evidence).Choose();
    }

    private JoinInput PlanJoinInput(PlanNode node) => node switch
    {
        LogicalScan scan when options.UseIndexes => new(node, Plan(node), scan, []),
        FilterNode { Inputs: [LogicalScan scan], Condition.IsVolatile: false } filter when options.UseIndexes =>
            new(node, Plan(node), scan, Conjuncts.Split(filter.Condition)),
        _ => new(node, Plan(node), null, []),
    };
}
