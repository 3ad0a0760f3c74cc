using System.Collections.Frozen;
using System.Collections.Immutable;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds calls with OVER.</summary>
internal static class WindowBinding
{
    /// <summary>The functions that are not aggregates, with their fewest and most arguments.</summary>
    public static FrozenDictionary<string, (WindowFunction Function, int Fewest, int Most)> Functions { get; } =
        new Dictionary<string, (WindowFunction, int, int)>
        {
            ["ROW_NUMBER"] = (WindowFunction.RowNumber, 0, 0),
            ["RANK"] = (WindowFunction.Rank, 0, 0),
            ["DENSE_RANK"] = (WindowFunction.DenseRank, 0, 0),
            ["PERCENT_RANK"] = (WindowFunction.PercentRank, 0, 0),
            ["CUME_DIST"] = (WindowFunction.CumeDist, 0, 0),
            ["NTILE"] = (WindowFunction.Ntile, 1, 1),
            ["LAG"] = (WindowFunction.Lag, 1, 3),
            ["LEAD"] = (WindowFunction.Lead, 1, 3),
            ["FIRST_VALUE"] = (WindowFunction.FirstValue, 1, 1),
            ["LAST_VALUE"] = (WindowFunction.LastValue, 1, 1),
            ["NTH_VALUE"] = (WindowFunction.NthValue, 2, 2),
        }.ToFrozenDictionary();

    public static BoundExpression BindWindowCall(this ExpressionBinder binder, FunctionCall call)
    {
        var windowing = binder.Windowing
            ?? throw call.Error(SqlError.MisplacedExpression, $"The window function {call.Name} is not allowed in {binder.Clause}.");
        var window = windowing.Resolve(call.Over!);
        var partition = window.PartitionBy.Select(key => new OrderTerm(binder.Bind(key), IsDescending: false, NullsFirst: true)).ToList();
        var order = window.OrderBy.Select(item => OrderTerm.For(binder.Bind(item.Expression), item)).ToList();
        var frame = binder.BindFrame(window.Frame, order);
        var bound = binder.IsAggregate(call.Name) && binder.Describe(call) is var aggregate
            ? new WindowCall(WindowFunction.Aggregate, [], aggregate, frame, aggregate.Result)
            : binder.BindFunction(call, frame);
        return windowing.Add(bound, partition, order, call);
    }

    private static WindowCall BindFunction(this ExpressionBinder binder, FunctionCall call, BoundFrame frame)
    {
        if (!Functions.TryGetValue(call.Name, out var known))
        {
            var suggestion = Spelling.Suggest(call.Name, Functions.Keys.Concat(AggregateBinding.Functions.Keys));
            throw call.Error(SqlError.UnknownFunction, $"{call.Name} is neither a window function nor an aggregate.{suggestion}");
        }

        if (call.Arguments.Count < known.Fewest || call.Arguments.Count > known.Most)
        {
            throw call.Error(SqlError.UnknownFunction, $"Function {call.Name} does not take {call.Arguments.Count} argument(s).");
        }

        var given = call.Arguments.Select(binder.Bind).ToList();
        BoundExpression Count(int i) => i < given.Count ? given[i].To(SqlType.BigInt, call) : BoundConstant.Of(SqlValue.From(1L));
        WindowCall Call(SqlType type, params ImmutableArray<BoundExpression> arguments) =>
            new(known.Function, arguments, null, frame, new PlanColumn(call.Name, type));
        switch (known.Function)
        {
            case WindowFunction.Lag or WindowFunction.Lead:
                var otherwise = given.ElementAtOrDefault(2) ?? BoundConstant.NullOf(SqlType.Null);
                var type = Coercion.CommonType([given[0].Type, otherwise.Type], call);
                return Call(type, given[0].To(type), Count(1), otherwise.To(type));
            case WindowFunction.FirstValue or WindowFunction.LastValue:
                return Call(given[0].Type, given[0]);
            case WindowFunction.NthValue:
                return Call(given[0].Type, given[0], Count(1));
            case WindowFunction.Ntile:
                return Call(SqlType.BigInt, Count(0));
            default:
                return Call(known.Function is WindowFunction.PercentRank or WindowFunction.CumeDist ? SqlType.Double : SqlType.BigInt);
        }
    }
}
