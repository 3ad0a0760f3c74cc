using System.Runtime.CompilerServices;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Keeps the rows for which a comparison is true. The vectors have <c>count</c> values, as for <see cref="Selection"/>.</summary>
internal sealed class ComparisonKernel(ComparisonOperator op, Collation collation)
{
    private long[] _left = [];
    private long[] _right = [];
    private double[] _doubles = [];
    private ColumnVector? _eitherNull;

    public int Select(ColumnVector values, int count, in SqlValue constant, Span<int> rows)
    {
        if (constant.IsNull)
        {
            return 0;
        }

        var nulls = Lanes.NullsOf(values, count);
        if (TryReadDigits(values, count, out var digits, out var scale) && RangeOf(constant, values.Kind, scale) is var (low, high))
        {
            return Selection.Within(digits, low, high, op == ComparisonOperator.NotEqual, nulls, rows);
        }

        if (MeetAsDoubles(values.Kind, constant.Kind) && SqlConvert.To(constant, SqlKind.Double).AsDouble is var number and not double.NaN)
        {
            return Selection.Compare(op, DoubleLanes.Read(values, count, ref _doubles), number, nulls, rows);
        }

        return values.Kind == SqlKind.Text && collation.Language is null && !collation.IgnoresCase
            ? SelectTexts(values, count, constant.AsText, rows)
            : SelectEach(values, null, constant, count, rows);
    }

    /// <summary>Applies this comparison and another of the same values as one test, or returns null where it cannot.</summary>
    public int? SelectBoth(
        ColumnVector values, int count, in SqlValue constant, ComparisonKernel other, in SqlValue bound, Span<int> rows) =>
        TryReadDigits(values, count, out var digits, out var scale)
        && RangeOf(constant, values.Kind, scale) is var (low, high)
        && other.RangeOf(bound, values.Kind, scale) is var (otherLow, otherHigh)
            ? Selection.Within(digits, Math.Max(low, otherLow), Math.Min(high, otherHigh), false, Lanes.NullsOf(values, count), rows)
            : null;

    public int Select(ColumnVector first, ColumnVector second, int count, Span<int> rows)
    {
        if (first.Kind == second.Kind && Lanes.OrdersByBits(first, count) && Lanes.OrdersByBits(second, count))
        {
            return Selection.Compare(op, first.Bits[..count], second.Bits[..count], NullsOf(first, second, count), rows);
        }

        if (ExactLanes.TryRead(first, count, out var left) && ExactLanes.TryRead(second, count, out var right)
            && Math.Max(left.Scale, right.Scale) is var scale && left.Reach(scale) && right.Reach(scale))
        {
            return Selection.Compare(op, left.At(scale, ref _left), right.At(scale, ref _right), NullsOf(first, second, count), rows);
        }

        return MeetAsDoubles(first.Kind, second.Kind)
            ? Selection.Compare(op, Ranks(first, count, ref _left), Ranks(second, count, ref _right), NullsOf(first, second, count), rows)
            : SelectEach(first, second, default, count, rows);
    }

    private static bool MeetAsDoubles(SqlKind left, SqlKind right) =>
        left.IsNumber() && right.IsNumber() && (left == SqlKind.Double || right == SqlKind.Double);

    private bool TryReadDigits(ColumnVector values, int count, out ReadOnlySpan<long> digits, out int scale)
    {
        if (Lanes.OrdersByBits(values, count))
        {
            digits = values.Bits[..count];
            scale = 0;
            return true;
        }

        var isExact = ExactLanes.TryRead(values, count, out var lanes) && lanes.Reach(lanes.Scale);
        digits = isExact ? lanes.At(lanes.Scale, ref _left) : default;
        scale = lanes.Scale;
        return isExact;
    }

    // The digits at the scale that satisfy the comparison, or for <> those that do not.
    private (long Low, long High)? RangeOf(in SqlValue constant, SqlKind kind, int scale)
    {
        var (floor, ceiling, shift) = (constant.Bits, constant.Bits, scale - constant.Scale);
        var areExact = kind is >= SqlKind.TinyInt and <= SqlKind.Decimal && constant.Kind is >= SqlKind.TinyInt and <= SqlKind.Decimal;
        if (areExact ? constant.Reference is not null || shift < -ExactLanes.MostDigits : constant.Kind != kind || shift != 0)
        {
            return null;
        }

        if (shift < 0)
        {
            var (quotient, remainder) = Math.DivRem(constant.Bits, ExactLanes.PowersOfTen[-shift]);
            (floor, ceiling) = (remainder < 0 ? quotient - 1 : quotient, remainder > 0 ? quotient + 1 : quotient);
        }
        else if (Math.BigMul(constant.Bits, ExactLanes.PowersOfTen[shift], out floor) == floor >> 63)
        {
            ceiling = floor;
        }
        else
        {
            return null;
        }

        return op switch
        {
            ComparisonOperator.Less => ceiling == long.MinValue ? (1, 0) : (long.MinValue, ceiling - 1),
            ComparisonOperator.LessOrEqual => (long.MinValue, floor),
            ComparisonOperator.Greater => floor == long.MaxValue ? (1, 0) : (floor + 1, long.MaxValue),
            ComparisonOperator.GreaterOrEqual => (ceiling, long.MaxValue),
            _ => (ceiling, floor),
        };
    }

    private Span<long> Ranks(ColumnVector values, int count, ref long[] scratch)
    {
        var ranks = Scratch.Take(ref scratch, count);
        DoubleLanes.Rank(DoubleLanes.Read(values, count, ref _doubles), ranks);
        return ranks;
    }

    private ReadOnlySpan<bool> NullsOf(ColumnVector first, ColumnVector second, int count)
    {
        if (!first.MayHaveNulls || !second.MayHaveNulls)
        {
            return Lanes.NullsOf(first.MayHaveNulls ? first : second, count);
        }

        (_eitherNull ??= new(SqlKind.Boolean)).Reset(count);
        Lanes.AddNulls(first, _eitherNull, count);
        Lanes.AddNulls(second, _eitherNull, count);
        return _eitherNull.Nulls[..count];
    }

    [MethodImpl(Kernel.Options)]
    private int SelectTexts(ColumnVector values, int count, ReadOnlySpan<char> constant, Span<int> rows)
    {
        var texts = values.References;
        var nulls = values.Nulls;
        var (trims, isEquality, kept) = (collation.IgnoresTrailingSpaces, op <= ComparisonOperator.NotEqual, 0);
        constant = trims ? constant.TrimEnd(' ') : constant;
        for (var i = 0; i < rows.Length; i++)
        {
            var index = count == rows.Length ? i : rows[i];
            if (!nulls[index])
            {
                var text = ((string?)texts[index]).AsSpan();
                text = trims ? text.TrimEnd(' ') : text;
                var holds = isEquality
                    ? text.SequenceEqual(constant) == (op == ComparisonOperator.Equal)
                    : op.Holds(text.SequenceCompareTo(constant));
                rows[kept] = rows[i];
                kept += Unsafe.BitCast<bool, byte>(holds);
            }
        }

        return kept;
    }

    [MethodImpl(Kernel.Options)]
    private int SelectEach(ColumnVector first, ColumnVector? second, SqlValue constant, int count, Span<int> rows)
    {
        var kept = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var index = count == rows.Length ? i : rows[i];
            var (left, right) = (first[index], second is null ? constant : second[index]);
            rows[kept] = rows[i];
            kept += !left.IsNull && !right.IsNull && op.Holds(SqlOrder.Compare(left, right, collation)) ? 1 : 0;
        }

        return kept;
    }
}
