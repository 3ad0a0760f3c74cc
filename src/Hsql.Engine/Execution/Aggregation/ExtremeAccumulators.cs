using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>MIN or MAX of a kind that its 64 bits order.</summary>
internal sealed class IntegerExtremeAccumulator(bool isMax, SqlKind kind) : Accumulator<(ulong Rank, bool IsSet)>, IMergingAccumulator
{
    // Turns a value into a rank, of which the highest wins and zero is the lowest.
    private readonly long _flip = isMax ? long.MinValue : long.MaxValue;

    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var states = States;
        var bits = values!.Bits[..groups.Length];
        var nulls = values.Nulls[..groups.Length];
        for (var row = 0; row < groups.Length; row++)
        {
            if (!nulls[row])
            {
                ref var state = ref states[groups[row]];
                var rank = (ulong)(bits[row] ^ _flip);
                state.Rank ^= (state.Rank ^ rank) & (ulong)-(long)Unsafe.BitCast<bool, byte>(rank > state.Rank);
                state.IsSet = true;
            }
        }
    }

    public override void Add(FewGroups groups, ColumnVector? values)
    {
        var count = groups.Numbers.Length;
        if (groups.Count > 1)
        {
            Add(groups.Numbers, values);
        }
        else if (Lanes.Extremes<long>(values!.Bits[..count], Lanes.NullsOf(values, count)) is var (least, greatest) && least <= greatest)
        {
            States[0] = (Math.Max(States[0].Rank, (ulong)((isMax ? greatest : least) ^ _flip)), true);
        }
    }

    public void Merge(int target, int source) =>
        States[target] = (Math.Max(States[target].Rank, States[source].Rank), States[target].IsSet || States[source].IsSet);

    public override SqlValue Result(int group) => States[group].IsSet ? new(kind, (long)States[group].Rank ^ _flip) : SqlValue.Null;

    [MethodImpl(Kernel.Options)]
    public override void WriteResults(int first, int count, ColumnVector target)
    {
        var states = States.AsSpan(first, count);
        for (var row = 0; row < states.Length; row++)
        {
            target.Bits[row] = (long)states[row].Rank ^ _flip;
            target.MayHaveNulls |= target.Nulls[row] = !states[row].IsSet;
        }
    }
}

/// <summary>MIN or MAX of any kind. Of equal values, such as 1.0 and 1.00, it keeps the first.</summary>
internal sealed class ExtremeAccumulator(bool isMax, Collation collation) : Accumulator<SqlValue>, IMergingAccumulator
{
    private long[] _ranks = [];

    [MethodImpl(Kernel.Options)]
    public override void Add(ReadOnlySpan<int> groups, ColumnVector? values)
    {
        var states = States;
        var nulls = values!.Nulls;
        var bits = values.References.IsEmpty ? values.Bits : default;
        var extras = values.Extras;
        var isDouble = values.Kind == SqlKind.Double;
        for (var row = 0; row < groups.Length; row++)
        {
            if (nulls[row])
            {
                continue;
            }

            // Most values lose to the best so far, which their bits show where the other lanes are alike.
            ref var best = ref states[groups[row]];
            if (!bits.IsEmpty && !best.IsNull && best.Reference is null && (extras.IsEmpty || extras[row] == best.Extra))
            {
                var (rank, bestRank) = isDouble
                    ? (DoubleLanes.Rank(BitConverter.Int64BitsToDouble(bits[row])), DoubleLanes.Rank(best.AsDouble))
                    : (bits[row], best.Bits);
                if (isMax ? rank <= bestRank : rank >= bestRank)
                {
                    continue;
                }
            }

            Offer(ref best, values[row]);
        }
    }

    public override void Add(FewGroups groups, ColumnVector? values)
    {
        var count = groups.Numbers.Length;
        var ranks = groups.Count == 1 ? Ranks(values!, count) : default;
        if (ranks.IsEmpty)
        {
            Add(groups.Numbers, values);
            return;
        }

        var nulls = Lanes.NullsOf(values!, count);
        var (least, greatest) = Lanes.Extremes(ranks, nulls);
        for (var row = 0; least <= greatest; row++)
        {
            row += ranks[row..].IndexOf(isMax ? greatest : least);
            if (nulls.IsEmpty || !nulls[row])
            {
                Offer(ref States[0], values![row]);
                return;
            }
        }
    }

    public void Merge(int target, int source)
    {
        if (!States[source].IsNull && Beats(States[source], States[target]))
        {
            States[target] = States[source];
        }
    }

    public override SqlValue Result(int group) => States[group];

    private bool Beats(in SqlValue value, in SqlValue best) =>
        best.IsNull || (SqlOrder.Compare(value, best, collation) is var order && (isMax ? order > 0 : order < 0));

    private void Offer(ref SqlValue best, in SqlValue value)
    {
        if (Beats(value, best))
        {
            Payload += Footprint.OfPayload(value.Reference) - Footprint.OfPayload(best.Reference);
            best = value;
        }
    }

    // Integers that order exactly as the values do, or nothing.
    private ReadOnlySpan<long> Ranks(ColumnVector values, int count)
    {
        if (values.Kind == SqlKind.Double)
        {
            DoubleLanes.Rank(values.Doubles, Scratch.Take(ref _ranks, count));
            return _ranks.AsSpan(0, count);
        }

        return Lanes.OrdersByBits(values, count) ? values.Bits[..count]
            : ExactLanes.TryRead(values, count, out var lanes) && lanes.Reach(lanes.Scale) ? lanes.At(lanes.Scale, ref _ranks)
            : default;
    }
}
