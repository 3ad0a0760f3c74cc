using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>The table that a statement changes. It binds the values for its columns, and those that RETURNING reads from them.</summary>
internal sealed class ChangeTarget(BindContext context, IPlannerTable table, string? alias)
{
    private readonly BoundExpression?[] _defaults = new BoundExpression?[table.Columns.Count];

    public IPlannerTable Table => table;

    /// <summary>The table's rows, with the row id last.</summary>
    public BoundSource Rows => field ??= BoundSource.Scan(context.Read(table), alias, withRowId: true);

    public BoundColumn RowId => new(Rows.Plan.Columns[^1]);

    public ImmutableArray<int> AllColumns => [.. Enumerable.Range(0, table.Columns.Count)];

    /// <summary>The positions in an INSERT's column list. Without a list, they are all.</summary>
    public ImmutableArray<int> FindColumns(SyntaxList<string> names, SyntaxNode place) =>
        names.Count == 0 ? AllColumns : FindColumns(names.Select(name => (name, place)));

    public ImmutableArray<BoundExpression> DefaultRow() => [.. AllColumns.Select(DefaultOf)];

    public ImmutableArray<BoundExpression> BindRow(
        ImmutableArray<int> columns, SyntaxList<Expression> values, ExpressionBinder binder, SyntaxNode place) =>
        FullRow(columns, values.Count, values.Count > 0 ? values[0] : place, i => BindValue(values[i], columns[i], binder));

    public PlanNode BindRows(ImmutableArray<int> columns, PlanNode query, SyntaxNode place) => query.Select(
        FullRow(columns, query.Columns.Length, place, i => Assignable(new BoundColumn(query.Columns[i]), columns[i], place)));

    public (ImmutableArray<int> Columns, ImmutableArray<BoundExpression> Values) BindAssignments(
        SyntaxList<Assignment> assignments, Scope scope)
    {
        var columns = FindColumns(assignments.Select(item => (item.Column.Name, (SyntaxNode)item.Column)));
        var ownColumns = new ExpressionBinder(context, Rows.Scope, null, "SET");
        foreach (var assignment in assignments)
        {
            // Refuses a qualifier that names some other table.
            ownColumns.Bind(assignment.Column);
        }

        var binder = new ExpressionBinder(context, scope, null, "SET");
        return (columns, [.. assignments.Select((assignment, i) => BindValue(assignment.Value, columns[i], binder))]);
    }

    public ImmutableArray<ReturnedValue> BindReturning(SyntaxList<SelectItem> items)
    {
        var row = BoundSource.Scan(table, alias, withRowId: false);
        var binder = new ExpressionBinder(context, row.Scope, null, "RETURNING");
        var selected = items.SelectMany(item => SelectedValue.Bind(item, row.Scope, binder)).ToList();
        var result = BoundSource.Named(row.Plan.Select(selected.Select(item => item.Value)), selected.Select(item => item.Name));
        return [.. selected.Zip(
            ResultDescription.Describe(result).Columns, (item, column) => new ReturnedValue(new(item.Value, row.Plan.Columns), column))];
    }

    private ImmutableArray<int> FindColumns(IEnumerable<(string Name, SyntaxNode Place)> references)
    {
        var names = table.Columns.Select(column => column.Name).ToList();
        List<int> positions = [];
        foreach (var (name, place) in references)
        {
            var position = names.IndexOf(name);
            if (position < 0)
            {
                throw place.Error(SqlError.ColumnNotFound, $"Column {name} not found in {table.Name}.{Spelling.Suggest(name, names)}");
            }

            if (positions.Contains(position))
            {
                throw place.Error(SqlError.ColumnExists, $"Column {name} is named twice.");
            }

            positions.Add(position);
        }

        return [.. positions];
    }

    private ImmutableArray<BoundExpression> FullRow(
        ImmutableArray<int> columns, int count, SyntaxNode place, Func<int, BoundExpression> bind)
    {
        if (count != columns.Length)
        {
            throw place.Error(
                SqlError.ColumnCountMismatch, $"INSERT INTO {table.Name} has {count} value(s) for {columns.Length} column(s).");
        }

        var row = new BoundExpression?[table.Columns.Count];
        for (var i = 0; i < count; i++)
        {
            row[columns[i]] = bind(i);
        }

        return [.. row.Select((value, column) => value ?? DefaultOf(column))];
    }

    private BoundExpression BindValue(Expression value, int column, ExpressionBinder binder) =>
        value is DefaultExpression ? DefaultOf(column) : Assignable(binder.Bind(value), column, value);

    private BoundExpression Assignable(BoundExpression value, int position, SyntaxNode place)
    {
        var column = table.Columns[position];
        if (value.Type.Kind != column.Type.Kind)
        {
            Coercion.RequireConversion(value.Type, column.Type, place, $" for column {column.Name}");
        }

        return value.UsedAs(column.Type);
    }

    private BoundExpression DefaultOf(int position) => _defaults[position] ??= table.Columns[position].Default is { } text
        ? QueryPlanner.BindRowExpression(SqlParser.ParseExpression(text), context.Catalog.ScopeOf(table), null, isCondition: false).Value
        : BoundConstant.NullOf(table.Columns[position].Type);
}
