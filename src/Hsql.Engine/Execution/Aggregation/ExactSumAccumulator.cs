using System.Numerics;
using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>
/// SUM or AVG of integers or DECIMALs. A group adds in 96 bits at one scale, and carries what does not fit there into a DECIMAL.
/// </summary>
internal sealed class ExactSumAccumulator(bool isAverage, SqlType type) : Accumulator<ExactSumAccumulator.State>, IMergingAccumulator
{
    private const int MostWraps = 1 << 30;

    private readonly SqlType _quotientType = type.Kind == SqlKind.Decimal ? type : SqlType.Decimal with { Scale = 0 };
    private SqlValue[] _carries = [];
    private long[] _aligned = [];
    private int? _usualScale;

    private int UsualScale => _usualScale.GetValueOrDefault();

    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var states = States;
        var bits = values!.Bits[..groups.Length];
        var nulls = Lanes.NullsOf(values, groups.Length);
        var scales = values.Extras;
        var large = values.References;
        var usual = _usualScale ??= ExactLanes.TryRead(values, groups.Length, out var lanes) ? lanes.Scale : 0;
        for (var row = 0; row < groups.Length; row++)
        {
            if ((uint)row < (uint)nulls.Length && nulls[row])
            {
                continue;
            }

            ref var state = ref states[groups[row]];
            var (scale, term) = ((uint)row < (uint)scales.Length ? scales[row] : 0, bits[row]);
            if ((uint)row < (uint)large.Length && large[row] is not null)
            {
                AddSlowly(groups[row], values[row]);
            }
            else if (scale - usual != state.ExtraScale || Overflows(state.Sum, term))
            {
                Add(groups[row], term, scale);
            }
            else
            {
                state.Sum += term;
            }

            state.Count++;
        }
    }

    public override void Add(FewGroups groups, ColumnVector? values)
    {
        if (!ExactLanes.TryRead(values!, groups.Numbers.Length, out var lanes) || !lanes.FitAt(lanes.Scale, FewGroups.SummedWidth))
        {
            Add(groups.Numbers, values);
            return;
        }

        // A sum has the greatest scale of its own terms, so mixed scales may be aligned only for groups that have reached it.
        _usualScale ??= lanes.Scale;
        var counts = groups.Counts(values);
        for (var group = 0; group < counts.Length && !lanes.HasOneScale; group++)
        {
            if (counts[group] > 0 && (States[group].Count == 0 || States[group].ExtraScale + UsualScale < lanes.Scale))
            {
                Add(groups.Numbers, values);
                return;
            }
        }

        var sums = groups.Sums(values!, lanes.At(lanes.Scale, ref _aligned));
        for (var group = 0; group < counts.Length; group++)
        {
            if (counts[group] > 0)
            {
                Add(group, sums[group], lanes.Scale);
                States[group].Count += counts[group];
            }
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

    [MethodImpl(Kernel.Options)]
    public override void WriteResults(int first, int count, ColumnVector target)
    {
        if (isAverage || _carries.Length > 0 || type.Kind is not (SqlKind.BigInt or SqlKind.Decimal))
        {
            base.WriteResults(first, count, target);
            return;
        }

        var states = States.AsSpan(first, count);
        var bits = target.Bits;
        var scales = target.Extras;
        for (var row = 0; row < states.Length; row++)
        {
            bits[row] = states[row].Sum;
            if (!scales.IsEmpty)
            {
                scales[row] = states[row].ExtraScale + UsualScale;
            }

            if (states[row].Count == 0 || states[row].Wraps != 0)
            {
                target[row] = Result(first + row);
            }
        }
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
        (_carries, _usualScale) = ([], null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Overflows(long sum, long term) => ((sum ^ (sum + term)) & (term ^ (sum + term))) < 0;

    private static SqlValue Plus(in SqlValue left, in SqlValue right) =>
        SqlArithmetic.Apply(ArithmeticOperator.Add, left, right, SqlType.Decimal);

    [MethodImpl(Kernel.Options)]
    private void Add(int group, long term, int scale)
    {
        ref var state = ref States[group];
        state.ExtraScale = state.Count == 0 ? scale - UsualScale : state.ExtraScale;
        var shift = state.ExtraScale + UsualScale - scale;
        if (shift is < 0 or > ExactLanes.MostDigits
            || Math.BigMul(term, ExactLanes.PowersOfTen[shift], out long aligned) != aligned >> 63
            || Math.Abs(state.Wraps) == MostWraps)
        {
            AddSlowly(group, SqlValue.FromUnscaled(term, scale));
            return;
        }

        state.Wraps += Overflows(state.Sum, aligned) ? Math.Sign(aligned) : 0;
        state.Sum += aligned;
    }

    private SqlValue Total(int group)
    {
        var (state, scale) = (States[group], States[group].ExtraScale + UsualScale);
        var running = state.Wraps == 0
            ? SqlValue.FromUnscaled(state.Sum, scale)
            : SqlValue.FromUnscaled(((BigInteger)state.Wraps << 64) + state.Sum, scale);
        return group < _carries.Length && !_carries[group].IsNull ? Plus(_carries[group], running) : running;
    }

    private void AddSlowly(int group, in SqlValue value)
    {
        ref var state = ref States[group];
        var total = state.Count == 0 ? value : Plus(Total(group), value);
        var fits = total.Reference is not BigInteger;
        (state.Sum, state.Wraps, state.ExtraScale) = (fits ? total.Bits : 0, 0, total.Scale - UsualScale);
        if (!fits || group < _carries.Length)
        {
            Scratch.Grow(ref _carries, group + 1);
            _carries[group] = fits ? SqlValue.Null : total;
        }
    }

    /// <summary>The digits are Wraps * 2^64 + Sum. The scale counts from the usual one, so that a new group has that already.</summary>
    internal record struct State(long Sum, long Count, int Wraps, int ExtraScale);
}
