using System.Collections.Immutable;
using Hsql.Functions;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds the items of FROM that the catalog defines: tables, views and table functions.</summary>
internal static class RelationBinding
{
    public static BoundSource BindRelation(this BindContext context, NamedSource source) => context.Catalog.GetRelation(source.Name) switch
    {
        PlannerView view => context.BindView(view, source),
        ComputedTable table => context.Rows(table.Rows, [], table.Name, table.Schema),
        var table => BoundSource.Scan(context.Read((IPlannerTable)table), source.Alias?.Name, withRowId: false),
    };

    public static BoundSource BindTableFunction(this ExpressionBinder binder, FunctionSource call)
    {
        var function = binder.Context.Catalog.FindTableFunction(call.Name)
            ?? throw call.Error(SqlError.UnknownFunction, $"Table function {call.Name} not found.");
        if (call.Arguments.Count != function.Parameters.Count)
        {
            var message = $"Table function {call.Name} takes {function.Parameters.Count} argument(s), not {call.Arguments.Count}.";
            throw call.Error(SqlError.UnknownFunction, message);
        }

        var arguments = call.Arguments.Select((argument, i) => binder.Bind(argument).To(function.Parameters[i], argument));
        return binder.Context.Rows(function, [.. arguments], call.Name, schema: null);
    }

    private static BoundSource BindView(this BindContext context, PlannerView view, NamedSource place)
    {
        var query = new QueryBinder(context.Enter(view, place), null).Bind(view.Query);
        return BoundSource.Named(query.Plan, query.NamedAs(view.Columns, view.Name, place), view.Name, view.Schema);
    }

    private static BoundSource Rows(
        this BindContext context, TableFunction function, ImmutableArray<BoundExpression> arguments, string name, string? schema)
    {
        var columns = function.Columns.Select(column => new PlanColumn($"{name}.{column.Name}", context.Collate(column.Type)));
        var plan = new TableFunctionNode(name, function, arguments, [.. columns]);
        return BoundSource.Named(plan, function.Columns.Select(column => column.Name), name, schema);
    }
}
