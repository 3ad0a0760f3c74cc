using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds predicates on row values, as far as it can to predicates on their items, which indexes and joins can use.</summary>
internal static class RowBinding
{
    // A longer IN list is hashed.
    private const int LongestSearchedList = 8;

    // Repeating an item doubles the work with each level of nesting.
    private const int LargestRepeatedItem = 2_000;

    /// <summary>The bound predicate, or null where the expression is not one on rows.</summary>
    /// <remarks>Only its columns tell whether a subquery is a row, so what may be one is bound here too.</remarks>
    public static BoundExpression? BindRowPredicate(this ExpressionBinder binder, Expression expression) => expression switch
    {
        ComparisonExpression test when AreRows(test.Left, test.Right) =>
            Compare(test.Operator, binder.BindRow(test.Left), binder.BindRow(test.Right), test),
        IsDistinctExpression test when AreRows(test.Left, test.Right) => Join(
            isAnd: false,
            Pair(ComparisonOperator.NotEqual, binder.BindRow(test.Left), binder.BindRow(test.Right), test)
                .Select(pair => new BoundIsDistinct(pair.Collation, pair.Operands))),
        IsNullExpression { Operand: RowExpression row } =>
            Join(isAnd: true, binder.BindRow(row).Select(item => new BoundIsNull(IsNegated: false, [item]))),
        BetweenExpression { Operand: RowExpression } between => binder.BindBetween(between),
        InExpression list when list.Operand is RowExpression || list.Items is [RowExpression, ..] => binder.BindInList(list),
        _ => null,
    };

    /// <summary>The items of a row, the columns of a subquery, or else the one value.</summary>
    public static BoundExpression[] BindRow(this ExpressionBinder binder, Expression expression)
    {
        StackGuard.Check();
        return expression switch
        {
            RowExpression row => [.. row.Items.SelectMany(item => item is RowExpression ? binder.BindRow(item) : [binder.Bind(item)])],
            SubqueryExpression subquery => binder.BindRowSubquery(subquery),
            _ => [binder.Bind(expression)],
        };
    }

    /// <summary><c>row op ANY (plan)</c>, where the plan reads the outer <paramref name="values"/> through its correlations.</summary>
    public static BoundSubquery Any(
        ComparisonOperator op,
        BoundExpression[] row,
        PlanNode plan,
        ImmutableArray<PlanColumn> correlations,
        ImmutableArray<BoundExpression> values,
        SyntaxNode place)
    {
        Coercion.RequireSameWidth([row.Length, plan.Columns.Length], place, "row and the rows that it is compared with");
        var types = row.Select((item, i) => Coercion.ComparisonType(item.Type, plan.Columns[i].Type, place)).ToList();
        var keys = plan.Select(plan.Columns.Select((column, i) => new BoundColumn(column).ToKey(types[i])));
        ImmutableArray<BoundExpression> operands = [.. row.Select((item, i) => item.ToKey(types[i])), .. values];
        return row.Length == 1
            ? new BoundAny(op, types[0].Collation, keys, correlations, operands)
            : new BoundRowAny(op, [.. types.Select(type => type.Collation)], keys, correlations, operands);
    }

    private static bool AreRows(Expression left, Expression right) =>
        left is RowExpression || right is RowExpression || (left is SubqueryExpression && right is SubqueryExpression);

    private static BoundExpression Join(bool isAnd, IEnumerable<BoundExpression> conditions) => conditions.ToArray() switch
    {
        [] => BoundConstant.Of(isAnd),
        [var only] => only,
        var several => new BoundJunction(isAnd, [.. several]),
    };

    private static BoundComparison[] Pair(ComparisonOperator op, BoundExpression[] left, BoundExpression[] right, SyntaxNode place)
    {
        Coercion.RequireSameWidth([left.Length, right.Length], place, "rows that are compared");
        return [.. left.Zip(right, (first, second) => Coercion.Compare(op, first, second, place))];
    }

    // (a, b) < (x, y) is a <= x AND (a < x OR b < y), whose first part is a range of an index.
    private static BoundExpression Compare(ComparisonOperator op, BoundExpression[] left, BoundExpression[] right, SyntaxNode place)
    {
        var pairs = Pair(op, left, right, place);
        if (op is ComparisonOperator.Equal or ComparisonOperator.NotEqual)
        {
            return Join(isAnd: op == ComparisonOperator.Equal, pairs);
        }

        RequireRepeatable(pairs[..^1], place);
        var strict = op is ComparisonOperator.Less or ComparisonOperator.LessOrEqual ? ComparisonOperator.Less : ComparisonOperator.Greater;
        return pairs[..^1].AsEnumerable().Reverse().Aggregate<BoundComparison, BoundExpression>(pairs[^1], (rest, pair) => Join(
            isAnd: true, [pair with { Operator = strict.Mirror().Negate() }, Join(isAnd: false, [pair with { Operator = strict }, rest])]));
    }

    private static bool IsRepeatable(BoundExpression item) => !item.Walk().Skip(LargestRepeatedItem).Any() && !item.IsVolatile;

    private static void RequireRepeatable(BoundExpression[] items, SyntaxNode place)
    {
        if (!Array.TrueForAll(items, IsRepeatable))
        {
            throw place.Error(
                SqlError.LimitExceeded, $"An item of this row calls a volatile function, or has more than {LargestRepeatedItem} parts.");
        }
    }

    // The query runs once, and each item reads one column of its kept row.
    private static BoundExpression[] BindRowSubquery(this ExpressionBinder binder, SubqueryExpression subquery)
    {
        var (plan, columns, values) = binder.BindSubquery(subquery.Query, subquery, needsOneColumn: false);
        var query = new SharedQuery("row", plan, columns) { IsKept = true };
        PlanNode Item(int position)
        {
            var scan = query.Read(columns.Select(column => new BoundColumn(column)));
            return scan.Select([new BoundColumn(scan.Columns[position])]);
        }

        return [.. plan.Columns.Select((_, i) => new BoundScalarSubquery(plan.Columns.Length == 1 ? plan : Item(i), columns, values))];
    }

    private static BoundExpression BindBetween(this ExpressionBinder binder, BetweenExpression between)
    {
        var row = binder.BindRow(between.Operand);
        RequireRepeatable(row, between);
        var low = Compare(ComparisonOperator.GreaterOrEqual, row, binder.BindRow(between.Low), between);
        return Join(isAnd: true, [low, Compare(ComparisonOperator.LessOrEqual, row, binder.BindRow(between.High), between)]);
    }

    private static BoundExpression BindInList(this ExpressionBinder binder, InExpression list)
    {
        var row = binder.BindRow(list.Operand);
        var items = list.Items.Select(binder.BindRow).ToList();
        Coercion.RequireSameWidth(items.Select(item => item.Length).Prepend(row.Length), list, "rows that are compared");
        BoundExpression EqualsAny() => Join(isAnd: false, items.Select(item => Compare(ComparisonOperator.Equal, row, item, list)));
        if (items.Count < 2)
        {
            return EqualsAny();
        }

        // What the list implies for each column by itself lets an index find the rows.
        var isConstant = items.TrueForAll(item => Array.TrueForAll(item, value => !value.GetColumns().Any() && IsRepeatable(value)));
        var implied = Enumerable.Range(0, row.Length)
            .Where(i => isConstant && row[i] is BoundColumn)
            .Select(i => PredicateBinding.InList([row[i], .. items.Select(item => item[i])], list));
        if (isConstant && (items.Count > LongestSearchedList || !Array.TrueForAll(row, IsRepeatable)))
        {
            return Join(isAnd: true, [.. implied, Any(ComparisonOperator.Equal, row, QueryBinder.Values(items, list), [], [], list)]);
        }

        RequireRepeatable(row, list);
        return Join(isAnd: true, [.. implied, EqualsAny()]);
    }
}
