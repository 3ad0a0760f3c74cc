using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>SUM or AVG of DOUBLEs.</summary>
internal sealed class DoubleSumAccumulator(bool isAverage) : Accumulator<(double Sum, long Count)>, IMergingAccumulator
{
    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var states = States;
        var numbers = values!.Doubles[..groups.Length];
        var nulls = values.Nulls[..groups.Length];
        for (var row = 0; row < groups.Length; row++)
        {
            if (!nulls[row])
            {
                ref var state = ref states[groups[row]];
                state.Sum += numbers[row];
                state.Count++;
            }
        }
    }

    public override void Add(FewGroups groups, ColumnVector? values)
    {
        var counts = groups.Counts(values);
        var sums = groups.Sums<double>(values!, values!.Doubles[..groups.Numbers.Length]);
        for (var group = 0; group < counts.Length; group++)
        {
            States[group] = (States[group].Sum + sums[group], States[group].Count + counts[group]);
        }
    }

    [MethodImpl(Kernel.Options)]
    public override void WriteResults(int first, int count, ColumnVector target)
    {
        var states = States.AsSpan(first, count);
        var results = target.Doubles;
        for (var row = 0; row < states.Length; row++)
        {
            results[row] = isAverage ? states[row].Sum / states[row].Count : states[row].Sum;
            target.MayHaveNulls |= target.Nulls[row] = states[row].Count == 0;
        }
    }

    public void Merge(int target, int source) =>
        States[target] = (States[target].Sum + States[source].Sum, States[target].Count + States[source].Count);

    public override SqlValue Result(int group) =>
        States[group] is (var sum, > 0 and var count) ? SqlValue.From(isAverage ? sum / count : sum) : SqlValue.Null;
}

/// <summary>SUM or AVG of intervals.</summary>
internal sealed class IntervalSumAccumulator(bool isAverage) : Accumulator<(SqlValue Sum, long Count)>, IMergingAccumulator
{
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        for (var row = 0; row < groups.Length; row++)
        {
            Add(groups[row], values![row], 1);
        }
    }

    public void Merge(int target, int source) => Add(target, States[source].Sum, States[source].Count);

    public override SqlValue Result(int group) => isAverage
        ? SqlArithmetic.Apply(ArithmeticOperator.Divide, States[group].Sum, SqlValue.From(States[group].Count), SqlType.Interval)
        : States[group].Sum;

    private void Add(int group, SqlValue sum, long count)
    {
        if (!sum.IsNull)
        {
            ref var state = ref States[group];
            state.Sum = state.Count == 0 ? sum : SqlArithmetic.Apply(ArithmeticOperator.Add, state.Sum, sum, SqlType.Interval);
            state.Count += count;
        }
    }
}
