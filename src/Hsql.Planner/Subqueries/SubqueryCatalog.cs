using Hsql.Planner.Expressions;
using Hsql.Planner.Physical;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Subqueries;

/// <summary>What is known of a statement's planned subqueries: the logical plan of each, and what running it for each row costs.</summary>
internal sealed class SubqueryCatalog
{
    // What each row pays to open and close a subquery, on one thread and without batches.
    private const double Run = 300;

    // What each row pays to search the kept values of a subquery that runs once.
    private const double TestedRow = 20;

    // The rows that EXISTS reads before it stops.
    private const double FirstBatch = 32;

    // Opening a subquery plans all those inside it again, so one that has more levels than this stays as it is.
    private const int MostLevels = 8;

    private readonly Dictionary<PlanNode, (PlanNode? Logical, double Cost, int Levels)> _entries = new(ReferenceEqualityComparer.Instance);

    public void Add(PlanNode physical, PlanNode? logical, Estimate estimate)
    {
        var levels = 1 + (logical is null || _entries.Count == 0 ? 0 : LevelsIn(logical));
        _entries[physical] = (levels <= MostLevels ? logical : null, CostOf(estimate), levels);
    }

    /// <summary>The subquery before its conditions were pushed down, if it may be opened.</summary>
    public PlanNode? LogicalPlanOf(BoundSubquery subquery) => _entries.GetValueOrDefault(subquery.Plan).Logical;

    /// <summary>The cost of a plan with that of the subqueries in it.</summary>
    public double CostOf(Estimate estimate) => estimate.Cost + WorkIn(estimate.Node, runs: 1);

    private int LevelsIn(PlanNode plan) => plan.Walk()
        .SelectMany(node => node.GetExpressions())
        .SelectMany(expression => expression.Walk().OfType<BoundSubquery>())
        .Select(subquery => _entries.GetValueOrDefault(subquery.Plan).Levels)
        .DefaultIfEmpty()
        .Max();

    private double WorkIn(PlanNode node, double runs)
    {
        StackGuard.Check();
        var rows = node.Inputs.Select(input => input.EstimatedRows).ToArray();
        var own = node is HashJoinNode join
            ? join.Keys.Sum(key => WorkIn(key.Left, runs * rows[0]) + WorkIn(key.Right, runs * rows[1]))
                + WorkIn(join.Condition, runs * (join.Keys.IsEmpty ? rows[0] * rows[1] : join.EstimatedRows))
            : node.GetExpressions().Sum(expression => WorkIn(expression, runs * RowsTested(node)));
        return own + node.Inputs.Select((input, i) => WorkIn(input, i > 0 && node is LateralJoinNode ? runs * rows[0] : runs)).Sum();
    }

    // A filter tests its subqueries last, and they are taken to drop half of the rows that reach them.
    private static double RowsTested(PlanNode node) => node switch
    {
        FilterNode filter when !Conjuncts.Split(filter.Condition).TrueForAll(Conjuncts.HasSubquery) =>
            Math.Min(node.Inputs[0].EstimatedRows, node.EstimatedRows * 2),
        { Inputs: [var input, ..] } => input.EstimatedRows,
        _ => 1,
    };

    private double WorkIn(BoundExpression? expression, double rows) =>
        expression?.Walk().OfType<BoundSubquery>().Sum(subquery => subquery.Correlations.IsEmpty
            ? CostOfRun(subquery) + (subquery.Operands.IsEmpty ? 0 : (rows + subquery.Plan.EstimatedRows) * TestedRow)
            : rows * (CostOfRun(subquery) + Run)) ?? 0;

    private double CostOfRun(BoundSubquery subquery)
    {
        var (plan, cost) = (subquery.Plan, _entries.GetValueOrDefault(subquery.Plan).Cost);
        var stopsEarly = subquery is BoundExists && plan.EstimatedRows > FirstBatch
            && plan.Walk().All(node => node is ProjectNode or FilterNode or IndexSeekNode or LateralJoinNode);
        return stopsEarly
            ? plan.Walk().OfType<IndexSeekNode>().Sum(seek => CostModel.Seek(seek.Table)) + (cost * FirstBatch / plan.EstimatedRows)
            : cost;
    }
}
