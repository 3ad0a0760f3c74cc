using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Physical;

/// <summary>An input of a join: its own best plan, and the table and conditions behind it if an index join could seek in it.</summary>
internal sealed record JoinInput(Estimate Alone, LogicalScan? Table, List<BoundExpression> Conjuncts);

/// <summary>Chooses the algorithm for one join.</summary>
internal static class JoinMethods
{
    public static Estimate Cheapest(Estimate left, JoinInput right, JoinSides preserved, List<BoundExpression> conjuncts)
    {
        var matches = left.Rows * right.Alone.Rows * CostModel.Selectivity(conjuncts);
        var rows = CostModel.Clamp(Math.Max(matches, Math.Max(
            preserved.HasFlag(JoinSides.Left) ? left.Rows : 0, preserved.HasFlag(JoinSides.Right) ? right.Alone.Rows : 0)));

        // The smaller side is held in memory. Near a tie the sides stay as written, and so does the order of the rows.
        var hash = left.Rows * 2 < right.Alone.Rows
            ? Hash(right.Alone, left, Swap(preserved), conjuncts, rows)
            : Hash(left, right.Alone, preserved, conjuncts, rows);
        return Index(left, right, preserved, conjuncts, rows) is { } index && index.Cost < hash.Cost ? index : hash;
    }

    public static JoinSides Swap(JoinSides sides) => sides is JoinSides.Left or JoinSides.Right ? sides ^ JoinSides.Both : sides;

    /// <summary>A lookup by the equalities with outer columns, which spares a correlated subquery a scan for each row; or null.</summary>
    public static Estimate? Lookup(Estimate source, List<BoundExpression> conjuncts)
    {
        var own = source.Node.Columns.ToHashSet();
        var outer = conjuncts.SelectMany(conjunct => conjunct.GetColumns()).Except(own).ToHashSet();

        // The keys are computed for every row, whatever the other conditions say, so they must be plain columns.
        var keys = conjuncts.OfType<BoundComparison>()
            .Where(test => outer.Count > 0 && test is { Operator: ComparisonOperator.Equal, IsVolatile: false })
            .SelectMany(test => new[] { test, test.Mirror() })
            .Select(test => test.Operands[1] is BoundColumn ? AsKey(test, outer, own) : null)
            .OfType<JoinKey>()
            .ToList();
        var lookup = source with { Node = new LookupNode([.. keys], source.Node.Columns, [source.Node]) };
        return keys.Count == 0 ? null : lookup.Where(conjuncts);
    }

    private static Estimate Hash(Estimate probe, Estimate build, JoinSides preserved, List<BoundExpression> conjuncts, double rows)
    {
        HashSet<PlanColumn> left = [.. probe.Node.Columns], right = [.. build.Node.Columns];
        List<JoinKey> keys = [];
        List<BoundExpression> rest = [];
        foreach (var conjunct in conjuncts)
        {
            if (conjunct is BoundComparison { Operator: ComparisonOperator.Equal, IsVolatile: false } test
                && (AsKey(test, left, right) ?? AsKey(test.Mirror(), left, right)) is { } key)
            {
                keys.Add(key);
            }
            else
            {
                rest.Add(conjunct);
            }
        }

        var node = new HashJoinNode(
            [.. keys], preserved, Conjuncts.Combine(rest), [.. probe.Node.Columns, .. build.Node.Columns], [probe.Node, build.Node]);
        var pairs = keys.Count == 0 ? probe.Rows * build.Rows : rows;
        var work = (build.Rows * CostModel.HashedRow) + (probe.Rows * CostModel.ProbedRow) + (pairs * CostModel.JoinedRow);
        return new Estimate(node, rows, probe.Cost + build.Cost + work);
    }

    private static JoinKey? AsKey(BoundComparison test, HashSet<PlanColumn> left, HashSet<PlanColumn> right)
    {
        static bool ReadsOnly(BoundExpression value, HashSet<PlanColumn> side, HashSet<PlanColumn> other) =>
            side.Overlaps(value.GetColumns()) && !other.Overlaps(value.GetColumns());

        var (first, second) = (test.Operands[0], test.Operands[1]);
        var separates = ReadsOnly(first, left, right) && ReadsOnly(second, right, left);
        return separates && SqlTypes.ForComparison(first.Type, second.Type) is { } type
            ? new JoinKey(first.ToKey(type), second.ToKey(type), test.Collation)
            : null;
    }

    private static Estimate? Index(Estimate left, JoinInput right, JoinSides preserved, List<BoundExpression> conjuncts, double rows)
    {
        if (right.Table is null || preserved.HasFlag(JoinSides.Right)
            || new AccessPaths(right.Table, [.. conjuncts, .. right.Conjuncts]).Seek() is not { } seek)
        {
            return null;
        }

        var node = new LateralJoinNode(
            preserved.HasFlag(JoinSides.Left),
            [.. conjuncts.SelectMany(conjunct => conjunct.GetColumns()).Intersect(left.Node.Columns)],
            [.. left.Node.Columns, .. seek.Node.Columns],
            [left.Node, seek.Node]);
        return new Estimate(node, rows, left.Cost + (left.Rows * seek.Cost) + (rows * CostModel.JoinedRow));
    }
}
