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
    private readonly SelectList _list;
    private readonly Scope _aliases;

    public SelectBinder(BindContext context, Correlation? correlation, SelectBody select)
    {
        if (select.Windows.Count > 0)
        {
            throw BindContext.NotSupported(select.Windows[0], "window functions");
        }

        (_context, _correlation, _select) = (context, correlation, select);
        _source = new FromBinder(context, correlation).Bind(select.From);
        _grouping = new Grouping(_source.Plan);
        var binder = new ExpressionBinder(context, _source.Scope, correlation, "the select list") { Grouping = _grouping };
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

        var having = _select.Having is null ? null : BinderFor("HAVING", _grouping).BindCondition(_select.Having);
        _list.OrderBy(orderBy, BinderFor("ORDER BY", _grouping), _select.IsDistinct);
        if (!_grouping.IsEmpty || having is not null)
        {
            _list.Lift(_grouping);
            plan = _grouping.Build(plan).Where(having is null ? [] : [_grouping.Lift(having, _select.Having!)]);
        }

        return _list.Build(plan, _select.IsDistinct, window);
    }

    private ExpressionBinder BinderFor(string clause, Grouping? grouping) =>
        new(_context, _source.Scope, _correlation, clause) { Grouping = grouping, Aliases = _aliases };

    // An alias can bring in an aggregate that the clause's own text could not have.
    private BoundExpression RequireNoAggregate(BoundExpression value, Expression place, string clause) => _grouping.HasAggregate(value)
        ? throw place.Error(SqlError.MisplacedExpression, $"The alias of an aggregate is not allowed in {clause}.")
        : value;
}
