using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Planner.Physical;

/// <summary>Splits an aggregation into one over each part of its input, and one over their results.</summary>
internal sealed class PartialAggregation
{
    private readonly List<AggregateCall> _partial = [];
    private readonly List<AggregateCall> _final = [];

    private PartialAggregation()
    {
    }

    public static bool CanSplit(AggregateNode node) => node.Aggregates.All(call => call is
    { IsDistinct: false, Function: AggregateFunction.Count or AggregateFunction.Sum or AggregateFunction.Min or AggregateFunction.Max }
        or { Function: AggregateFunction.AnyValue }
        or { IsDistinct: false, Function: AggregateFunction.Avg, Argument.Type.Kind: not (SqlKind.Interval or SqlKind.Null) });

    public static PlanNode Split(AggregateNode node, Func<PlanNode, PlanNode> gather)
    {
        var split = new PartialAggregation();
        var keys = node.Columns[..node.Keys.Length];
        var results = node.Aggregates.Select(split.Add).ToList();
        var partialKeys = keys.Select(key => PlanColumn.For(new BoundColumn(key), key.Name)).ToList();
        var finalKeys = keys.Select(key => PlanColumn.For(new BoundColumn(key), key.Name)).ToList();
        var partial = node with { Aggregates = [.. split._partial], Columns = [.. partialKeys, .. split._partial.Select(c => c.Result)] };
        var final = node with
        {
            Keys = [.. partialKeys.Select(key => new BoundColumn(key))],
            Aggregates = [.. split._final],
            Columns = [.. finalKeys, .. split._final.Select(call => call.Result)],
            Inputs = [gather(partial)],
        };
        return new ProjectNode([.. finalKeys.Select(key => new BoundColumn(key)), .. results], node.Columns, [final])
        {
            EstimatedRows = node.EstimatedRows,
        };
    }

    private BoundExpression Add(AggregateCall call)
    {
        var type = call.Result.Type;
        if (call.Function != AggregateFunction.Avg)
        {
            return Combine(call.Function, call.Argument, type);
        }

        // The same division as AVG's own. Where nothing was counted the sum is NULL.
        var exact = type.Kind is SqlKind.Double or SqlKind.Decimal ? type : SqlType.Decimal with { Scale = 0 };
        var sum = Combine(AggregateFunction.Sum, call.Argument, exact);
        var count = Combine(AggregateFunction.Count, call.Argument, SqlType.Integer);
        var quotient = new BoundArithmetic(ArithmeticOperator.Divide, exact, [sum, count]);
        return exact.Kind == type.Kind ? quotient : new BoundCast(type, IsExplicit: false, [quotient]);
    }

    private BoundColumn Combine(AggregateFunction function, BoundExpression? argument, SqlType type)
    {
        var index = _partial.FindIndex(known => known.Function == function && known.Result.Type == type
            && (argument is null ? known.Argument is null : known.Argument?.IsSameAs(argument) == true));
        if (index < 0)
        {
            var name = function.ToString().ToUpperInvariant();
            var partial = new PlanColumn(name, type);
            var outer = function == AggregateFunction.Count ? AggregateFunction.Sum : function;
            _partial.Add(new AggregateCall(function, argument, IsDistinct: false, partial));
            _final.Add(new AggregateCall(
                outer, new BoundColumn(partial), IsDistinct: false, new PlanColumn(outer == function ? name : "SUM", type)));
        }

        return new BoundColumn(_final[index < 0 ? ^1 : index].Result);
    }
}
