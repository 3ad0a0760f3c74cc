using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>A value that a query computes, with its label and its place in the text.</summary>
internal sealed record SelectedValue(BoundExpression Value, string Name, SyntaxNode Place);

/// <summary>The columns of a result, followed by those that only its ORDER BY needs.</summary>
internal sealed class SelectList
{
    private readonly List<SelectedValue> _values;
    private readonly List<(int Position, OrderItem Item)> _order = [];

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
            var position = _values.FindIndex(other => ReferenceEquals(other.Value, value) || other.Value.IsSameAs(value));
            if (position < 0 && isDistinct)
            {
                throw item.Error(
                    SqlError.OrderByNotSelected, $"With SELECT DISTINCT, the ORDER BY item {item.Expression} must be selected.");
            }

            _order.Add((position < 0 ? _values.Count : position, item));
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
    public BoundSource Build(PlanNode input, bool isDistinct, RowWindow? window)
    {
        PlanNode plan = new ProjectNode(
            [.. _values.Select(item => item.Value)], [.. _values.Select(item => PlanColumn.For(item.Value, item.Name))], [input]);
        if (isDistinct)
        {
            plan = AggregateNode.Distinct(plan);
        }

        var columns = plan.Columns;
        if (_order.Count > 0)
        {
            var keys = _order.Select(
                key => new SortKey(columns[key.Position], key.Item.IsDescending, key.Item.NullsFirst ?? !key.Item.IsDescending));
            plan = new SortNode([.. keys], window, columns, [plan]);
        }
        else if (window is not null)
        {
            plan = new LimitNode(window, columns, [plan]);
        }

        if (columns.Length > Width)
        {
            plan = plan.Select(columns.Take(Width).Select(column => new BoundColumn(column)));
        }

        return BoundSource.Named(plan, _values.Select(item => item.Name));
    }

    private BoundExpression? WithLabel(Expression expression) =>
        expression is ColumnExpression { Table: null } column ? _values.Find(item => item.Name == column.Name)?.Value : null;

    private BoundExpression BindOrder(Expression expression, ExpressionBinder binder) =>
        expression is LiteralExpression { Value: var number } && number.Kind.IsInteger()
            ? throw expression.Error(SqlError.InvalidOrderBy, $"ORDER BY {number} is not between 1 and {Width}, the number of columns.")
            : binder.Bind(expression);
}
