using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Spilling;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Aggregation;

internal sealed class CountAccumulator : Accumulator<long>, IMergingAccumulator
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

    public void Merge(int target, int source) => States[target] += States[source];

    public override SqlValue Result(int group) => SqlConvert.To(SqlValue.From(States[group]), SqlKind.Integer);
}

/// <summary>MIN or MAX.</summary>
internal sealed class ExtremeAccumulator(bool isMax, Collation collation) : Accumulator<SqlValue>, IMergingAccumulator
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
                Payload += Footprint.OfPayload(values[row].Reference) - Footprint.OfPayload(best.Reference);
                best = values[row];
            }
        }
    }

    public void Merge(int target, int source)
    {
        var (best, other) = (States[target], States[source]);
        if (best.IsNull || (!other.IsNull && SqlOrder.Compare(other, best, collation) is var order && (isMax ? order > 0 : order < 0)))
        {
            States[target] = other;
        }
    }

    public override SqlValue Result(int group) => States[group];
}

/// <summary>Variance and standard deviation by Welford's method, which loses no digits to a large mean.</summary>
internal sealed class VarianceAccumulator(AggregateFunction function)
    : Accumulator<(long Count, double Mean, double Squares)>, IMergingAccumulator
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

    public void Merge(int target, int source)
    {
        var (first, second) = (States[target], States[source]);
        if (first.Count == 0 || second.Count == 0)
        {
            States[target] = first.Count == 0 ? second : first;
            return;
        }

        var (count, distance) = (first.Count + second.Count, second.Mean - first.Mean);
        var shift = distance * second.Count / count;
        States[target] = (count, first.Mean + shift, first.Squares + second.Squares + (distance * shift * first.Count));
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
