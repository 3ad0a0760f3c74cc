using System.Numerics;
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

    public void Merge(int target, int source) =>
        States[target] = (States[target].Sum + States[source].Sum, States[target].Count + States[source].Count);

    public override SqlValue Result(int group) =>
        States[group] is (var sum, > 0 and var count) ? SqlValue.From(isAverage ? sum / count : sum) : SqlValue.Null;
}

/// <summary>
/// SUM or AVG of integers or DECIMALs. A group adds in 64 bits at one scale, and carries what does not fit there into a DECIMAL.
/// </summary>
internal sealed class ExactSumAccumulator(bool isAverage, SqlType type)
    : Accumulator<(long Sum, long Count, int Scale)>, IMergingAccumulator
{
    private readonly SqlType _quotientType = type.Kind == SqlKind.Decimal ? type : SqlType.Decimal with { Scale = 0 };
    private SqlValue[] _carries = [];

    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var states = States;
        var bits = values!.Bits[..groups.Length];
        var nulls = values.Nulls[..groups.Length];
        var scales = values.Extras;
        var large = values.References;
        for (var row = 0; row < groups.Length; row++)
        {
            if (nulls[row])
            {
                continue;
            }

            ref var state = ref states[groups[row]];
            var (scale, sum) = (scales.IsEmpty ? 0 : scales[row], state.Sum + bits[row]);
            var overflows = ((state.Sum ^ sum) & (bits[row] ^ sum)) < 0;
            if (overflows || scale != state.Scale || (!large.IsEmpty && large[row] is not null))
            {
                AddSlowly(groups[row], values[row]);
            }
            else
            {
                state.Sum = sum;
            }

            state.Count++;
        }
    }

    public override SqlValue Result(int group)
    {
        if (States[group].Count == 0)
        {
            return SqlValue.Null;
        }

        var total = Total(group);
        return SqlConvert.To(
            isAverage ? SqlArithmetic.Apply(ArithmeticOperator.Divide, total, SqlValue.From(States[group].Count), _quotientType) : total,
            type.Kind);
    }

    public void Merge(int target, int source)
    {
        if (States[source].Count > 0)
        {
            AddSlowly(target, Total(source));
            States[target].Count += States[source].Count;
        }
    }

    public override void Clear(int group)
    {
        base.Clear(group);
        if (group < _carries.Length)
        {
            _carries[group] = SqlValue.Null;
        }
    }

    public override void Clear()
    {
        base.Clear();
        _carries = [];
    }

    private static SqlValue Plus(in SqlValue left, in SqlValue right) =>
        SqlArithmetic.Apply(ArithmeticOperator.Add, left, right, SqlType.Decimal);

    private SqlValue Total(int group)
    {
        var running = SqlValue.FromUnscaled(States[group].Sum, States[group].Scale);
        return group < _carries.Length && !_carries[group].IsNull ? Plus(_carries[group], running) : running;
    }

    private void AddSlowly(int group, in SqlValue value)
    {
        var total = Plus(Total(group), value);
        var fits = total.Reference is not BigInteger;
        (States[group].Sum, States[group].Scale) = (fits ? total.Bits : 0, total.Scale);
        if (!fits || group < _carries.Length)
        {
            Scratch.Grow(ref _carries, group + 1);
            _carries[group] = fits ? SqlValue.Null : total;
        }
    }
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
