using System.Runtime.CompilerServices;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Aggregation;

internal sealed class CountAccumulator : Accumulator<long>
{
    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var counts = States;
        var nulls = values is { MayHaveNulls: true } ? values.Nulls : default;
        if (nulls.IsEmpty && counts.Length == 1)
        {
            counts[0] += groups.Length;
            return;
        }

        for (var row = 0; row < groups.Length; row++)
        {
            counts[groups[row]] += !nulls.IsEmpty && nulls[row] ? 0 : 1;
        }
    }

    public override SqlValue Result(int group) => SqlConvert.To(SqlValue.From(States[group]), SqlKind.Integer);
}

/// <summary>MIN or MAX.</summary>
internal sealed class ExtremeAccumulator(bool isMax, Collation collation) : Accumulator<SqlValue>
{
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var nulls = values!.Nulls;
        var byBits = values.Kind.OrdersByBits();
        for (var row = 0; row < groups.Length; row++)
        {
            if (nulls[row])
            {
                continue;
            }

            ref var best = ref States[groups[row]];
            var order = byBits ? values.Bits[row].CompareTo(best.Bits) : SqlOrder.Compare(values[row], best, collation);
            if (best.IsNull || (isMax ? order > 0 : order < 0))
            {
                best = values[row];
            }
        }
    }

    public override SqlValue Result(int group) => States[group];
}

/// <summary>Variance and standard deviation by Welford's method, which loses no digits to a large mean.</summary>
internal sealed class VarianceAccumulator(AggregateFunction function) : Accumulator<(long Count, double Mean, double Squares)>
{
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        for (var row = 0; row < groups.Length; row++)
        {
            if (SqlConvert.To(values![row], SqlKind.Double) is { IsNull: false, AsDouble: var value })
            {
                ref var state = ref States[groups[row]];
                var distance = value - state.Mean;
                state.Mean += distance / ++state.Count;
                state.Squares += distance * (value - state.Mean);
            }
        }
    }

    public override SqlValue Result(int group)
    {
        var divisor = States[group].Count - (function is AggregateFunction.VarSamp or AggregateFunction.StddevSamp ? 1 : 0);
        var variance = States[group].Squares / divisor;
        return divisor < 1
            ? SqlValue.Null
            : SqlValue.From(function is AggregateFunction.StddevPop or AggregateFunction.StddevSamp ? Math.Sqrt(variance) : variance);
    }
}
