using System.Collections.Frozen;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds calls of aggregates, and decides their types and the query that they belong to.</summary>
internal static class AggregateBinding
{
    public static FrozenDictionary<string, AggregateFunction> Functions { get; } = new Dictionary<string, AggregateFunction>
    {
        ["COUNT"] = AggregateFunction.Count,
        ["SUM"] = AggregateFunction.Sum,
        ["AVG"] = AggregateFunction.Avg,
        ["MIN"] = AggregateFunction.Min,
        ["MAX"] = AggregateFunction.Max,
        ["EVERY"] = AggregateFunction.Min,
        ["SOME"] = AggregateFunction.Max,
        ["VAR_POP"] = AggregateFunction.VarPop,
        ["VAR_SAMP"] = AggregateFunction.VarSamp,
        ["STDDEV_POP"] = AggregateFunction.StddevPop,
        ["STDDEV_SAMP"] = AggregateFunction.StddevSamp,
        ["STRING_AGG"] = AggregateFunction.StringAgg,
        ["GROUP_CONCAT"] = AggregateFunction.StringAgg,
    }.ToFrozenDictionary();

    public static bool IsAggregate(this ExpressionBinder binder, string name) =>
        Functions.ContainsKey(name) || binder.Context.Catalog.FindAggregate(name) is not null;

    /// <summary>Binds an aggregate of a group, and gives the column of its result.</summary>
    public static BoundExpression BindAggregate(this ExpressionBinder binder, FunctionCall call) =>
        binder.Place(binder.Describe(call), call);

    /// <summary>Binds what an aggregate computes, be it over a group or over a window.</summary>
    public static AggregateCall Describe(this ExpressionBinder binder, FunctionCall call)
    {
        var function = Functions.GetValueOrDefault(call.Name, AggregateFunction.Custom);
        var custom = function == AggregateFunction.Custom ? binder.Context.Catalog.FindAggregate(call.Name) : null;
        var joinsText = function == AggregateFunction.StringAgg;
        var argument = call switch
        {
            { Arguments.Count: 1 or 2 } when joinsText => binder.Bind(call.Arguments[0]).To(SqlType.VarChar, call),
            { Arguments.Count: not 1 } => throw call.Error(
                SqlError.UnknownFunction, $"Function {call.Name} takes {(joinsText ? "a value and a separator" : "one argument")}."),
            { Name: "COUNT", IsDistinct: false, Arguments: [StarExpression { Table: null }] } => null,
            { Name: "EVERY" or "SOME" } => binder.BindCondition(call.Arguments[0]),
            _ when custom is not null => binder.Bind(call.Arguments[0]).To(custom.Parameter, call),
            _ => binder.Bind(call.Arguments[0]),
        };

        // Every aggregate skips NULL, so that is what a filter makes of the other rows.
        if (call.Filter is { } filter)
        {
            argument ??= BoundConstant.Of(true);
            argument = new BoundCase(argument.Type, [binder.BindCondition(filter), argument, BoundConstant.NullOf(argument.Type)]);
        }

        var order = call.OrderBy.Select(item => OrderTerm.For(binder.Bind(item.Expression), item)).ToList();
        var result = new PlanColumn(call.Name, custom?.Result ?? ResultType(function, argument?.Type ?? SqlType.Null, call));
        return new(function, argument, call.IsDistinct && function is not (AggregateFunction.Min or AggregateFunction.Max), result)
        {
            Custom = custom,
            Separator = joinsText ? binder.BindSeparator(call) : null,
            Order = joinsText || custom is not null ? [.. order] : [],
        };
    }

    private static BoundExpression BindSeparator(this ExpressionBinder binder, FunctionCall call) => call.Arguments is [_, var separator]
        ? binder.BindFixed(separator, $"The separator of {call.Name}").To(SqlType.VarChar, separator)
        : BoundConstant.Of(SqlValue.From(","));

    // An aggregate of nothing but outer columns belongs to the outer query.
    private static BoundColumn Place(this ExpressionBinder binder, AggregateCall aggregate, FunctionCall call)
    {
        StackGuard.Check();
        if (binder.Correlation is { } border && border.ReadsOnlyOuterColumns(aggregate.Operands))
        {
            return border.Capture(border.Outer.Place(aggregate.MapExpressions(border.MoveOut), call));
        }

        if (binder.Grouping is not { } grouping)
        {
            throw call.Error(SqlError.MisplacedExpression, $"The aggregate {call.Name} is not allowed in {binder.Clause}.");
        }

        if (aggregate.Operands.Any(grouping.HasAggregate))
        {
            throw call.Error(SqlError.MisplacedExpression, $"The argument of {call.Name} cannot contain another aggregate.");
        }

        return aggregate.Operands.Any(operand => binder.Windowing?.HasWindow(operand) == true)
            ? throw call.Error(SqlError.MisplacedExpression, $"The argument of {call.Name} cannot contain a window function.")
            : grouping.Add(aggregate);
    }

    private static SqlType ResultType(AggregateFunction function, SqlType argument, FunctionCall call) => (function, argument.Kind) switch
    {
        (AggregateFunction.Count, _) => SqlType.Integer,
        (AggregateFunction.Min or AggregateFunction.Max, _) => argument,
        (AggregateFunction.StringAgg, _) => SqlType.VarChar,
        (AggregateFunction.Sum or AggregateFunction.Avg, SqlKind.Interval) => SqlType.Interval,
        (_, var kind) when !kind.IsNumber() && kind != SqlKind.Null =>
            throw call.Error(SqlError.WrongDataType, $"{call.Name} needs numbers, not {argument}."),
        (not (AggregateFunction.Sum or AggregateFunction.Avg), _) or (_, SqlKind.Double) => SqlType.Double,
        (_, SqlKind.Decimal) => SqlType.Decimal with { Scale = argument.Scale ?? (argument.Size is null ? null : 0) },
        (AggregateFunction.Sum, SqlKind.BigInt) => SqlType.Decimal with { Scale = 0 },
        _ => SqlType.BigInt,
    };
}
