using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds one SELECT, with the ORDER BY and limits that follow it.</summary>
internal sealed class SelectBinder
{
    private readonly BindContext _context;
    private readonly Correlation? _correlation;
    private readonly SelectBody _select;
    private readonly BoundSource _source;
    private readonly Grouping _grouping;
    private readonly Windowing _windowing;
    private readonly SelectList _list;
    private readonly Scope _aliases;

    public SelectBinder(BindContext context, Correlation? correlation, SelectBody select)
    {
        (_context, _correlation, _select) = (context, correlation, select);
        _source = new FromBinder(context, correlation).Bind(select.From);
        _grouping = new Grouping(_source.Plan);
        _windowing = new Windowing(select.Windows);
        var binder = BinderFor("the select list", _grouping, _windowing);
        var values = select.Items.SelectMany(item => SelectedValue.Bind(item, _source.Scope, binder)).ToList();
        _list = new SelectList(values);
        _aliases = new Scope([.. values
            .Where(value => value.Place is SelectItem { Alias: not null })
            .DistinctBy(value => value.Name)
            .Select(value => new ScopeColumn(null, null, value.Name, value.Value))]);
    }

    public BoundSource Bind(SyntaxList<OrderItem> orderBy, RowWindow? window)
    {
        var plan = _source.Plan;
        if (_select.Where is { } where)
        {
            plan = plan.Where([RequireNoAggregate(BinderFor("WHERE", null).BindCondition(where), where, "WHERE")]);
        }

        foreach (var key in _select.GroupBy)
        {
            var value = _list.AtPosition(key) is { } selected && !_grouping.HasAggregate(selected)
                ? selected
                : BinderFor("GROUP BY", null).Bind(key);
            _grouping.AddKey(RequireNoAggregate(value, key, "GROUP BY"));
        }

        var having = _select.Having is null
            ? null
            : RequireNoWindow(BinderFor("HAVING", _grouping).BindCondition(_select.Having), _select.Having, "HAVING");
        _list.OrderBy(orderBy, BinderFor("ORDER BY", _grouping, _windowing), _select.IsDistinct);
        var isGrouped = !_grouping.IsEmpty || having is not null;
        if (isGrouped)
        {
            _list.Lift(_grouping);
            plan = _grouping.Build(plan).Where(having is null ? [] : [_grouping.Lift(having, _select.Having!)]);
        }

        return _list.Build(_windowing.Build(plan, isGrouped ? _grouping : null), _select.IsDistinct, window);
    }

    private ExpressionBinder BinderFor(string clause, Grouping? grouping, Windowing? windowing = null) =>
        new(_context, _source.Scope, _correlation, clause) { Grouping = grouping, Windowing = windowing, Aliases = _aliases };

    // An alias can bring in an aggregate that the clause's own text could not have.
    private BoundExpression RequireNoAggregate(BoundExpression value, Expression place, string clause) => _grouping.HasAggregate(value)
        ? throw place.Error(SqlError.MisplacedExpression, $"The alias of an aggregate is not allowed in {clause}.")
        : RequireNoWindow(value, place, clause);

    private BoundExpression RequireNoWindow(BoundExpression value, Expression place, string clause) => _windowing.HasWindow(value)
        ? throw place.Error(SqlError.MisplacedExpression, $"A window function is not allowed in {clause}.")
        : value;
}
