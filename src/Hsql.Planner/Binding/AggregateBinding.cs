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
    }.ToFrozenDictionary();

    public static bool IsAggregate(this ExpressionBinder binder, string name) =>
        Functions.ContainsKey(name) || binder.Context.Catalog.FindAggregate(name) is not null;

    public static BoundExpression BindAggregate(this ExpressionBinder binder, FunctionCall call)
    {
        var argument = call switch
        {
            { Arguments.Count: not 1 } => throw call.Error(SqlError.UnknownFunction, $"Function {call.Name} takes one argument."),
            { Name: "COUNT", IsDistinct: false, Arguments: [StarExpression { Table: null }] } => null,
            { Name: "EVERY" or "SOME" } => binder.BindCondition(call.Arguments[0]),
            _ => binder.Bind(call.Arguments[0]),
        };
        return binder.Place(call, argument);
    }

    // An aggregate of nothing but outer columns belongs to the outer query.
    private static BoundColumn Place(this ExpressionBinder binder, FunctionCall call, BoundExpression? argument)
    {
        StackGuard.Check();
        if (argument is not null && binder.Correlation is { } border && border.TryMoveOut(argument) is { } outer)
        {
            return border.Capture(border.Outer.Place(call, outer));
        }

        if (binder.Grouping is not { } grouping)
        {
            throw call.Error(SqlError.MisplacedExpression, $"The aggregate {call.Name} is not allowed in {binder.Clause}.");
        }

        if (argument is not null && grouping.HasAggregate(argument))
        {
            throw call.Error(SqlError.MisplacedExpression, $"The argument of {call.Name} cannot contain another aggregate.");
        }

        if (!Functions.TryGetValue(call.Name, out var function))
        {
            var custom = binder.Context.Catalog.FindAggregate(call.Name)!;
            var result = new PlanColumn(call.Name, custom.Result);
            return grouping.Add(new(AggregateFunction.Custom, argument!.To(custom.Parameter, call), call.IsDistinct, result) { Custom = custom });
        }

        var type = ResultType(function, argument?.Type ?? SqlType.Null, call);
        var isDistinct = call.IsDistinct && function is not (AggregateFunction.Min or AggregateFunction.Max);
        return grouping.Add(new AggregateCall(function, argument, isDistinct, new PlanColumn(call.Name, type)));
    }

    private static SqlType ResultType(AggregateFunction function, SqlType argument, FunctionCall call) => (function, argument.Kind) switch
    {
        (AggregateFunction.Count, _) => SqlType.Integer,
        (AggregateFunction.Min or AggregateFunction.Max, _) => argument,
        (_, var kind) when !kind.IsNumber() && kind != SqlKind.Null =>
            throw call.Error(SqlError.WrongDataType, $"{call.Name} needs numbers, not {argument}."),
        (not (AggregateFunction.Sum or AggregateFunction.Avg), _) or (_, SqlKind.Double) => SqlType.Double,
        (_, SqlKind.Decimal) => SqlType.Decimal with { Scale = argument.Scale },
        (AggregateFunction.Sum, SqlKind.BigInt) => SqlType.Decimal with { Scale = 0 },
        _ => SqlType.BigInt,
    };
}
