using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>A value that a query computes, with its label and its place in the text.</summary>
internal sealed record SelectedValue(BoundExpression Value, string Name, SyntaxNode Place)
{
    public static IEnumerable<SelectedValue> Bind(SelectItem item, Scope scope, ExpressionBinder binder) =>
        item.Expression is StarExpression star
            ? scope.Expand(star).Select(column => new SelectedValue(column.Value, column.Name, item))
            : [new SelectedValue(binder.Bind(item.Expression), item.Alias ?? (item.Expression as ColumnExpression)?.Name ?? "", item)];
}

/// <summary>The columns of a result, followed by those that only its ORDER BY needs.</summary>
internal sealed class SelectList
{
    private readonly List<SelectedValue> _values;
    private readonly List<(int Position, OrderTerm Term)> _order = [];

    public SelectList(IEnumerable<SelectedValue> values)
    {
        _values = [.. values];
        Width = _values.Count;
    }

    /// <summary>The number of columns in the result.</summary>
    public int Width { get; }

    /// <summary>The value that an integer in GROUP BY or ORDER BY counts to, if it is one and there is one.</summary>
    public BoundExpression? AtPosition(Expression expression) =>
        expression is LiteralExpression { Value: { Kind: SqlKind.Integer, Bits: >= 1 and var position } } && position <= Width
            ? _values[(int)position - 1].Value
            : null;

    public void OrderBy(SyntaxList<OrderItem> items, ExpressionBinder binder, bool isDistinct)
    {
        foreach (var item in items)
        {
            var value = AtPosition(item.Expression) ?? WithLabel(item.Expression) ?? BindOrder(item.Expression, binder);
            var position = _values.FindIndex(other => ReferenceEquals(other.Value, value));
            position = position >= 0 ? position : _values.FindIndex(other => other.Value.IsSameAs(value));
            if (position < 0 && isDistinct)
            {
                throw item.Error(
                    SqlError.OrderByNotSelected, $"With SELECT DISTINCT, the ORDER BY item {item.Expression} must be selected.");
            }

            _order.Add((position < 0 ? _values.Count : position, OrderTerm.For(value, item)));
            if (position < 0)
            {
                _values.Add(new SelectedValue(value, "", item));
            }
        }
    }

    public void Lift(Grouping grouping)
    {
        for (var i = 0; i < _values.Count; i++)
        {
            _values[i] = _values[i] with { Value = grouping.Lift(_values[i].Value, _values[i].Place) };
        }
    }

    /// <summary>Computes the values, then removes duplicates, orders and limits them.</summary>
    /// <remarks>A volatile value that none of these steps needs comes last, so that a sequence numbers just the rows returned.</remarks>
    public BoundSource Build(PlanNode input, bool isDistinct, RowWindow? window)
    {
        var canWait = !isDistinct && (_order.Count > 0 || window is not null);
        var waits = _values.Select((item, i) => canWait && item.Value.IsVolatile && !_order.Exists(key => key.Position == i)).ToList();
        var carried = _values.Where((_, i) => waits[i]).SelectMany(item => item.Value.GetColumns()).Distinct().ToList();
        List<(BoundExpression Value, string Name)> early =
        [
            .. _values.Select((item, i) => (waits[i] ? BoundConstant.NullOf(item.Value.Type) : item.Value, item.Name)),
            .. carried.Select(column => (new BoundColumn(column), column.Name)),
        ];
        PlanNode plan = new ProjectNode(
            [.. early.Select(item => item.Value)], [.. early.Select(item => PlanColumn.For(item.Value, item.Name))], [input]);
        plan = OrderAndLimit(isDistinct ? AggregateNode.Distinct(plan) : plan, window);
        if (plan.Columns.Length > Width || waits.Contains(true))
        {
            var columns = plan.Columns.Select(BoundExpression (column) => new BoundColumn(column)).ToList();
            var copies = carried.Zip(columns.Skip(_values.Count)).ToDictionary();
            plan = plan.Select(_values.Take(Width).Select((item, i) => waits[i] ? item.Value.Substitute(copies) : columns[i]));
        }

        return BoundSource.Named(plan, _values.Select(item => item.Name));
    }

    // A limit goes below the volatile values of a derived table too.
    private static PlanNode Limit(PlanNode plan, RowWindow window)
    {
        StackGuard.Check();
        return HasVolatileValues(plan) ? plan.MapInputs(input => Limit(input, window)) : new LimitNode(window, plan.Columns, [plan]);
    }

    private static bool HasVolatileValues(PlanNode plan) =>
        plan is ProjectNode project && (project.Values.Any(value => value.IsVolatile) || HasVolatileValues(plan.Inputs[0]));

    private PlanNode OrderAndLimit(PlanNode plan, RowWindow? window)
    {
        if (_order.Count == 0)
        {
            return window is null ? plan : Limit(plan, window);
        }

        return new SortNode([.. _order.Select(key => SortKey.For(plan.Columns[key.Position], key.Term))], window, plan.Columns, [plan]);
    }

    private BoundExpression? WithLabel(Expression expression) =>
        expression is ColumnExpression { Table: null } column ? _values.Find(item => item.Name == column.Name)?.Value : null;

    private BoundExpression BindOrder(Expression expression, ExpressionBinder binder) =>
        expression is LiteralExpression { Value: var number } && number.Kind.IsInteger()
            ? throw expression.Error(SqlError.InvalidOrderBy, $"ORDER BY {number} is not between 1 and {Width}, the number of columns.")
            : binder.Bind(expression);
}
