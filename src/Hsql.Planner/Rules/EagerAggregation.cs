using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Rules;

/// <summary>Groups the padded side of a left join by its keys first, where each key has many rows and the join drops few of them.</summary>
internal static class EagerAggregation
{
    private const int FewestRowsPerKey = 4;

    public static PlanNode Apply(PlanNode plan, Evidence evidence) => plan.Rewrite(node =>
        node is AggregateNode { Keys.IsEmpty: false, Inputs: [LogicalJoin { Preserved: JoinSides.Left } join] } groups
        && KeysOf(join) is [_, ..] keys && CanSplit(groups, join.Inputs[1]) && Pays(join, keys, evidence)
            ? Split(groups, join, keys)
            : node);

    // The second input's columns in the condition, if that is nothing but equalities of integers.
    private static List<BoundColumn> KeysOf(LogicalJoin join)
    {
        var conjuncts = Conjuncts.Split(join.Condition);
        var areKeys = conjuncts.TrueForAll(test => test is BoundComparison { Operator: ComparisonOperator.Equal }
            && test.Operands.All(side => side is BoundColumn && side.Type.Kind.IsInteger()));
        var columns = conjuncts.SelectMany(test => test.GetColumns()).Intersect(join.Inputs[1].Columns);
        return areKeys ? [.. columns.Select(column => new BoundColumn(column))] : [];
    }

    private static bool CanSplit(AggregateNode groups, PlanNode padded)
    {
        // So that a padded row adds nothing.
        bool IsNullWhenPadded(BoundExpression value) => value.GetColumns().Any() && value.GetColumns().All(padded.Columns.Contains)
            && value.Walk().All(part => part.IsLeaf || part is BoundArithmetic or BoundCast);

        return !groups.Keys.Any(key => key.IsVolatile || key.GetColumns().Any(padded.Columns.Contains))
            && groups.Aggregates.All(call => !call.IsDistinct && call.IsTotal() && call.Function switch
            {
                AggregateFunction.AnyValue => !call.Argument!.GetColumns().Any(padded.Columns.Contains),
                AggregateFunction.Count or AggregateFunction.Sum or AggregateFunction.Min or AggregateFunction.Max =>
                    call.Argument is null || IsNullWhenPadded(call.Argument),
                _ => false,
            });
    }

    private static bool Pays(LogicalJoin join, List<BoundColumn> keys, Evidence evidence)
    {
        var (source, conjuncts) = join.Inputs[1] is FilterNode filter
            ? (filter.Inputs[0], Conjuncts.Split(filter.Condition))
            : (join.Inputs[1], []);
        if (join.Inputs[0] is not LogicalScan kept || source is not LogicalScan { Table.EstimatedRows: > KeyOrderListing.MaxRows } scan)
        {
            return false;
        }

        evidence.NoteChoice();
        var rows = evidence.Rows(scan.Table) * evidence.Share(conjuncts);
        var groups = evidence.Groups([.. keys], rows);
        return groups * FewestRowsPerKey < rows && evidence.Rows(kept.Table) * 2 > groups;
    }

    private static AggregateNode Split(AggregateNode groups, LogicalJoin join, List<BoundColumn> keys)
    {
        List<AggregateCall> partial = [];
        AggregateCall Combine(AggregateCall call)
        {
            partial.Add(call with { Result = new(call.Result.Name, call.Result.Type) });
            var result = new BoundColumn(partial[^1].Result);
            var whenPadded = BoundConstant.Of(SqlValue.From(call.Argument is null ? 1 : 0));
            return call.Function == AggregateFunction.Count
                ? call with { Function = AggregateFunction.Sum, Argument = new BoundCoalesce(result.Type, [result, whenPadded]) }
                : call with { Argument = result };
        }

        var final = groups.Aggregates.Select(call => call.Function == AggregateFunction.AnyValue ? call : Combine(call)).ToList();
        var renamed = keys.ToDictionary(key => key.Column, BoundExpression (key) => new BoundColumn(PlanColumn.For(key, key.Column.Name)));
        var columns = keys.SelectMany(key => renamed[key.Column].GetColumns()).Concat(partial.Select(call => call.Result));
        var grouped = new AggregateNode([.. keys], [.. partial], [.. columns], [join.Inputs[1]]);
        var (kept, on) = (join.Inputs[0], join.Condition!.Substitute(renamed));
        var joined = new LogicalJoin(join.Preserved, on, [.. kept.Columns, .. grouped.Columns], [kept, grouped]);
        return groups with { Aggregates = [.. final], Inputs = [joined] };
    }
}
