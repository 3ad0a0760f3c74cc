using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Planner.Rules;

namespace Hsql.Planner.Physical;

/// <summary>Columns that the conditions of a run of inner joins make equal, each from a different input.</summary>
internal sealed class EqualColumns
{
    // Every member can join every other, so the work of ordering grows with the square of this.
    private const int MostMembers = 16;

    private readonly List<BoundComparison> _written = [];

    private EqualColumns(int input, PlanColumn column) => Members = [(input, column)];

    public List<(int Input, PlanColumn Column)> Members { get; }

    /// <summary>Takes the equalities that it can stand for out of <paramref name="conjuncts"/>.</summary>
    public static List<EqualColumns> Extract(List<BoundExpression> conjuncts, Dictionary<PlanColumn, int> owners)
    {
        Dictionary<PlanColumn, EqualColumns> classes = [];
        EqualColumns ClassOf(PlanColumn column) => classes.GetValueOrDefault(column) ?? (classes[column] = new(owners[column], column));
        conjuncts.Extract(conjunct =>
        {
            if (conjunct is not BoundComparison { Operator: ComparisonOperator.Equal, Operands: [BoundColumn x, BoundColumn y] } test
                || !owners.ContainsKey(x.Column) || !owners.ContainsKey(y.Column) || x.Column == y.Column
                || !Conversions.HashAlike(x.Type, y.Type) || !ComparesAsItself(x, test.Collation) || !ComparesAsItself(y, test.Collation))
            {
                return false;
            }

            var (kept, merged) = (ClassOf(x.Column), ClassOf(y.Column));
            if (kept != merged && !kept.TryAbsorb(merged))
            {
                return false;
            }

            kept._written.Add(test);
            kept.Members.ForEach(member => classes[member.Column] = kept);
            return true;
        });
        return [.. classes.Values.Distinct().Where(equal => equal.Members.Count > 1)];
    }

    /// <summary>Gives each input the conditions that the others have on their members, so that it too can seek or filter.</summary>
    public void Carry(List<PlanNode> inputs)
    {
        var known = Members.ConvertAll(member => ConditionsOn(inputs[member.Input], member.Column));
        foreach (var (target, (input, column)) in Members.Index())
        {
            List<BoundExpression> added = [];
            foreach (var condition in known.SelectMany(conditions => conditions))
            {
                var carried = condition with { Operands = condition.Operands.SetItem(0, new BoundColumn(column)) };
                if (!known[target].Concat(added).Any(carried.IsSameAs))
                {
                    added.Add(carried);
                }
            }

            if (added.Count > 0)
            {
                inputs[input] = inputs[input] is FilterNode { Condition.IsVolatile: false } filter && filter.Inputs[0] is LogicalScan
                    ? filter with { Condition = Conjuncts.Combine([.. Conjuncts.Split(filter.Condition), .. added])! }
                    : FilterPushDown.Apply(inputs[input].Where(added));
            }
        }
    }

    /// <summary>The conditions that compare a column with given values, with the column first. None of them can fail.</summary>
    public static List<BoundExpression> ConditionsOn(PlanNode input, PlanColumn column)
    {
        bool IsAboutColumn(BoundExpression test) => test.Operands[0] is BoundColumn first && first.Column == column
            && ComparesAsItself(first, test is BoundInList list ? list.ComparedAs.Collation : ((BoundComparison)test).Collation)
            && test.Operands.Skip(1).All(value => value.IsLeaf && !(value is BoundColumn other && input.Columns.Contains(other.Column)));

        return input is not FilterNode filter ? [] : [.. Conjuncts.Split(filter.Condition)
            .SelectMany(conjunct => conjunct switch
            {
                BoundComparison test => [test, test.Mirror()],
                BoundInList => [conjunct],
                _ => Array.Empty<BoundExpression>(),
            })
            .Where(IsAboutColumn)];
    }

    /// <summary>The one equality that a join of two sets of inputs needs, as it was written if it was; or null.</summary>
    public BoundComparison? Between(Predicate<int> isLeft, Predicate<int> isRight)
    {
        bool IsIn(BoundExpression value, Predicate<int> side) =>
            Members.Exists(member => member.Column == ((BoundColumn)value).Column && side(member.Input));

        var (left, right) = (Members.Find(member => isLeft(member.Input)).Column, Members.Find(member => isRight(member.Input)).Column);
        return left is null || right is null ? null
            : _written.Find(test => test.Operands.Any(value => IsIn(value, isLeft)) && test.Operands.Any(value => IsIn(value, isRight)))
                ?? _written[0] with { Operands = [new BoundColumn(left), new BoundColumn(right)] };
    }

    // Under another collation, or across kinds that round, equality is not transitive.
    private static bool ComparesAsItself(BoundColumn column, Collation collation) =>
        column.Type.Kind != SqlKind.Text || column.Type.Collation == collation;

    private bool TryAbsorb(EqualColumns other)
    {
        if (Members.Count + other.Members.Count > MostMembers
            || Members.Exists(member => other.Members.Exists(theirs => theirs.Input == member.Input)))
        {
            return false;
        }

        Members.AddRange(other.Members);
        _written.AddRange(other._written);
        return true;
    }
}
