using Hsql.Engine.Execution.Evaluation;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>The running state of one aggregate for every group.</summary>
internal abstract class Accumulator
{
    /// <summary>What the states take beyond a fixed size for each group.</summary>
    public virtual long GrownBytes => 0;

    public static Accumulator For(AggregateCall call, AggregateUse use, Evaluator? separator)
    {
        var argument = call.Argument?.Type ?? SqlType.Null;
        var isAverage = call.Function == AggregateFunction.Avg;
        Accumulator plain = call.Function switch
        {
            AggregateFunction.Count => new CountAccumulator(),
            AggregateFunction.AnyValue => new AnyValueAccumulator(),
            AggregateFunction.Custom => new CustomAccumulator(call.Custom!),
            AggregateFunction.StringAgg => new TextAccumulator(separator!),
            AggregateFunction.Min or AggregateFunction.Max when argument.Kind.OrdersByBits() =>
                new IntegerExtremeAccumulator(call.Function == AggregateFunction.Max, argument.Kind),
            AggregateFunction.Min or AggregateFunction.Max =>
                new ExtremeAccumulator(call.Function == AggregateFunction.Max, argument.Collation),
            AggregateFunction.Sum or AggregateFunction.Avg when argument.Kind == SqlKind.Double => new DoubleSumAccumulator(isAverage),
            AggregateFunction.Sum or AggregateFunction.Avg when argument.Kind == SqlKind.Interval => new IntervalSumAccumulator(isAverage),
            AggregateFunction.Sum or AggregateFunction.Avg => new ExactSumAccumulator(isAverage, call.Result.Type),
            _ => new VarianceAccumulator(call.Function),
        };
        return call.IsDistinct ? new DistinctAccumulator(plain, argument, isGrouped: use != AggregateUse.Total) : plain;
    }

    /// <summary>Makes room for this many groups.</summary>
    public abstract void Grow(int groups);

    /// <summary>Adds each row's value, unless it is NULL, to the row's group. Only COUNT(*) has no values.</summary>
    public abstract void Add(ReadOnlySpan<int> groups, ColumnVector? values);

    /// <inheritdoc cref="Add(ReadOnlySpan{int}, ColumnVector?)"/>
    public virtual void Add(FewGroups groups, ColumnVector? values) => Add(groups.Numbers, values);

    public abstract SqlValue Result(int group);

    /// <summary>Writes the results of consecutive groups to a vector that was just reset.</summary>
    public virtual void WriteResults(int first, int count, ColumnVector target)
    {
        for (var row = 0; row < count; row++)
        {
            target[row] = Result(first + row);
        }
    }

    public abstract void Clear();

    /// <summary>Frees a group whose result has been taken. Later groups get their remaining rows only after this.</summary>
    public abstract void Finish(int group);

    /// <summary>Promises that the remaining rows come by group and, under DISTINCT, by value.</summary>
    public virtual void ExpectSortedValues()
    {
    }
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

    public sealed override long GrownBytes => Payload;

    protected TState[] States => _states;

    protected long Payload { get; set; }

    public sealed override void Grow(int groups) => Scratch.Grow(ref _states, groups);

    public override void Clear()
    {
        Scratch.Reset(ref _states);
        Payload = 0;
    }

    public sealed override void Finish(int group) => Clear(group);

    public virtual void Clear(int group) => _states[group] = default!;
}
