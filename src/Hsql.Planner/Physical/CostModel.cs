using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>A physical plan with estimates of its number of rows and of its cost.</summary>
internal sealed record Estimate(PlanNode Node, double Rows, double Cost)
{
    public PlanNode Node { get; init; } = Node with { EstimatedRows = Rows };

    /// <summary>Filters the rows. Subqueries go last, so that cheaper conditions spare them work.</summary>
    public Estimate Where(List<BoundExpression> conjuncts, Evidence evidence) => conjuncts.Count == 0 ? this : new(
        Node.Where(conjuncts.OrderBy(conjunct => conjunct.Walk().Any(part => part is BoundSubquery))),
        CostModel.Clamp(Rows * evidence.Share(conjuncts, Node as TableNode)),
        Cost + Rows);
}

/// <summary>What the operators cost, in units of one row scanned in memory. Random access costs more as it outgrows the caches.</summary>
internal static class CostModel
{
    public const double Request = 20_000;
    public const double RequestedRow = 30;
    public const double JoinedRow = 3;
    public const double SkippedRow = 0.005;

    /// <summary>The rows of a source whose size nothing tells.</summary>
    public const double UnknownRows = 1000;

    private const double CachedHashRows = 16_384;
    private const double CachedTableRows = 32_768;
    private const double Page = 600;

    public static double ScannedRow(IPlannerTable table) => IsOnDisk(table) ? 30 : 1;

    public static double Seek(IPlannerTable table) =>
        100 + (10 * Doublings(table, Evidence.SmallTable)) + (100 * Doublings(table, CachedTableRows)) + (IsOnDisk(table) ? Page : 0);

    /// <summary>A row that a seek finds. In a clustered index it lies beside the one before.</summary>
    public static double FetchedRow(IPlannerTable table, bool isClustered) =>
        isClustered ? (IsOnDisk(table) ? 100 : 15) : 15 + (25 * Doublings(table, CachedTableRows)) + (IsOnDisk(table) ? Page : 0);

    /// <summary>A hash join without its inputs. Without keys, every row of one meets every row of the other.</summary>
    public static double HashJoin(double probeRows, double buildRows, double rows, bool hasKeys)
    {
        var doublings = buildRows > CachedHashRows ? Math.Log2(buildRows / CachedHashRows) : 0;
        var pairs = hasKeys ? rows : probeRows * buildRows;
        return (buildRows * (8 + (2 * doublings))) + (probeRows * (3 + (doublings / 2))) + (pairs * JoinedRow);
    }

    /// <summary>Each row finds its group as it would a partner, and is added to it.</summary>
    public static double Grouping(double rows, double groups) => HashJoin(rows, groups, rows, hasKeys: true);

    /// <summary>What a hash join pays on top for any key but a single integer.</summary>
    public static double WideKey(double inputRows) => Math.Max(0, inputRows - (2 * Evidence.SmallTable)) * 15;

    public static double IndexJoin(double leftRows, double seekCost, double rows) => (leftRows * seekCost) + (rows * JoinedRow);

    /// <summary>Whether to hold the first input in memory. Near a tie the sides stay as written, and so does the rows' order.</summary>
    public static bool BuildsLeft(double leftRows, double rightRows) => leftRows * (rightRows > Evidence.SmallTable ? 1.1 : 2) < rightRows;

    /// <summary>Keeps a product of many estimates finite and above zero.</summary>
    public static double Clamp(double rows) => Math.Clamp(rows, 1, 1e100);

    // A small table is in the page cache.
    private static bool IsOnDisk(IPlannerTable table) => table is { EstimatedRows: > Evidence.SmallTable, Statistics.IsOnDisk: true };

    private static double Doublings(IPlannerTable table, double past) =>
        table.Source is null ? Math.Log2(Math.Max(1, table.EstimatedRows / past)) : 0;
}
