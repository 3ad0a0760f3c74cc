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
        var (fewest, most) = (function.Parameters.Count - function.OptionalParameters, function.Parameters.Count);
        if (call.Arguments.Count < fewest || call.Arguments.Count > most)
        {
            var count = fewest == most ? $"{most}" : $"{fewest} to {most}";
            throw call.Error(
                SqlError.UnknownFunction, $"Table function {call.Name} takes {count} argument(s), not {call.Arguments.Count}.");
        }

        ImmutableArray<BoundExpression> arguments =
            [.. call.Arguments.Select((argument, i) => binder.Bind(argument).To(function.Parameters[i], argument))];
        return function.HasFixedColumns || arguments.All(IsConstant)
            ? binder.Context.Rows(function, arguments, call.Name, schema: null)
            : throw call.Error(
                SqlError.MisplacedExpression,
                $"The columns of {call.Name} follow from its arguments, so these cannot hold a column, a subquery or a volatile function.");
    }

    private static bool IsConstant(BoundExpression argument) =>
        !argument.Walk().Any(part => part is BoundColumn or BoundSubquery or BoundCall { Function.Volatility: Volatility.Volatile });

    private static BoundSource BindView(this BindContext context, PlannerView view, NamedSource place)
    {
        var query = new QueryBinder(context.Enter(view, place), null).Bind(view.Query);
        return BoundSource.Named(query.Plan, query.NamedAs(view.Columns, view.Name, place), view.Name, view.Schema);
    }

    private static BoundSource Rows(
        this BindContext context, TableFunction function, ImmutableArray<BoundExpression> arguments, string name, string? schema)
    {
        var table = context.Catalog.BindTable(function, arguments);
        var columns = table.Columns.Select(
            (column, ordinal) => new PlanColumn($"{name}.{column.Name}", context.Collate(column.Type)) { Ordinal = ordinal });
        var plan = new TableFunctionNode(name, table.Body, arguments, [.. columns]) { EstimateRows = function.EstimateRows };
        return BoundSource.Named(plan, table.Columns.Select(column => column.Name), name, schema);
    }
}
