using Hsql.Engine.Execution.Evaluation;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>The running state of one aggregate for every group.</summary>
internal abstract class Accumulator
{
    public static Accumulator For(AggregateCall call, Evaluator? separator)
    {
        var argument = call.Argument?.Type ?? SqlType.Null;
        var isAverage = call.Function == AggregateFunction.Avg;
        Accumulator plain = call.Function switch
        {
            AggregateFunction.Count => new CountAccumulator(),
            AggregateFunction.Custom => new CustomAccumulator(call.Custom!),
            AggregateFunction.StringAgg => new TextAccumulator(separator!),
            AggregateFunction.Min or AggregateFunction.Max =>
                new ExtremeAccumulator(call.Function == AggregateFunction.Max, argument.Collation),
            AggregateFunction.Sum or AggregateFunction.Avg when argument.Kind == SqlKind.Double => new DoubleSumAccumulator(isAverage),
            AggregateFunction.Sum or AggregateFunction.Avg when argument.Kind == SqlKind.Interval => new IntervalSumAccumulator(isAverage),
            AggregateFunction.Sum or AggregateFunction.Avg => new ExactSumAccumulator(isAverage, call.Result.Type),
            _ => new VarianceAccumulator(call.Function),
        };
        return call.IsDistinct ? new DistinctAccumulator(plain, argument) : plain;
    }

    /// <summary>Makes room for this many groups.</summary>
    public abstract void Grow(int groups);

    /// <summary>Adds each row's value, unless it is NULL, to the row's group. Only COUNT(*) has no values.</summary>
    public abstract void Add(ReadOnlySpan<int> groups, ColumnVector? values);

    public abstract SqlValue Result(int group);

    public abstract void Clear();
}

/// <summary>An accumulator whose groups can be combined in any order, which is what makes a sliding window fast.</summary>
internal interface IMergingAccumulator
{
    /// <summary>Adds all that one group has seen to another.</summary>
    void Merge(int target, int source);

    /// <summary>Makes a group forget its rows.</summary>
    void Clear(int group);
}

/// <summary>An accumulator with one <typeparamref name="TState"/> for each group, whose default means no rows.</summary>
internal abstract class Accumulator<TState> : Accumulator
{
    private TState[] _states = [];

    protected TState[] States => _states;

    public sealed override void Grow(int groups) => Scratch.Grow(ref _states, groups);

    public override void Clear() => Scratch.Reset(ref _states);

    public virtual void Clear(int group) => _states[group] = default!;
}

/// <summary>Passes on each value the first time that its group has it.</summary>
internal sealed class DistinctAccumulator(Accumulator inner, SqlType type) : Accumulator
{
    private readonly KeyTable _seen = KeyTable.For([SqlType.Integer, type]);
    private readonly ColumnVector[] _pair = [new ColumnVector(SqlKind.Integer), new ColumnVector(type.Kind)];
    private readonly ColumnVector _fresh = new(type.Kind);
    private int[] _numbers = [];

    public override void Grow(int groups) => inner.Grow(groups);

    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        _pair[0].Reset(groups.Length);
        _pair[1] = values!;
        for (var row = 0; row < groups.Length; row++)
        {
            _pair[0].Bits[row] = groups[row];
        }

        var known = _seen.Count;
        _seen.Add(_pair, Scratch.Take(ref _numbers, groups.Length));
        var freshGroups = _numbers.AsSpan(0, _seen.Count - known);
        for (var i = 0; i < freshGroups.Length; i++)
        {
            freshGroups[i] = (int)_seen.Keys[0].Bits[known + i];
        }

        _fresh.Reset(freshGroups.Length);
        _fresh.CopyFrom(_seen.Keys[1], known, freshGroups.Length);
        inner.Add(freshGroups, _fresh);
    }

    public override SqlValue Result(int group) => inner.Result(group);

    public override void Clear()
    {
        _seen.Clear();
        inner.Clear();
    }
}
