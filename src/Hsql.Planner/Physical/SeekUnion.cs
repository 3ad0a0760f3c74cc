using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>Reads the rows that meet an OR by one seek for each branch. A branch leaves out the rows of those before it.</summary>
internal static class SeekUnion
{
    private const int MostBranches = 16;

    /// <summary>The cheapest union if it beats <paramref name="seek"/>, or a scan where that is null; otherwise the seek.</summary>
    public static Estimate? Improve(Estimate? seek, LogicalScan scan, List<BoundExpression> conjuncts, Evidence evidence)
    {
        if (scan.Table is not { Source: null, EstimatedRows: > Evidence.SmallTable })
        {
            return seek;
        }

        foreach (var choice in conjuncts.OfType<BoundJunction>())
        {
            if (choice.Operands.Length <= MostBranches && IsCopyable(choice) && Plan(scan, choice, conjuncts, evidence) is { } union
                && union.Cost < (seek ?? new AccessPaths(scan, conjuncts, evidence).Scan()).Cost)
            {
                seek = union;
            }
        }

        return seek;
    }

    private static bool IsCopyable(BoundExpression condition) => !condition.HasSubquery() && condition.IsTotal();

    private static Estimate? Plan(LogicalScan scan, BoundJunction choice, List<BoundExpression> conjuncts, Evidence evidence)
    {
        var rest = conjuncts.FindAll(conjunct => !ReferenceEquals(conjunct, choice));
        var shared = rest.Extract(IsCopyable);
        List<Estimate> seeks = [];
        foreach (var branch in choice.Operands)
        {
            if (new AccessPaths(scan, [.. Conjuncts.Split(branch), .. shared], evidence).Seek() is not { } seek)
            {
                return null;
            }

            var isNew = choice.Operands.Take(seeks.Count)
                .Select(earlier => new BoundNot([new BoundCoalesce(SqlType.Boolean, [earlier, BoundConstant.Of(false)])]));
            seeks.Add(new(seek.Node.Where(isNew), seek.Rows, seek.Cost + (seek.Rows * seeks.Count)));
        }

        var union = new UnionAllNode(scan.Columns, [.. seeks.Select(seek => seek.Node)]);
        return new Estimate(union, seeks.Sum(seek => seek.Rows), seeks.Sum(seek => seek.Cost)).Where(rest, evidence);
    }
}
