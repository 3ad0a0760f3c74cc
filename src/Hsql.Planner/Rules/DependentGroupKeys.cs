using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Rules;

/// <summary>Carries the GROUP BY columns that the others determine, as a primary key does its row, so that they are not hashed.</summary>
internal sealed class DependentGroupKeys
{
    private readonly List<(PlanColumn[] From, PlanColumn[] To)> _dependencies = [];

    private DependentGroupKeys(PlanNode input) => Collect(input, isPadded: false);

    public static PlanNode Apply(PlanNode plan) =>
        plan.Rewrite(node => node is AggregateNode { Keys.Length: > 1, Aggregates.IsEmpty: false } groups ? Narrow(groups) : node);

    private static AggregateNode Narrow(AggregateNode groups)
    {
        var known = new DependentGroupKeys(groups.Inputs[0]);
        var keys = Enumerable.Range(0, groups.Keys.Length).ToList();
        List<AggregateCall> carried = [];
        for (var i = keys.Count - 1; i >= 0; i--)
        {
            var others = keys.Where(key => key != i).Select(key => groups.Keys[key]).OfType<BoundColumn>().Select(key => key.Column);
            if (groups.Keys[i] is BoundColumn reference && known.DeterminedBy(others).Contains(reference.Column))
            {
                keys.Remove(i);
                carried.Insert(0, new(AggregateFunction.AnyValue, reference, IsDistinct: false, groups.Columns[i]));
            }
        }

        return groups with
        {
            Keys = [.. keys.Select(key => groups.Keys[key])],
            Aggregates = [.. groups.Aggregates, .. carried],
            Columns = [.. keys.Select(key => groups.Columns[key]), .. groups.Aggregates.Concat(carried).Select(call => call.Result)],
        };
    }

    private HashSet<PlanColumn> DeterminedBy(IEnumerable<PlanColumn> columns)
    {
        var determined = columns.ToHashSet();
        for (var before = 0; before < determined.Count;)
        {
            before = determined.Count;
            determined.UnionWith([.. _dependencies.Where(rule => determined.IsSupersetOf(rule.From)).SelectMany(rule => rule.To)]);
        }

        return determined;
    }

    private void Collect(PlanNode node, bool isPadded)
    {
        StackGuard.Check();
        if (node is LogicalScan { Table: { Source: null } table })
        {
            _dependencies.AddRange(table.Indexes
                .Where(index => index.IsUnique && index.Columns.All(ordinal => !table.Columns[ordinal].IsNullable))
                .Select(index => (index.Columns.Select(ordinal => node.Columns[ordinal]).ToArray(), node.Columns.ToArray())));
        }

        if (node is not (FilterNode or LogicalJoin))
        {
            return;
        }

        isPadded |= node is LogicalJoin { Preserved: not JoinSides.None };
        foreach (var test in isPadded ? [] : node.GetExpressions().SelectMany(Conjuncts.Split))
        {
            if (test is BoundComparison { Operator: ComparisonOperator.Equal, Operands: [BoundColumn left, BoundColumn right] }
                && left.Type.Kind.IsInteger() && right.Type.Kind.IsInteger())
            {
                _dependencies.AddRange(([left.Column], [right.Column]), ([right.Column], [left.Column]));
            }
        }

        foreach (var input in node.Inputs)
        {
            Collect(input, isPadded);
        }
    }
}
