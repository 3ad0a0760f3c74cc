using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Statistics;

/// <summary>The share of rows that conditions keep. Different columns are taken to be independent.</summary>
internal static class Selectivity
{
    private const double RangeGuess = 0.25;

    /// <param name="evidence">The evidence.</param>
    /// <param name="conjuncts">The conditions.</param>
    /// <param name="scan">The table whose rows they filter, if that is all they do.</param>
    public static double Share(this Evidence evidence, IEnumerable<BoundExpression> conjuncts, TableNode? scan = null)
    {
        var share = 1.0;
        Dictionary<PlanColumn, List<(BoundExpression Source, BoundComparison Test)>>? ranges = null;
        foreach (var conjunct in conjuncts)
        {
            if (AgainstValue(conjunct) is { Operator: not (ComparisonOperator.Equal or ComparisonOperator.NotEqual) } test
                && ColumnOf(test.Operands[0]) is { } column && evidence.Of(column) is not null)
            {
                (ranges ??= []).TryAdd(column, []);
                ranges[column].Add((conjunct, test));
            }
            else
            {
                share *= evidence.Measured(conjunct) ?? evidence.BetweenColumns(conjunct, scan) ?? evidence.Guessed(conjunct);
            }
        }

        foreach (var (column, bounds) in ranges ?? [])
        {
            var interval = new IntervalTest(evidence.Of(column)!, [.. bounds.Select(bound => bound.Test)]);
            share *= evidence.Measure(interval, column.Table!, bounds.ConvertAll(bound => bound.Source));
        }

        return share;
    }

    // A conversion among numbers or among times keeps the order, and SqlOrder compares across those kinds.
    private static PlanColumn? ColumnOf(BoundExpression value) => value switch
    {
        BoundColumn reference => reference.Column,
        BoundCast { Type.Kind: SqlKind.Timestamp, Operands: [BoundColumn { Type.Kind: SqlKind.Date } day] } => day.Column,
        BoundCast { Operands: [BoundColumn number] } when value.Type.Kind.IsNumber() && number.Type.Kind.IsNumber() => number.Column,
        _ => null,
    };

    private static BoundComparison? AgainstValue(BoundExpression condition) => condition is not BoundComparison test ? null
        : Peek.IsPossible(test.Operands[1]) ? test
        : Peek.IsPossible(test.Operands[0]) ? test.Mirror()
        : null;

    private static double? Measured(this Evidence evidence, BoundExpression condition)
    {
        var test = AgainstValue(condition) ?? condition;
        var isAboutValues = test is BoundComparison or BoundInList or BoundIsNull or BoundLike { Operands.Length: 2 }
            && test.Operands.Skip(1).All(Peek.IsPossible);
        if (ColumnOf(isAboutValues ? test.Operands[0] : test) is not { } column || evidence.Of(column) is not { } values)
        {
            return null;
        }

        double Measure(ColumnTest measured) => evidence.Measure(measured, column.Table!, [condition]);
        return test switch
        {
            BoundIsNull { IsNegated: var isNegated } => isNegated ? values.ValueShare : 1 - values.ValueShare,
            BoundComparison { Operator: ComparisonOperator.NotEqual } =>
                values.ValueShare - Measure(new ListTest(values, [test.Operands[1]])),
            BoundComparison or BoundInList => Measure(new ListTest(values, [.. test.Operands[1..]])),
            BoundLike like => Measure(new LikeTest(values, like.Operands[1], like.Collation.IgnoresCase)),
            _ => column.Type.Kind == SqlKind.Boolean ? values.ShareOf(SqlValue.From(true)) : null,
        };
    }

    // Two columns of a table are sampled at the same rows, unless it changed in between.
    private static double? BetweenColumns(this Evidence evidence, BoundExpression condition, TableNode? scan)
    {
        if (condition is not BoundComparison { Operands: [BoundColumn { Column: var left }, BoundColumn { Column: var right }] } test
            || scan is null || !scan.Columns.Contains(left) || !scan.Columns.Contains(right)
            || evidence.Of(left) is not { } first || evidence.Of(right) is not { } second || first.Sample.Length != second.Sample.Length)
        {
            return null;
        }

        var matches = 0;
        for (var i = 0; i < first.Sample.Length; i++)
        {
            var (x, y) = (first.Sample[i], second.Sample[i]);
            matches += !x.IsNull && !y.IsNull && test.Operator.Holds(SqlOrder.Compare(x, y, test.Collation)) ? 1 : 0;
        }

        return Math.Max(matches, 0.5) / first.Sample.Length;
    }

    private static double Guessed(this Evidence evidence, BoundExpression condition)
    {
        StackGuard.Check();
        return condition switch
        {
            BoundJunction { IsAnd: true } => evidence.Share(condition.Operands),
            BoundJunction => 1 - condition.Operands.Aggregate(1.0, (missed, branch) => missed * (1 - evidence.Share([branch]))),
            BoundNot => Math.Max(0.001, 1 - evidence.Share(condition.Operands)),
            BoundComparison { Operator: ComparisonOperator.Equal, Operands: [BoundColumn left, BoundColumn right] } =>
                1 / evidence.Domain(left.Column, right.Column),
            BoundComparison { Operator: ComparisonOperator.Equal } => 1 / condition.Operands.Max(evidence.Distinct),
            BoundComparison { Operator: ComparisonOperator.NotEqual } or BoundIsNull { IsNegated: true } => 0.9,
            BoundInList => Math.Min(0.5, (condition.Operands.Length - 1) / evidence.Distinct(condition.Operands[0])),
            BoundComparison or BoundLike or BoundIsNull => RangeGuess,
            _ => 0.5,
        };
    }
}
