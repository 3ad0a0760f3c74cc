using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Explain;

/// <summary>Writes a physical plan as an indented tree, followed by the plans of its subqueries.</summary>
internal sealed class PlanPrinter
{
    private readonly List<(string Text, PlanNode? Node)> _lines = [];
    private readonly List<SharedQuery> _shared = [];
    private readonly ExpressionPrinter _expressions = new();

    public static List<(string Text, PlanNode? Node)> Print(StatementPlan plan)
    {
        var printer = new PlanPrinter();
        printer.Write(plan);
        printer.WriteNested();
        return printer._lines;
    }

    private static string Fetched(TableNode node) =>
        $"[{ExpressionPrinter.List(node.Columns, column => column.Table?.Columns[column.Ordinal].Name ?? column.Name)}]";

    private static string Describe(SourceScanNode scan)
    {
        var request = scan.ToRequest([.. scan.Operands.Select(operand => (operand as BoundConstant)?.Value ?? SqlValue.Null)]);
        return $"Scan {scan.Table.Name} {Fetched(scan)}{(scan.Table.Source!.Explain(request) is { } text ? $" remotely: {text}" : "")}";
    }

    private static string Outer(JoinNode join) => join.Preserved switch
    {
        var side when join is HashJoinNode { Output: not JoinOutput.Pairs and var output } =>
            $" ({(side == JoinSides.Right ? "right " : "")}{(output == JoinOutput.Matched ? "semi" : "anti")})",
        JoinSides.None => "",
        JoinSides.Both => " (full)",
        var side => side == JoinSides.Left ? " (left)" : " (right)",
    };

    private void Write(StatementPlan plan)
    {
        switch (plan)
        {
            case QueryPlan query:
                Write(query.Root, 0);
                break;
            case InsertPlan insert:
                Write($"Insert into {insert.Table.Name}", insert.Source
                    ?? new ValuesNode(insert.Rows, []) { EstimatedRows = insert.Rows.Length });
                break;
            case UpdatePlan update:
                var changed = ExpressionPrinter.List(update.Columns, i => update.Table.Columns[i].Name);
                Write($"Update {update.Table.Name} [{changed}]", update.Source!);
                break;
            case DeletePlan delete:
                Write($"Delete from {delete.Table.Name}", delete.Source!);
                break;
            case TruncatePlan truncate:
                Write($"Truncate {truncate.Table.Name}", truncate.Source!);
                break;
            case MergePlan merge:
                var branches = ExpressionPrinter.List(merge.Branches, branch => branch.Action.ToString());
                Write($"Merge into {merge.Table.Name} [{branches}]", merge.Source!);
                break;
        }
    }

    // Writing one may bring up more of either kind.
    private void WriteNested()
    {
        var subqueries = _expressions.Subqueries;
        for (int subquery = 0, shared = 0; subquery < subqueries.Count || shared < _shared.Count;)
        {
            var (heading, correlations, plan) = subquery < subqueries.Count
                ? ($"Subquery {subquery + 1}", subqueries[subquery].Correlations, subqueries[subquery++].Plan)
                : ($"Common table {_shared[shared].Name}", _shared[shared].Correlations, _shared[shared++].Plan);
            Write($"{heading}, run {(correlations.IsEmpty ? "once" : "for each row")}", plan);
        }
    }

    private void Write(string heading, PlanNode node)
    {
        _lines.Add((heading, null));
        Write(node, 1);
    }

    // Inputs are described first, since they label the columns that this node's line mentions.
    private void Write(PlanNode node, int depth)
    {
        StackGuard.Check();
        var line = _lines.Count;
        _lines.Add(default);
        foreach (var input in node.Inputs)
        {
            Write(input, depth + 1);
        }

        _lines[line] = (new string(' ', 2 * depth) + Describe(node).TrimEnd(), node);
    }

    private string Describe(PlanNode node) => node switch
    {
        TableScanNode scan => $"Scan {scan.Table.Name} {Fetched(scan)}",
        GatherNode gather => $"Gather up to {gather.Parts} parts",
        SourceScanNode scan => Describe(scan),
        IndexSeekNode seek => Describe(seek),
        ValuesNode values =>
            values.Rows.IsEmpty ? "No rows" : $"Values {ExpressionPrinter.List(values.Rows, row => $"({_expressions.Print(row)})")}",
        TableFunctionNode call => $"Function {call.Name}({_expressions.Print(call.Arguments)})",
        SharedScanNode scan => Describe(scan),
        RecursionNode recursion => $"Recursive union{(recursion.IsDistinct ? "" : " all")} {recursion.Name}",
        PreviousRoundNode round => $"Previous round of {round.Name}",
        LookupNode lookup => $"Hash lookup on {Describe(lookup.Keys)}",
        WindowNode window => $"Window {ExpressionPrinter.List(window.Calls, Describe)}"
            + (window.Partition.IsEmpty ? "" : $" partition by {ExpressionPrinter.List(window.Partition, Describe)}")
            + (window.Order.IsEmpty ? "" : $" order by {ExpressionPrinter.List(window.Order, Describe)}"),
        FilterNode filter => $"Filter {_expressions.Print(filter.Condition)}",
        ProjectNode project => $"Project {Define(project, project.Values)}",
        AggregateNode { Aggregates.IsEmpty: true, Keys.IsEmpty: false } groups => $"Distinct {Define(groups, groups.Keys)}",
        AggregateNode groups => $"Aggregate {ExpressionPrinter.List(groups.Aggregates, Describe)}"
            + (groups.Keys.IsEmpty ? "" : $" by {Define(groups, groups.Keys)}"),
        SortNode { Window: { } window } sort => $"Top{Describe(window)} by {ExpressionPrinter.List(sort.Keys, Describe)}",
        SortNode sort => $"Sort by {ExpressionPrinter.List(sort.Keys, Describe)}",
        LimitNode limit => $"Limit{Describe(limit.Window)}",
        HashJoinNode join => Describe(join),
        LateralJoinNode join => (join.Inputs[1] is IndexSeekNode or FilterNode { Inputs: [IndexSeekNode] } ? "Index" : "Lateral")
            + $" join{Outer(join)}",
        SetMatchNode match => (match.IsExcept ? "Except" : "Intersect") + (match.KeepsDuplicates ? " all" : ""),
        _ => "Union all",
    };

    private string Define(PlanNode node, IReadOnlyList<BoundExpression> values) =>
        ExpressionPrinter.List(
            [.. values.Select((value, i) => _expressions.Label(node.Columns[i], _expressions.Print(value)))], text => text);

    private string Describe(AggregateCall call)
    {
        var argument = call.Argument is null ? "*" : _expressions.Print(call.Argument);
        if (call.Function == AggregateFunction.AnyValue)
        {
            return $"carried {_expressions.Label(call.Result, argument)}";
        }

        return _expressions.Label(call.Result, $"{call.Result.Name}({(call.IsDistinct ? "DISTINCT " : "")}{argument})");
    }

    private string Describe(WindowCall call) => call.Aggregate is { } aggregate
        ? Describe(aggregate)
        : _expressions.Label(call.Result, $"{call.Result.Name}({_expressions.Print(call.Arguments)})");

    private string Describe(SharedScanNode scan)
    {
        if (!_shared.Contains(scan.Query))
        {
            _shared.Add(scan.Query);
        }

        return $"Read {scan.Query.Name}";
    }

    private string Describe(IReadOnlyCollection<JoinKey> keys) =>
        ExpressionPrinter.List(keys, key => $"{_expressions.Print(key.Left)} = {_expressions.Print(key.Right)}", " AND ");

    private string Describe(SortKey key) => _expressions.Print(key.Column)
        + (key.IsDescending ? " DESC" : "")
        + (key.NullsFirst != key.IsDescending ? "" : key.NullsFirst ? " NULLS FIRST" : " NULLS LAST");

    private string Describe(RowWindow window)
    {
        string Part(string prefix, BoundExpression value) =>
            value is BoundConstant { Value.IsNull: true } ? "" : prefix + _expressions.Print(value);
        return Part(" ", window.Count) + Part(" offset ", window.Offset);
    }

    private string Describe(HashJoinNode join) =>
        (join.Keys.IsEmpty ? $"Nested-loop join{Outer(join)}" : $"Hash join{Outer(join)} on {Describe(join.Keys)}")
        + (join.Condition is null ? "" : $" where {_expressions.Print(join.Condition)}");

    private string Describe(IndexSeekNode seek)
    {
        string Key(int position) => seek.Table.Columns[seek.Index.Columns[position]].Name;
        string[] Bound(SeekBound? bound, string symbol) =>
            bound is null ? [] : [$"{Key(seek.Prefix.Length)} {symbol}{(bound.IsExclusive ? "" : "=")} {_expressions.Print(bound.Value)}"];

        List<string> terms =
        [
            .. seek.Prefix.Select((value, i) => Key(i) + (seek.NullKeys.Contains(i) ? " IS NULL" : $" = {_expressions.Print(value)}")),
            .. seek.Pattern.Take(1).Select(pattern => $"{Key(seek.Prefix.Length)} starts like {_expressions.Print(pattern)}"),
            .. seek.List.IsEmpty ? [] : new[] { $"{Key(seek.Prefix.Length)} IN ({_expressions.Print(seek.List)})" },
            .. Bound(seek.Low, ">"),
            .. Bound(seek.High, "<"),
            .. new[] { seek.Low?.Next, seek.High?.Next }.OfType<BoundExpression>()
                .Select(next => $"there {Key(seek.Prefix.Length + 1)} from {_expressions.Print(next)}"),
        ];
        return $"Seek {seek.Table.Name} {Fetched(seek)} using {(seek.Index.IsPrimaryKey ? "primary key" : seek.Index.Name)}"
            + (seek.IsDescending ? " backwards" : "")
            + (terms.Count > 0 ? ": " : "")
            + string.Join(" AND ", terms);
    }
}
