using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Statistics;

namespace Hsql.Planner.Physical;

/// <summary>An input of a join: its own best plan, and the table and conditions behind it if an index join could seek in it.</summary>
internal sealed record JoinInput(PlanNode Logical, Estimate Alone, LogicalScan? Table, List<BoundExpression> Conjuncts);

/// <summary>Chooses the algorithm for one join.</summary>
internal static class JoinMethods
{
    /// <summary>Joins two inputs of which <paramref name="matches"/> pairs meet the conditions.</summary>
    public static Estimate Cheapest(
        Estimate left, JoinInput right, JoinSides preserved, List<BoundExpression> conjuncts, double matches, Evidence evidence)
    {
        evidence.NoteChoice();
        var rows = CostModel.Clamp(Math.Max(matches, Math.Max(
            preserved.HasFlag(JoinSides.Left) ? left.Rows : 0, preserved.HasFlag(JoinSides.Right) ? right.Alone.Rows : 0)));
        var hash = CostModel.BuildsLeft(left.Rows, right.Alone.Rows)
            ? Hash(right.Alone, left, Swap(preserved), conjuncts, rows)
            : Hash(left, right.Alone, preserved, conjuncts, rows);
        return Index(left, right, preserved, conjuncts, rows, evidence) is { } index && index.Cost < hash.Cost ? index : hash;
    }

    /// <summary>The seek that an index join would run for each row, or null.</summary>
    public static Estimate? Seek(JoinInput input, List<BoundExpression> conjuncts, Evidence evidence)
    {
        List<BoundExpression> all = [.. conjuncts, .. input.Conjuncts];
        return input.Table is { } table ? SeekUnion.Improve(new AccessPaths(table, all, evidence).Seek(), table, all, evidence) : null;
    }

    public static JoinSides Swap(JoinSides sides) => sides is JoinSides.Left or JoinSides.Right ? sides ^ JoinSides.Both : sides;

    /// <summary>A lookup by the equalities with outer columns, which spares a correlated subquery a scan for each row; or null.</summary>
    public static Estimate? Lookup(Estimate source, List<BoundExpression> conjuncts, Evidence evidence)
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
        var lookup = new Estimate(new LookupNode([.. keys], source.Node.Columns, [source.Node]), source.Rows, source.Cost);
        return keys.Count == 0 ? null : lookup.Where(conjuncts, evidence);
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
        var work = CostModel.HashJoin(probe.Rows, build.Rows, rows, keys.Count > 0)
            + (keys is [] || (keys is [var only] && only.Left.Type.Kind.OrdersByBits()) ? 0 : CostModel.WideKey(probe.Rows + build.Rows));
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

    private static Estimate? Index(
        Estimate left, JoinInput right, JoinSides preserved, List<BoundExpression> conjuncts, double rows, Evidence evidence)
    {
        if (preserved.HasFlag(JoinSides.Right) || Seek(right, conjuncts, evidence) is not { } seek)
        {
            return null;
        }

        var node = new LateralJoinNode(
            preserved.HasFlag(JoinSides.Left),
            [.. conjuncts.SelectMany(conjunct => conjunct.GetColumns()).Intersect(left.Node.Columns)],
            [.. left.Node.Columns, .. seek.Node.Columns],
            [left.Node, seek.Node]);
        return new Estimate(node, rows, left.Cost + CostModel.IndexJoin(left.Rows, seek.Cost, rows));
    }
}
