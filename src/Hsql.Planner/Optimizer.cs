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
    private static readonly ImmutableArray<Func<PlanNode, PlanNode>> PhysicalRules = [ProjectionMerging.Apply, ColumnPruning.Apply];

    // An alias used twice shares its subquery, which must not be planned twice at every level of nesting.
    private readonly Dictionary<PlanNode, PlanNode> _subqueries = new(ReferenceEqualityComparer.Instance);

    public StatementPlan Optimize(StatementPlan plan) => plan switch
    {
        QueryPlan query => query with { Root = Optimize(query.Root) },
        InsertPlan { Source: { } source } insert => insert with { Source = Optimize(source) },
        InsertPlan insert => insert with { Rows = [.. insert.Rows.Select(row => ImmutableArray.CreateRange(row, OptimizeSubqueries))] },
        UpdatePlan update => update with { Source = Optimize(update.Source) },
        DeletePlan delete => delete with { Source = Optimize(delete.Source) },
        _ => plan,
    };

    private PlanNode Optimize(PlanNode plan)
    {
        var logical = Apply(LogicalRules, plan.MapAllExpressions(OptimizeSubqueries));
        return Apply(PhysicalRules, new PhysicalPlanner(options).Plan(logical).Node);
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
