using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Subqueries;

/// <summary>A subquery taken apart into rows that depend on no outer row, and conditions that tie them to one.</summary>
/// <param name="Rows">A logical plan that cannot fail, so it may be computed whole even where no outer row asks for it.</param>
/// <param name="Keys">The equalities among the conditions. <c>Left</c> is the outer side.</param>
/// <param name="Rest">The other conditions that read the outer row, and those that can fail.</param>
internal sealed record OpenedSubquery(PlanNode Rows, ImmutableArray<JoinKey> Keys, ImmutableArray<BoundExpression> Rest)
{
    public IEnumerable<BoundExpression> Equalities =>
        Keys.Select(key => new BoundComparison(ComparisonOperator.Equal, key.Collation, [key.Left, key.Right]));

    /// <summary>The plan below its projections, and its columns as expressions over that.</summary>
    public static (PlanNode Body, ImmutableArray<BoundExpression> Values) Peel(PlanNode plan)
    {
        ImmutableArray<BoundExpression> values = [.. plan.Columns.Select(column => new BoundColumn(column))];
        while (plan is ProjectNode project && !plan.IsUnpackedList()
            && (values.All(value => value.IsLeaf) || project.Values.All(value => value.IsLeaf)))
        {
            var definitions = project.Definitions;
            (plan, values) = (project.Inputs[0], [.. values.Select(value => value.Substitute(definitions))]);
        }

        return (plan, values);
    }

    /// <summary>The outer query's expression for each column by which a subquery reads it.</summary>
    public static Dictionary<PlanColumn, BoundExpression> OuterValues(BoundSubquery subquery) =>
        subquery.Correlations.Zip(subquery.Operands[^subquery.Correlations.Length..]).ToDictionary();

    /// <summary>Opens the body of a subquery, with some more conditions. Gives null where no equality ties it to the outer row.</summary>
    public static OpenedSubquery? TryOpen(BoundSubquery subquery, PlanNode body, IEnumerable<BoundExpression> more)
    {
        var outer = OuterValues(subquery);
        List<BoundExpression> conjuncts = [];
        var rows = PullUp(body, conjunct => conjunct.GetColumns().Any(outer.ContainsKey) || !conjunct.IsTotal(), conjuncts);
        conjuncts.AddRange(more);
        if (!outer.Values.All(value => value.IsLeaf) || conjuncts.Exists(conjunct => conjunct.IsVolatile)
            || rows.GetColumnsRead().Any(outer.ContainsKey) || !rows.IsTotal())
        {
            return null;
        }

        var own = rows.Columns.ToHashSet();
        var split = conjuncts.Select(conjunct => conjunct.Substitute(outer))
            .Select(conjunct => (Condition: conjunct, Key: AsKey(conjunct, own)))
            .ToList();
        ImmutableArray<JoinKey> keys = [.. split.Select(part => part.Key).OfType<JoinKey>()];
        return keys.IsEmpty ? null : new(rows, keys, [.. split.Where(part => part.Key is null).Select(part => part.Condition)]);
    }

    /// <summary>A column for each key's values, which groups them as the key compares them.</summary>
    public ImmutableArray<PlanColumn> NewKeyColumns(Func<JoinKey, BoundExpression> side) =>
    [
        .. Keys.Select(key => (side(key) as BoundColumn)?.Column is { } source
            ? new PlanColumn(source.Name, source.Type with { Collation = key.Collation }) { Table = source.Table, Ordinal = source.Ordinal }
            : new PlanColumn("key", side(key).Type with { Collation = key.Collation })),
    ];

    private static PlanNode PullUp(PlanNode node, Predicate<BoundExpression> isPulled, List<BoundExpression> pulled)
    {
        StackGuard.Check();
        List<BoundExpression> Keep(BoundExpression? condition)
        {
            var kept = Conjuncts.Split(condition);
            pulled.AddRange(kept.Extract(isPulled));
            return kept;
        }

        return node switch
        {
            FilterNode filter => PullUp(node.Inputs[0], isPulled, pulled).Where(Keep(filter.Condition)),
            LogicalJoin { Preserved: JoinSides.None } join => join with
            {
                Inputs = [.. node.Inputs.Select(input => PullUp(input, isPulled, pulled))],
                Condition = Conjuncts.Combine(Keep(join.Condition)),
            },
            LogicalJoin { Preserved: JoinSides.Left } => node with { Inputs = [PullUp(node.Inputs[0], isPulled, pulled), node.Inputs[1]] },
            _ => node,
        };
    }

    // Keys are computed for all rows of both sides.
    private static JoinKey? AsKey(BoundExpression condition, HashSet<PlanColumn> own)
    {
        JoinKey? Oriented(BoundComparison test) => test.Operands is [var outer, var inner]
            && outer.GetColumns().Any() && !own.Overlaps(outer.GetColumns())
            && inner.GetColumns().Any() && own.IsSupersetOf(inner.GetColumns())
            && SqlTypes.ForComparison(outer.Type, inner.Type) is { } type
                ? new JoinKey(outer.ToKey(type), inner.ToKey(type), test.Collation)
                : null;

        return condition is BoundComparison { Operator: ComparisonOperator.Equal } test && !test.HasSubquery() && test.IsTotal()
            ? Oriented(test) ?? Oriented(test.Mirror())
            : null;
    }
}
