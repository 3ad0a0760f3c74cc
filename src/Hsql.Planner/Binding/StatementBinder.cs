using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds a whole statement to its logical plan.</summary>
internal sealed class StatementBinder(BindContext context)
{
    public StatementPlan Bind(Statement statement) => statement switch
    {
        QueryStatement query => ResultDescription.Describe(new QueryBinder(context, null).Bind(query.Query)),
        CallStatement call => BindCall(call),
        InsertStatement insert => BindChange(insert, null, TableActions.Insert, target => BindInsert(insert, target)),
        UpdateStatement update => BindChange(update, update.Alias, TableActions.Update, target => BindUpdate(update, target)),
        DeleteStatement delete => BindChange(delete, delete.Alias, TableActions.Delete, target => BindDelete(delete, target)),
        MergeStatement merge => BindChange(
            merge,
            merge.Alias,
            merge.Clauses.Aggregate(TableActions.Select, (actions, clause) => actions | MergeBinder.ActionOf(clause)),
            target => new MergeBinder(context, target, merge).Bind()),
        TruncateStatement truncate => BindTruncate(truncate),
        _ => throw statement.Error(SqlError.NotSupported, "Hsql does not support a plan for this kind of statement."),
    };

    private QueryPlan BindCall(CallStatement call)
    {
        var value = new ExpressionBinder(context, Scope.Empty, null, "CALL").Bind(call.Expression);
        return ResultDescription.Describe(BoundSource.Named(BoundSource.SingleRow.Plan.Select([value]), ["@p0"]));
    }

    // As in 1.8, WHERE and SET may read the target without the SELECT right.
    private ChangePlan BindChange(ChangeStatement change, string? alias, TableActions actions, Func<ChangeTarget, ChangePlan> bind)
    {
        var returns = change.Returning.Count > 0;
        var table = context.Catalog.GetTarget(change.Table, returns ? actions | TableActions.Select : actions);
        var target = new ChangeTarget(context, table, alias);
        return returns ? bind(target) with { Returning = target.BindReturning(change.Returning) } : bind(target);
    }

    private InsertPlan BindInsert(InsertStatement insert, ChangeTarget target)
    {
        if (insert.Source is null)
        {
            return new InsertPlan(target.Table, [target.DefaultRow()], null);
        }

        var columns = target.FindColumns(insert.Columns, insert.Table);
        if (insert.Source is { Body: ValuesBody values, With.Count: 0, OrderBy.Count: 0, Limit: null, Offset: null })
        {
            var binder = new ExpressionBinder(context, Scope.Empty, null, "VALUES");
            return new InsertPlan(target.Table, [.. values.Rows.Select(row => target.BindRow(columns, row, binder, values))], null);
        }

        var query = new QueryBinder(context, null).Bind(insert.Source).Plan;
        return new InsertPlan(target.Table, [], target.BindRows(columns, query, insert.Source));
    }

    private UpdatePlan BindUpdate(UpdateStatement update, ChangeTarget target)
    {
        var joined = update.From.Count == 0 ? target.Rows : new FromBinder(context, null).BindBeside(target.Rows, update.From);
        var rows = FindRows(joined, update.Where);
        var (columns, values) = target.BindAssignments(update.Assignments, joined.Scope);
        return new UpdatePlan(target.Table, columns, rows.Select([.. values, target.RowId])) { RepeatsRows = update.From.Count > 0 };
    }

    private DeletePlan BindDelete(DeleteStatement delete, ChangeTarget target) =>
        new(target.Table, FindRows(target.Rows, delete.Where).Select([target.RowId]));

    private TruncatePlan BindTruncate(TruncateStatement truncate)
    {
        var target = new ChangeTarget(context, context.Catalog.GetTarget(truncate.Table, TableActions.Delete), alias: null);
        return new TruncatePlan(target.Table, truncate.RestartIdentity, target.Rows.Plan.Select([target.RowId]));
    }

    private PlanNode FindRows(BoundSource rows, Expression? where) => where is null
        ? rows.Plan
        : rows.Plan.Where([new ExpressionBinder(context, rows.Scope, null, "WHERE").BindCondition(where)]);
}
