using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds a query to a logical plan whose columns are the result's, in order.</summary>
internal sealed class QueryBinder(BindContext context, Correlation? correlation)
{
    public static ValuesNode Values(List<BoundExpression[]> rows, SyntaxNode place)
    {
        Coercion.RequireSameWidth(rows.Select(row => row.Length), place, "rows of VALUES");
        ImmutableArray<PlanColumn> columns =
            [.. rows[0].Select((_, i) => new PlanColumn($"C{i + 1}", Coercion.CommonType(rows.Select(row => row[i].Type), place)))];
        return new([.. rows.Select(row => row.Select((item, i) => item.To(columns[i].Type)).ToImmutableArray())], columns);
    }

    public BoundSource Bind(QueryBody body)
    {
        StackGuard.Check();
        return body switch
        {
            Query query => new QueryBinder(context.With(query, correlation), correlation).BindQuery(query),
            SelectBody select => new SelectBinder(context, correlation, select).Bind([], null),
            SetOperationBody operation => SetOperations.Combine(operation, [.. operation.Operands.Select(Bind)]),
            _ => BindValues((ValuesBody)body),
        };
    }

    /// <summary>Applies a query's ORDER BY and limits to its body.</summary>
    public BoundSource OrderAndLimit(BoundSource source, Query query)
    {
        var window = BindWindow(query);
        if (window is null && query.OrderBy.Count == 0)
        {
            return source;
        }

        var list = new SelectList(source.Scope.Columns.Select(column => new SelectedValue(column.Value, column.Name, query)));
        list.OrderBy(query.OrderBy, new ExpressionBinder(context, source.Scope, correlation, "ORDER BY"), isDistinct: false);
        return list.Build(source.Plan, isDistinct: false, window);
    }

    private BoundSource BindQuery(Query query) => query.Body is SelectBody select
        ? new SelectBinder(context, correlation, select).Bind(query.OrderBy, BindWindow(query))
        : OrderAndLimit(Bind(query.Body), query);

    private RowWindow? BindWindow(Query query) =>
        query is { Offset: null, Limit: null } ? null : new RowWindow(BindCount(query.Offset), BindCount(query.Limit));

    private BoundExpression BindCount(Expression? count) => count is null
        ? BoundConstant.NullOf(SqlType.BigInt)
        : new ExpressionBinder(context, Scope.Empty, correlation, "LIMIT or OFFSET").Bind(count).To(SqlType.BigInt, count);

    private BoundSource BindValues(ValuesBody values)
    {
        var binder = new ExpressionBinder(context, Scope.Empty, correlation, "VALUES");
        var plan = Values([.. values.Rows.Select(row => row.Select(binder.Bind).ToArray())], values);
        return BoundSource.Named(plan, plan.Columns.Select(column => column.Name));
    }
}
