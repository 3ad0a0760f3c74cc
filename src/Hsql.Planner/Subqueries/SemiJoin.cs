using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Subqueries;

/// <summary>A condition [NOT] EXISTS or [NOT] IN, and the ways to apply it as a join.</summary>
internal sealed class SemiJoin(OpenedSubquery inner, bool isAnti, bool needsNullChecks, SubqueryPlanning planning)
{
    // However many partners the guesses promise, some rows are taken to have none.
    private const double LeastUnmatchedShare = 0.1;

    private Estimate Rows => field ??= planning.PlanOnce(inner.Rows);

    private Lazy<BoundExists?> Seeking => field ??= new(Seek);

    private List<BoundExpression> NullChecks => field ??= needsNullChecks ? CheckNulls(inner.Keys[0]) : [];

    /// <summary>Whether joining with <see cref="DistinctKeys"/> does the same.</summary>
    public bool IsPlainMembership => !isAnti && inner.Rest.IsEmpty;

    public static SemiJoin? TryCreate(BoundExpression condition, SubqueryPlanning planning)
    {
        var isAnti = condition is BoundNot;
        if ((isAnti ? condition.Operands[0] : condition) is not BoundSubquery subquery
            || CollationsOf(subquery) is not { } collations || planning.Catalog.LogicalPlanOf(subquery) is not { } plan)
        {
            return null;
        }

        var (body, values) = OpenedSubquery.Peel(plan);
        List<BoundExpression> tests =
            [.. collations.Select((order, i) => new BoundComparison(ComparisonOperator.Equal, order, [subquery.Operands[i], values[i]]))];

        // NOT IN also drops a row whose comparison is unknown. Where the test is the only key, two checks apart from the join see to that.
        var needsNullChecks = isAnti && tests.Count == 1 && subquery.Correlations.IsEmpty;
        var opened = OpenedSubquery.TryOpen(subquery, body, isAnti && !needsNullChecks ? tests.Select(OrUnknown) : tests);
        return opened is null || (needsNullChecks && !opened.Rest.IsEmpty) ? null : new(opened, isAnti, needsNullChecks, planning);
    }

    /// <summary>The plans that keep the outer rows that meet the condition, in their order.</summary>
    public IEnumerable<Estimate> Apply(Estimate outer)
    {
        var partners = Rows.Rows * planning.Evidence.Share(inner.Equalities);
        var share = planning.Evidence.Guesses.Share(inner.Rest);
        var matched = Math.Min(1, partners * share);
        var rows = CostModel.Clamp(outer.Rows * (isAnti ? Math.Max(1 - matched, LeastUnmatchedShare) : matched));
        var shared = outer.Cost + Rows.Cost;
        var tested = inner.Rest.IsEmpty ? 0 : outer.Rows * Math.Min(partners, 1 / share) * CostModel.JoinedRow;
        var input = outer.Node.Where(NullChecks);
        var join = new HashJoinNode(inner.Keys, JoinSides.Left, Conjuncts.Combine(inner.Rest), input.Columns, [input, Rows.Node])
        {
            Output = isAnti ? JoinOutput.Unmatched : JoinOutput.Matched,
        };
        yield return new(join, rows, shared + CostModel.HashJoin(outer.Rows, Rows.Rows, rows, hasKeys: true) + tested);

        var marking = join with
        {
            Keys = [.. inner.Keys.Select(key => key with { Left = key.Right, Right = key.Left })],
            Preserved = JoinSides.Right,
            Inputs = [Rows.Node, planning.InKeyOrder(input)],
        };
        var work = CostModel.HashJoin(Rows.Rows, outer.Rows, outer.Rows + rows, hasKeys: true);
        yield return new(marking, rows, shared + work + tested + (inner.Rest.IsEmpty ? 0 : outer.Rows * partners));

        if (Seeking.Value is { } exists)
        {
            yield return new(input.Where(isAnti ? new BoundNot([exists]) : exists), rows, outer.Cost + outer.Rows);
        }
    }

    /// <summary>The subquery's keys without repeats, and the conditions that join them to the outer rows.</summary>
    public (PlanNode Keys, IEnumerable<BoundExpression> On) DistinctKeys()
    {
        var columns = inner.NewKeyColumns(key => key.Right);
        var rows = new PlannedNode(Rows with { Cost = Rows.Cost + CostModel.Grouping(Rows.Rows, Rows.Rows) });
        var distinct = new AggregateNode([.. inner.Keys.Select(key => key.Right)], [], columns, [rows]);
        var joined = inner with { Keys = [.. inner.Keys.Select((key, i) => key with { Right = new BoundColumn(columns[i]) })] };
        return (distinct, joined.Equalities);
    }

    private static ImmutableArray<Collation>? CollationsOf(BoundSubquery subquery) => subquery switch
    {
        BoundExists => [],
        BoundAny { Operator: ComparisonOperator.Equal } any => [any.Collation],
        BoundRowAny { Operator: ComparisonOperator.Equal } any => any.Collations,
        _ => null,
    };

    private static BoundExpression OrUnknown(BoundExpression test) =>
        new BoundJunction(IsAnd: false, [test, .. test.Operands.Select(side => new BoundIsNull(IsNegated: false, [side]))]);

    // The test as an EXISTS for each outer row, if indexes serve all of that.
    private BoundExists? Seek()
    {
        List<BoundExpression> conjuncts = [.. inner.Equalities, .. inner.Rest];
        if (!inner.Rest.All(Totality.IsTotal))
        {
            return null;
        }

        ImmutableArray<BoundExpression> outer =
            [.. conjuncts.SelectMany(part => part.GetColumns()).Except(inner.Rows.Columns).Select(column => new BoundColumn(column))];
        ImmutableArray<PlanColumn> held = [.. outer.Select(value => PlanColumn.For(value, ((BoundColumn)value).Column.Name))];
        var query = inner.Rows.Where(conjuncts).Substitute(
            [.. outer.Select(value => ((BoundColumn)value).Column)], [.. held.Select(column => new BoundColumn(column))]);
        var exists = planning.Exists(query, held, outer);
        return exists.Plan.Walk().Any(node => node is TableScanNode or LookupNode) ? null : exists;
    }

    private List<BoundExpression> CheckNulls(JoinKey key)
    {
        BoundExpression None(PlanNode rows) => new BoundNot([planning.Exists(rows, [], [])]);

        var isKnown = new BoundJunction(IsAnd: false, [new BoundIsNull(IsNegated: true, [key.Left]), None(inner.Rows)]);
        var isNeverNull = key.Right is BoundColumn { Column: { Table: { } table } column } && !table.Columns[column.Ordinal].IsNullable
            && inner.Rows.Walk().All(node => node is LogicalScan or FilterNode or LogicalJoin { Preserved: JoinSides.None });
        return isNeverNull ? [isKnown] : [None(inner.Rows.Where(new BoundIsNull(IsNegated: false, [key.Right]))), isKnown];
    }
}
