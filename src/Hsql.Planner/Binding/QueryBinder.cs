using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds a query to a logical plan whose columns are the result's, in order.</summary>
internal sealed class QueryBinder(BindContext context, Correlation? correlation)
{
    public BoundSource Bind(QueryBody body)
    {
        StackGuard.Check();
        return body switch
        {
            Query query => BindQuery(query),
            SelectBody select => new SelectBinder(context, correlation, select).Bind([], null),
            ValuesBody values => BindValues(values),
            _ => BindSetOperation((SetOperationBody)body),
        };
    }

    private static ImmutableArray<PlanColumn> CommonColumns(List<SqlType[]> rows, Func<int, string> name, SyntaxNode place, string parts)
    {
        var width = rows[0].Length;
        if (rows.Find(row => row.Length != width) is { } odd)
        {
            throw place.Error(SqlError.ColumnCountMismatch, $"The {parts} differ in their number of columns: {width} and {odd.Length}.");
        }

        return [.. Enumerable.Range(0, width).Select(i => new PlanColumn(name(i), Coercion.CommonType(rows.Select(row => row[i]), place)))];
    }

    private BoundSource BindQuery(Query query)
    {
        if (query.With.Count > 0)
        {
            throw BindContext.NotSupported(query.With[0], "common table expressions");
        }

        var window = query is { Offset: null, Limit: null } ? null : new RowWindow(BindCount(query.Offset), BindCount(query.Limit));
        if (query.Body is SelectBody select)
        {
            return new SelectBinder(context, correlation, select).Bind(query.OrderBy, window);
        }

        var source = Bind(query.Body);
        if (window is null && query.OrderBy.Count == 0)
        {
            return source;
        }

        var list = new SelectList(source.Scope.Columns.Select(column => new SelectedValue(column.Value, column.Name, query)));
        list.OrderBy(query.OrderBy, new ExpressionBinder(context, source.Scope, correlation, "ORDER BY"), isDistinct: false);
        return list.Build(source.Plan, isDistinct: false, window);
    }

    private BoundExpression BindCount(Expression? count) => count is null
        ? BoundConstant.NullOf(SqlType.BigInt)
        : new ExpressionBinder(context, Scope.Empty, correlation, "LIMIT or OFFSET").Bind(count).To(SqlType.BigInt, count);

    private BoundSource BindValues(ValuesBody values)
    {
        var binder = new ExpressionBinder(context, Scope.Empty, correlation, "VALUES");
        var rows = values.Rows.Select(row => row.Select(binder.Bind).ToArray()).ToList();
        var columns = CommonColumns(
            rows.ConvertAll(row => Array.ConvertAll(row, item => item.Type)), i => $"C{i + 1}", values, "rows of VALUES");
        var plan = new ValuesNode([.. rows.Select(row => row.Select((item, i) => item.To(columns[i].Type)).ToImmutableArray())], columns);
        return BoundSource.Named(plan, columns.Select(column => column.Name));
    }

    private BoundSource BindSetOperation(SetOperationBody operation)
    {
        var operands = operation.Operands.Select(Bind).ToList();
        var names = operands[0].Names.ToList();
        var shape = CommonColumns(
            operands.ConvertAll(operand => operand.Plan.Columns.Select(column => column.Type).ToArray()),
            i => names[i],
            operation,
            $"sides of {operation.Operator.ToString().ToUpperInvariant()}");

        ImmutableArray<PlanColumn> NewColumns() => [.. shape.Select(column => new PlanColumn(column.Name, column.Type))];

        PlanNode Conform(PlanNode plan) =>
            plan.Columns.Select(column => column.Type.Kind).SequenceEqual(shape.Select(column => column.Type.Kind))
            ? plan
            : plan.Select(plan.Columns.Select((column, i) => new BoundColumn(column).To(shape[i].Type)));

        PlanNode UnionAll(List<PlanNode> plans) => plans.Count == 1 ? plans[0] : new UnionAllNode(NewColumns(), [.. plans]);

        var inputs = operands.ConvertAll(operand => Conform(operand.Plan));
        var result = operation.Operator switch
        {
            SetOperator.Union => operation.IsAll ? UnionAll(inputs) : AggregateNode.Distinct(UnionAll(inputs)),
            SetOperator.Except => new SetMatchNode(IsExcept: true, operation.IsAll, NewColumns(), [inputs[0], UnionAll(inputs[1..])]),
            _ => inputs.Aggregate((left, right) => new SetMatchNode(IsExcept: false, operation.IsAll, NewColumns(), [left, right])),
        };
        return BoundSource.Named(result, names);
    }
}
