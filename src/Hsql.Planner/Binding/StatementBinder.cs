using System.Collections.Immutable;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds a whole statement to its logical plan.</summary>
internal sealed class StatementBinder(BindContext context)
{
    private readonly Dictionary<IPlannerColumn, BoundExpression> _defaults = new(ReferenceEqualityComparer.Instance);

    public StatementPlan Bind(Statement statement) => statement switch
    {
        QueryStatement query => ResultDescription.Describe(new QueryBinder(context, null).Bind(query.Query)),
        CallStatement call => BindCall(call),
        ChangeStatement { Returning: [var item, ..] } => throw BindContext.NotSupported(item, "RETURNING"),
        InsertStatement insert => BindInsert(insert),
        UpdateStatement update => BindUpdate(update),
        DeleteStatement delete => BindDelete(delete),
        _ => throw BindContext.NotSupported(statement, statement is MergeStatement ? "MERGE" : "a plan for this kind of statement"),
    };

    private static int[] FindColumns(IPlannerTable table, IEnumerable<(string Name, SyntaxNode Place)> references)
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

    private static BoundExpression Assignable(BoundExpression value, IPlannerColumn column, SyntaxNode place)
    {
        if (value.Type.Kind != column.Type.Kind)
        {
            Coercion.RequireConversion(value.Type, column.Type, place, $" for column {column.Name}");
        }

        return value;
    }

    private QueryPlan BindCall(CallStatement call)
    {
        var value = new ExpressionBinder(context, Scope.Empty, null, "CALL").Bind(call.Expression);
        return ResultDescription.Describe(BoundSource.Named(BoundSource.SingleRow.Plan.Select([value]), ["@p0"]));
    }

    private InsertPlan BindInsert(InsertStatement insert)
    {
        var table = context.Catalog.GetTarget(insert.Table, TableActions.Insert);
        if (insert.Source is null)
        {
            return new InsertPlan(table, [[.. table.Columns.Select(DefaultOf)]], null);
        }

        var targets = insert.Columns.Count == 0
            ? [.. Enumerable.Range(0, table.Columns.Count)]
            : FindColumns(table, insert.Columns.Select(name => (name, (SyntaxNode)insert.Table)));
        var sources = Enumerable.Range(0, table.Columns.Count).Select(position => Array.IndexOf(targets, position)).ToArray();

        ImmutableArray<BoundExpression> FullRow(int count, SyntaxNode place, Func<int, IPlannerColumn, BoundExpression> bind)
        {
            if (count != targets.Length)
            {
                var message = $"INSERT INTO {table.Name} has {count} value(s) for {targets.Length} column(s).";
                throw place.Error(SqlError.ColumnCountMismatch, message);
            }

            return [.. table.Columns.Select((column, i) => sources[i] < 0 ? DefaultOf(column) : bind(sources[i], column))];
        }

        if (insert.Source is { Body: ValuesBody values, With.Count: 0, OrderBy.Count: 0, Limit: null, Offset: null })
        {
            var binder = new ExpressionBinder(context, Scope.Empty, null, "VALUES");
            var rows = values.Rows.Select(
                row => FullRow(row.Count, row.Count > 0 ? row[0] : values, (i, column) => BindValue(row[i], column, binder)));
            return new InsertPlan(table, [.. rows], null);
        }

        var query = new QueryBinder(context, null).Bind(insert.Source).Plan;
        var full = FullRow(
            query.Columns.Length, insert.Source, (i, column) => Assignable(new BoundColumn(query.Columns[i]), column, insert.Source));
        return new InsertPlan(table, [], query.Select(full));
    }

    private UpdatePlan BindUpdate(UpdateStatement update)
    {
        var table = context.Read(context.Catalog.GetTarget(update.Table, TableActions.Update));
        var target = FindRows(table, update.Alias, update.Where);
        var columns = FindColumns(table, update.Assignments.Select(item => (item.Column.Name, (SyntaxNode)item.Column)));
        var binder = new ExpressionBinder(context, target.Scope, null, "SET");
        foreach (var assignment in update.Assignments)
        {
            // Refuses a qualifier that names some other table.
            binder.Bind(assignment.Column);
        }

        var values = update.Assignments.Select((assignment, i) => BindValue(assignment.Value, table.Columns[columns[i]], binder));
        return new UpdatePlan(table, [.. columns], target.Plan.Select([.. values, new BoundColumn(target.Plan.Columns[^1])]));
    }

    private DeletePlan BindDelete(DeleteStatement delete)
    {
        var table = context.Read(context.Catalog.GetTarget(delete.Table, TableActions.Delete));
        var rows = FindRows(table, delete.Alias, delete.Where).Plan;
        return new DeletePlan(table, rows.Select([new BoundColumn(rows.Columns[^1])]));
    }

    private BoundSource FindRows(IPlannerTable table, string? alias, Expression? where)
    {
        var source = BoundSource.Scan(table, alias, withRowId: true);
        var binder = new ExpressionBinder(context, source.Scope, null, "WHERE");
        return where is null ? source : source with { Plan = source.Plan.Where([binder.BindCondition(where)]) };
    }

    private BoundExpression BindValue(Expression value, IPlannerColumn column, ExpressionBinder binder) =>
        value is DefaultExpression ? DefaultOf(column) : Assignable(binder.Bind(value), column, value);

    private BoundExpression DefaultOf(IPlannerColumn column)
    {
        if (!_defaults.TryGetValue(column, out var value))
        {
            _defaults[column] = value = column.Default is null
                ? BoundConstant.NullOf(column.Type)
                : new ExpressionBinder(context, Scope.Empty, null, "DEFAULT").Bind(SqlParser.ParseExpression(column.Default));
        }

        return value;
    }
}
