using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Aggregation;

internal sealed class CountAccumulator : Accumulator<long>, IMergingAccumulator
{
    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var counts = States;
        var nulls = values is { MayHaveNulls: true } ? values.Nulls : default;
        for (var row = 0; row < groups.Length; row++)
        {
            counts[groups[row]] += (uint)row < (uint)nulls.Length ? Unsafe.BitCast<bool, byte>(!nulls[row]) : 1;
        }
    }

    public override void Add(FewGroups groups, ColumnVector? values)
    {
        var counts = groups.Counts(values);
        for (var group = 0; group < counts.Length; group++)
        {
            States[group] += counts[group];
        }
    }

    public override void WriteResults(int first, int count, ColumnVector target)
    {
        States.AsSpan(first, count).CopyTo(target.Bits);
        if (target.Bits[..count].ContainsAnyExceptInRange(0, int.MaxValue))
        {
            base.WriteResults(first, count, target);
        }
    }

    public void Merge(int target, int source) => States[target] += States[source];

    public override SqlValue Result(int group) => SqlConvert.To(SqlValue.From(States[group]), SqlKind.Integer);
}

/// <summary>Variance and standard deviation by Welford's method, which loses no digits to a large mean.</summary>
internal sealed class VarianceAccumulator(AggregateFunction function)
    : Accumulator<(long Count, double Mean, double Squares)>, IMergingAccumulator
{
    private double[] _converted = [];

    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var numbers = DoubleLanes.Read(values!, groups.Length, ref _converted);
        for (var row = 0; row < groups.Length; row++)
        {
            if (!values!.Nulls[row])
            {
                var value = numbers[row];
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
