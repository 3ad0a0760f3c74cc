using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Subqueries;

/// <summary>A correlated aggregate, as a left join with the subquery's rows grouped by the keys that tie them to the outer row.</summary>
internal sealed class GroupedJoin(
    BoundScalarSubquery subquery, OpenedSubquery inner, AggregateNode total, BoundExpression value, SubqueryPlanning planning)
{
    private const double KeptRow = 12;

    private PlanNode Rows => field ??= planning.Prepare(inner.Rows);

    public static GroupedJoin? TryCreate(BoundExpression expression, SubqueryPlanning planning)
    {
        if (expression is not BoundScalarSubquery { Correlations.IsEmpty: false } subquery
            || planning.Catalog.LogicalPlanOf(subquery) is not { } plan
            || OpenedSubquery.Peel(plan) is not (AggregateNode { Keys: [] } total, [{ IsVolatile: false } value]))
        {
            return null;
        }

        var readsOuter = total.GetExpressions().SelectMany(argument => argument.GetColumns()).Intersect(subquery.Correlations).Any();
        return !readsOuter && total.Aggregates.All(Totality.IsTotal)
            && OpenedSubquery.TryOpen(subquery, total.Inputs[0], []) is { Rest.IsEmpty: true } inner
                ? new(subquery, inner, total, value, planning)
                : null;
    }

    /// <summary>The outer rows in their order with the aggregates added, and a user of the subquery rewritten to read those.</summary>
    public (Estimate Plan, Func<BoundExpression, BoundExpression> Replace) Apply(Estimate outer)
    {
        var calls = total.Aggregates.Select(call => call with { Result = new(call.Result.Name, call.Result.Type) }).ToList();
        var values = OpenedSubquery.OuterValues(subquery);
        foreach (var (original, call) in total.Aggregates.Zip(calls))
        {
            // An outer row without a group is padded with NULL, which is what every aggregate but COUNT gives for no rows.
            var result = new BoundColumn(call.Result);
            values[original.Result] = call.Function == AggregateFunction.Count
                ? new BoundCoalesce(result.Type, [result, BoundConstant.Of(SqlValue.From(0))])
                : result;
        }

        outer = outer with { Node = planning.InKeyOrder(outer.Node) };
        var replacement = value.Substitute(values);
        return (
            planning.Cheapest([Join(outer, Rows, calls), JoinRestricted(outer, calls)]),
            user => user.Rewrite(part => part.IsSameAs(subquery) ? replacement : part));
    }

    // The outer rows are kept and read twice: first for their keys, so that only the groups that they ask for are computed.
    private Estimate JoinRestricted(Estimate outer, List<AggregateCall> calls)
    {
        var kept = new SharedScanNode(new SharedQuery("outer rows", outer.Node, []) { IsPart = true }, [], outer.Node.Columns);
        var columns = inner.NewKeyColumns(key => key.Left);
        var reading = new PlannedNode(new Estimate(kept, outer.Rows, outer.Rows));
        var wanted = new AggregateNode([.. inner.Keys.Select(key => key.Left)], [], columns, [reading]);
        var on = inner with { Keys = [.. inner.Keys.Select((key, i) => key with { Left = new BoundColumn(columns[i]) })] };
        var rows = SubqueryPlanning.Join([Rows, wanted], on.Equalities);
        return Join(new Estimate(kept, outer.Rows, planning.Catalog.CostOf(outer) + (outer.Rows * KeptRow)), rows, calls);
    }

    private Estimate Join(Estimate outer, PlanNode rows, List<AggregateCall> calls)
    {
        var columns = inner.NewKeyColumns(key => key.Right);
        var groups = planning.Plan(new AggregateNode(
            [.. inner.Keys.Select(key => key.Right)], [.. calls], [.. columns, .. calls.Select(call => call.Result)], [rows]));
        var join = new HashJoinNode(
            [.. inner.Keys.Select((key, i) => key with { Right = new BoundColumn(columns[i]) })],
            JoinSides.Left,
            null,
            [.. outer.Node.Columns, .. groups.Node.Columns],
            [outer.Node, groups.Node]);
        var work = CostModel.Grouping(groups.Node.Inputs[0].EstimatedRows, groups.Rows)
            + CostModel.HashJoin(outer.Rows, groups.Rows, outer.Rows, hasKeys: true);
        return new(join, outer.Rows, outer.Cost + groups.Cost + work);
    }
}
