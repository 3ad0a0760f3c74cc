using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;
using Hsql.Planner.Rules;
using Hsql.Planner.Statistics;
using Hsql.Planner.Subqueries;

namespace Hsql.Planner;

/// <summary>Takes each query of a statement from its logical plan to its physical plan, innermost first.</summary>
internal sealed class Optimizer(
    StatementPlan statement, IPlannerCatalog catalog, PlannerOptions options, IReadOnlyList<IRewriteRule> hostRules, Evidence evidence)
{
    // An alias used twice shares its subquery, which must not be planned twice at every level of nesting.
    private readonly Dictionary<PlanNode, PlanNode> _subqueries = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<SharedQuery, SharedQuery> _sharedQueries = [];
    private readonly SubqueryCatalog _planned = new();

    // The host's rules come before the nested queries are planned, so that they see only logical plans, and each of them once.
    private IRewriteRule[] LogicalRules => field ??=
    [
        Optional(CommonTableInlining.Apply),
        .. hostRules.Select(rule => new CheckedRule(rule)),
        new BuiltInRule(OptimizeNested),
        new SourceSharing(),
        Optional(ConstantFolding.Apply),
        Optional(NegationPushDown.Apply),
        Optional(CommonConjuncts.Apply),
        Optional(ImpliedFilters.Apply),
        Optional(EqualitiesToList.Apply),
        Optional(OuterJoinReduction.Apply),
    ];

    // Pruning comes last, because the join order decides how long each column is needed.
    private IRewriteRule[] PhysicalRules => field ??=
    [
        Optional(ProjectionMerging.Apply),
        Optional(LimitPushDown.Apply),
        Optional(ColumnPruning.Apply),
    ];

    public StatementPlan Optimize() => statement switch
    {
        QueryPlan query => query with { Root = InKeyOrder(Optimize(query.Root)) },
        ChangePlan change => Optimize(change),
        _ => statement,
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

    private PlanNode Optimize(PlanNode plan, bool isCorrelated = false)
    {
        var context = new RewriteContext(statement, catalog, isCorrelated);
        var logical = LogicalRules.Aggregate(plan, (node, rule) => rule.Rewrite(node, context));
        var planning = new SubqueryPlanning(options, evidence, _planned);

        // A query that runs for each outer row would build the tables of its joins each time, so its subqueries stay.
        var estimate = !options.UseRules ? planning.Plan(logical)
            : isCorrelated ? planning.Plan(FilterPushDown.Apply(logical))
            : planning.PlanOnce(logical);
        var physical = PhysicalRules.Aggregate(estimate.Node, (node, rule) => rule.Rewrite(node, context));
        physical = options.UseRules && !isCorrelated ? new Parallelism(options).Apply(physical) : physical;
        _planned.Add(physical, logical, estimate);
        return physical;
    }

    private BuiltInRule Optional(Func<PlanNode, PlanNode> apply) => new(options.UseRules ? apply : static plan => plan);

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
            _sharedQueries[logical] = physical =
                new SharedQuery(logical.Name, Optimize(logical.Plan, !logical.Correlations.IsEmpty), logical.Correlations);
        }

        return scan with { Query = physical };
    }

    private BoundExpression OptimizeSubqueries(BoundExpression expression)
    {
        var result = expression.MapOperands(OptimizeSubqueries);
        if (result is not BoundSubquery subquery)
        {
            return result;
        }

        if (!_subqueries.TryGetValue(subquery.Plan, out var plan))
        {
            _subqueries[subquery.Plan] = plan = Optimize(subquery.Plan, !subquery.Correlations.IsEmpty);
        }

        return subquery with { Plan = plan };
    }

    private sealed class BuiltInRule(Func<PlanNode, PlanNode> apply) : IRewriteRule
    {
        public PlanNode Rewrite(PlanNode plan, RewriteContext context) => apply(plan);
    }
}
