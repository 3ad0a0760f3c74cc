using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;
using Hsql.Planner.Rules;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Subqueries;

/// <summary>Plans the parts of a query that have subqueries, as joins where those cost less than a run for each row.</summary>
internal sealed class SubqueryPlanning(PlannerOptions options, Evidence evidence, SubqueryCatalog catalog)
{
    // Below this cost no join could repay its setting up.
    private const double SmallCost = 1000;

    public SubqueryCatalog Catalog => catalog;

    public Evidence Evidence => evidence;

    public static PlanNode Join(IEnumerable<PlanNode> inputs, IEnumerable<BoundExpression> conjuncts)
    {
        var tree = inputs.Aggregate((left, right) =>
            new LogicalJoin(JoinSides.None, null, [.. left.Columns, .. right.Columns], [left, right]));
        return tree is LogicalJoin { Preserved: JoinSides.None, Condition: null } top
            ? top with { Condition = Conjuncts.Combine(conjuncts) }
            : tree.Where(conjuncts);
    }

    /// <summary>Takes a logical plan that runs once, with its conditions pushed down.</summary>
    public PlanNode Apply(PlanNode plan) =>
        plan.Walk().Any(node => node.GetExpressions().Any(Conjuncts.HasSubquery)) ? Apply(plan, stopsEarly: false) : plan;

    public PlanNode Prepare(PlanNode plan) =>
        Apply(EagerAggregation.Apply(DependentGroupKeys.Apply(FilterPushDown.Apply(plan)), evidence));

    public Estimate Plan(PlanNode plan) => new PhysicalPlanner(options, evidence).Plan(plan);

    public Estimate PlanOnce(PlanNode plan) => Plan(Prepare(plan));

    public Estimate Cheapest(IEnumerable<Estimate> plans) => plans.MinBy(catalog.CostOf)!;

    /// <summary>The rows of a small table in the order that they would have without the join above them.</summary>
    public PlanNode InKeyOrder(PlanNode plan) => options.UseIndexes ? KeyOrderListing.Apply(plan) : plan;

    public BoundExists Exists(PlanNode rows, ImmutableArray<PlanColumn> correlations, ImmutableArray<BoundExpression> values)
    {
        var query = rows.Select([]);
        var estimate = correlations.IsEmpty ? PlanOnce(query) : Plan(FilterPushDown.Apply(query));
        var plan = ColumnPruning.Apply(estimate.Node);
        catalog.Add(plan, null, estimate);
        return new(plan, correlations, values);
    }

    // Wrapping the table would hide it from an index join.
    private static bool MayBeSought(PlanNode input, LogicalJoin join) => input is FilterNode { Inputs: [LogicalScan scan] }
        && (join.Condition?.GetColumns() ?? []).Intersect(scan.Columns)
            .Any(column => scan.Table.Indexes.Any(index => index.Columns[0] == column.Ordinal));

    private PlanNode Apply(PlanNode node, bool stopsEarly)
    {
        StackGuard.Check();
        return node switch
        {
            FilterNode or LogicalJoin { Preserved: JoinSides.None } => PlanConditions(node, stopsEarly),
            ProjectNode => PlanValues((ProjectNode)node.MapInputs(input => Apply(input, stopsEarly)), stopsEarly),
            LogicalJoin { Preserved: JoinSides.Left, Inputs: [var left, var right] } join when MayBeSought(right, join) =>
                node with { Inputs = [Apply(left, stopsEarly), right] },

            // The second input runs again and again, and would build its hash tables each time.
            LateralJoinNode or RecursionNode => node with { Inputs = [Apply(node.Inputs[0], stopsEarly), node.Inputs[1]] },
            _ => node.MapInputs(input => Apply(input, node is LimitNode)),
        };
    }

    private PlanNode PlanConditions(PlanNode node, bool stopsEarly)
    {
        var region = new JoinRegion(node, input => Apply(input, stopsEarly: false), this);
        if (!region.HasChoices)
        {
            return region.AsWritten;
        }

        evidence.NoteChoice();
        var written = Plan(region.AsWritten);
        return new PlannedNode(IsGoodEnough(written, stopsEarly) ? written : Cheapest([written, region.Choose()]));
    }

    private PlanNode PlanValues(ProjectNode project, bool stopsEarly)
    {
        var joins = GroupedJoinsIn(project.Values);
        if (joins.Count == 0)
        {
            return project;
        }

        evidence.NoteChoice();
        var input = Plan(project.Inputs[0]);
        Estimate Over(Estimate rows, ProjectNode values) => Plan(values with { Inputs = [new PlannedNode(rows)] });

        var best = Over(input, project);
        foreach (var join in IsGoodEnough(best, stopsEarly) ? [] : joins)
        {
            var (joined, replace) = join.Apply(input);
            var rewritten = (ProjectNode)project.MapExpressions(replace);
            if (Over(joined, rewritten) is var plan && catalog.CostOf(plan) < catalog.CostOf(best))
            {
                (best, input, project) = (plan, joined, rewritten);
            }
        }

        return new PlannedNode(best);
    }

    public List<GroupedJoin> GroupedJoinsIn(IEnumerable<BoundExpression> expressions) =>
    [
        .. expressions.SelectMany(expression => expression.Walk())
            .Select(part => GroupedJoin.TryCreate(part, this))
            .OfType<GroupedJoin>()
            .Take(JoinRegion.MostChoices),
    ];

    // Under a limit, seeks for the first few rows beat any plan that begins by reading a whole table.
    private bool IsGoodEnough(Estimate plan, bool stopsEarly) => catalog.CostOf(plan) < SmallCost
        || (stopsEarly && plan.Node.Walk()
            .SelectMany(node => node.GetExpressions())
            .SelectMany(expression => expression.Walk().OfType<BoundSubquery>())
            .All(subquery => !subquery.Correlations.IsEmpty && !subquery.Plan.Walk().Any(node => node is TableScanNode)));
}
