using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Physical;

/// <summary>A physical plan with guesses at its number of rows and at its cost, in units of one row scanned.</summary>
internal sealed record Estimate(PlanNode Node, double Rows, double Cost)
{
    public PlanNode Node { get; init; } = Node with { EstimatedRows = Rows };

    /// <summary>Filters the rows. Subqueries go last, so that cheaper conditions spare them work.</summary>
    public Estimate Where(List<BoundExpression> conjuncts) => conjuncts.Count == 0 ? this : new(
        Node.Where(conjuncts.OrderBy(conjunct => conjunct.Walk().Any(part => part is BoundSubquery))),
        CostModel.Clamp(Rows * CostModel.Selectivity(conjuncts)),
        Cost + Rows);
}

/// <summary>The planner's guesses, made from table sizes and unique keys.</summary>
internal static class CostModel
{
    public const double Seek = 100;
    public const double Request = 20_000;
    public const double RequestedRow = 30;
    public const double FetchedRow = 15;
    public const double HashedRow = 8;
    public const double ProbedRow = 3;
    public const double JoinedRow = 3;

    /// <summary>The rows of a source whose size nothing tells.</summary>
    public const double UnknownRows = 1000;

    // Plans are cached while tables grow, and a plan that suits a hundred rows is never slow on fewer.
    private const double FewestRows = 100;

    public static double Rows(IPlannerTable table) => Math.Max(table.EstimatedRows, FewestRows);

    /// <summary>Keeps a product of many guesses finite and above zero.</summary>
    public static double Clamp(double rows) => Math.Clamp(rows, 1, 1e100);

    /// <summary>The share of rows that meet all the conditions.</summary>
    public static double Selectivity(IEnumerable<BoundExpression> conjuncts) =>
        conjuncts.Aggregate(1.0, (share, conjunct) => share * Selectivity(conjunct));

    private static double Selectivity(BoundExpression condition) => condition switch
    {
        BoundComparison { Operator: ComparisonOperator.Equal, Operands: [BoundColumn left, BoundColumn right] } =>
            JoinSelectivity(left.Column, right.Column),
        BoundComparison { Operator: ComparisonOperator.Equal } => 1 / condition.Operands.Max(DistinctValues),
        BoundComparison { Operator: ComparisonOperator.NotEqual } or BoundIsNull { IsNegated: true } => 0.9,
        BoundInList => Math.Min(0.5, (condition.Operands.Length - 1) / DistinctValues(condition.Operands[0])),
        BoundComparison or BoundLike or BoundIsNull => 0.25,
        _ => 0.5,
    };

    // A join is taken to follow a foreign key: to the side that is unique, or else to the smaller one.
    private static double JoinSelectivity(PlanColumn left, PlanColumn right)
    {
        double RowsOf(PlanColumn column) => column.Table is null ? FewestRows : Rows(column.Table);
        return 1 / ((IsUnique(left), IsUnique(right)) switch
        {
            (true, true) => Math.Max(RowsOf(left), RowsOf(right)),
            (true, false) => RowsOf(left),
            (false, true) => RowsOf(right),
            _ => Math.Min(RowsOf(left), RowsOf(right)) / 2,
        });
    }

    private static double DistinctValues(BoundExpression value) => value is BoundColumn { Column: { Table: { } table } column }
        ? IsUnique(column) ? Rows(table) : Math.Sqrt(Rows(table))
        : Math.Sqrt(FewestRows);

    private static bool IsUnique(PlanColumn column) =>
        column.Table is { } table && table.Indexes.Any(index => index is { IsUnique: true, Columns: [var only] } && only == column.Ordinal);
}
