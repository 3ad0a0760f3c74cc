using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;
using Hsql.Planner.Rules;

namespace Hsql.Planner;

/// <summary>Takes each query of a statement from its logical plan to its physical plan, innermost first.</summary>
internal sealed class Optimizer(PlannerOptions options)
{
    private static readonly ImmutableArray<Func<PlanNode, PlanNode>> LogicalRules =
    [
        ConstantFolding.Apply,
        NegationPushDown.Apply,
        EqualitiesToList.Apply,
        FilterPushDown.Apply,
    ];

    // Pruning comes last, because the join order decides how long each column is needed.
    private static readonly ImmutableArray<Func<PlanNode, PlanNode>> PhysicalRules =
        [ProjectionMerging.Apply, LimitPushDown.Apply, ColumnPruning.Apply];

    // An alias used twice shares its subquery, which must not be planned twice at every level of nesting.
    private readonly Dictionary<PlanNode, PlanNode> _subqueries = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<SharedQuery, SharedQuery> _sharedQueries = [];

    public StatementPlan Optimize(StatementPlan plan) => plan switch
    {
        QueryPlan query => query with { Root = InKeyOrder(Optimize(query.Root)) },
        ChangePlan change => Optimize(change),
        _ => plan,
    };

    private ChangePlan Optimize(ChangePlan change)
    {
        var optimized = change is InsertPlan { Source: null } insert
            ? insert with { Rows = [.. insert.Rows.Select(row => ImmutableArray.CreateRange(row, OptimizeSubqueries))] }
            : change with { Source = change is InsertPlan ? InKeyOrder(Optimize(change.Source!)) : Optimize(change.Source!) };
        var returning = change.Returning.Select(
            item => item with { Expression = item.Expression with { Value = OptimizeSubqueries(item.Expression.Value) } });
        return optimized with { Returning = [.. returning] };
    }

    private PlanNode Optimize(PlanNode plan)
    {
        var logical = Apply(LogicalRules, OptimizeNested(options.UseRules ? CommonTableInlining.Apply(plan) : plan));
        return Apply(PhysicalRules, new PhysicalPlanner(options).Plan(logical).Node);
    }

    private PlanNode InKeyOrder(PlanNode plan) => options.UseIndexes ? KeyOrderListing.Apply(plan) : plan;

    private PlanNode OptimizeNested(PlanNode plan)
    {
        StackGuard.Check();
        var node = plan.MapInputs(OptimizeNested).MapExpressions(OptimizeSubqueries);
        if (node is not SharedScanNode { Query: var logical } scan)
        {
            return node;
        }

        if (!_sharedQueries.TryGetValue(logical, out var physical))
        {
            _sharedQueries[logical] = physical = new SharedQuery(logical.Name, Optimize(logical.Plan), logical.Correlations);
        }

        return scan with { Query = physical };
    }

    private PlanNode Apply(ImmutableArray<Func<PlanNode, PlanNode>> rules, PlanNode plan) =>
        options.UseRules ? rules.Aggregate(plan, (current, rule) => rule(current)) : plan;

    private BoundExpression OptimizeSubqueries(BoundExpression expression)
    {
        var result = expression.MapOperands(OptimizeSubqueries);
        if (result is not BoundSubquery subquery)
        {
            return result;
        }

        if (!_subqueries.TryGetValue(subquery.Plan, out var plan))
        {
            _subqueries[subquery.Plan] = plan = Optimize(subquery.Plan);
        }

        return subquery with { Plan = plan };
    }
}
