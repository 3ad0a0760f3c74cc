using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Storage.Memory.Rows;

/// <summary>Applies one filter to chunks: as a range of the packed numbers where it can, and otherwise value by value.</summary>
internal sealed class ChunkFilter(ColumnFilter filter, ColumnFormat format)
{
    // For fewer rows, searching for the range costs more than testing them.
    private const int RowsWorthSearching = 128;

    // A column whose scales differ still has few of them.
    private const int MostExtras = 8;

    // For each value of the extra lane, the first number that is not less than the filter's value, and the first that is greater.
    private readonly List<(int Extra, Int128 Equal, Int128 Greater)> _bounds = [];

    private TextCodes? _dictionary;
    private bool[] _verdicts = [];
    private (int Judged, int Met, int First, int Last) _codes;

    public int Column => filter.Column;

    public bool IsFor(in ColumnFilter other) => other.Column == filter.Column && other.Operator == filter.Operator
        && (other.Value.Kind, other.Value.Bits, other.Value.Extra) == (filter.Value.Kind, filter.Value.Bits, filter.Value.Extra)
        && ReferenceEquals(other.Value.Reference, filter.Value.Reference);

    /// <summary>False promises that no value meets the filter.</summary>
    public bool MayMeet(in ColumnChunk column)
    {
        var abbreviator = format.Abbreviator;
        if (column.HasOnlyNulls || !abbreviator.Accepts(filter.Value))
        {
            return !column.HasOnlyNulls;
        }

        var value = abbreviator.Abbreviate(filter.Value);
        return filter.Operator switch
        {
            ComparisonOperator.Equal => column.Min <= value && value <= column.Max,
            ComparisonOperator.Less when abbreviator.IsExact(value) => column.Min < value,
            ComparisonOperator.Less or ComparisonOperator.LessOrEqual => column.Min <= value,
            ComparisonOperator.Greater when abbreviator.IsExact(value) => column.Max > value,
            ComparisonOperator.Greater or ComparisonOperator.GreaterOrEqual => column.Max >= value,
            _ => true,
        };
    }

    /// <summary>Takes out of the mask the slots that fail.</summary>
    public void Apply(in ColumnChunk column, int rows, Span<ulong> mask)
    {
        SlotMask.Remove(mask, column.Nulls);
        var isDone = column.Dictionary is { } dictionary ? TryCodes(column.Bits, dictionary, mask)
            : format.Kind == SqlKind.Double ? TryDoubles(column.Bits.Doubles, mask)
            : column.HasOnlyNumbers && (column.Extras is { } extras
                ? TryEachExtra(column.Bits, extras, rows, mask)
                : TryIntegers(column.Bits, column.CommonExtra, rows, mask));
        if (!isDone)
        {
            TestEach(column, mask);
        }
    }

    [MethodImpl(SlotMask.Kernel)]
    private void TestEach(in ColumnChunk column, Span<ulong> mask)
    {
        for (var word = 0; word < mask.Length; word++)
        {
            for (var rest = mask[word]; rest != 0; rest &= rest - 1)
            {
                var bit = BitOperations.TrailingZeroCount(rest);
                mask[word] &= ~((filter.Matches(column[(word * 64) + bit], format.Collation) ? 0 : 1UL) << bit);
            }
        }
    }

    private bool TryEachExtra(in PackedLane lane, int[] extras, int rows, Span<ulong> mask)
    {
        Span<ulong> rest = stackalloc ulong[SlotMask.Words], part = stackalloc ulong[SlotMask.Words];
        mask.CopyTo(rest);
        while (rest.IndexOfAnyExcept(0UL) is >= 0 and var first)
        {
            var extra = extras[(first * 64) + BitOperations.TrailingZeroCount(rest[first])];
            rest.CopyTo(part);
            SlotMask.KeepBetween<uint>(part, MemoryMarshal.Cast<int, uint>(extras.AsSpan()), (uint)extra, 0, negates: false);
            for (var word = 0; word < part.Length; word++)
            {
                rest[word] &= ~part[word];
                mask[word] &= ~part[word];
            }

            var isDone = TryIntegers(lane, extra, rows, part);
            for (var word = 0; word < part.Length; word++)
            {
                mask[word] |= part[word];
            }

            if (!isDone)
            {
                return false;
            }
        }

        return true;
    }

    private (int Extra, Int128 Equal, Int128 Greater)? BoundsAt(int extra, int rows)
    {
        foreach (var known in _bounds)
        {
            if (known.Extra == extra)
            {
                return known;
            }
        }

        var (kind, value) = (format.Kind, filter.Value);
        if (_bounds.Count == MostExtras || !(kind == value.Kind || (kind.IsNumber() && value.Kind.IsNumber())))
        {
            return null;
        }

        var hasSameLanes = value.Kind != SqlKind.Double && value.Extra == extra && value.Reference is null;
        if (!hasSameLanes && rows < RowsWorthSearching)
        {
            return null;
        }

        _bounds.Add(hasSameLanes
            ? (extra, value.Bits, (Int128)value.Bits + 1)
            : (extra, FirstWithOrder(0, extra), FirstWithOrder(1, extra)));
        return _bounds[^1];
    }

    private bool TryIntegers(in PackedLane lane, int extra, int rows, Span<ulong> mask)
    {
        if (BoundsAt(extra, rows) is not var (_, equal, greater))
        {
            return false;
        }

        var (low, end) = filter.Operator switch
        {
            ComparisonOperator.Less or ComparisonOperator.GreaterOrEqual => (long.MinValue, equal),
            ComparisonOperator.LessOrEqual or ComparisonOperator.Greater => (long.MinValue, greater),
            _ => (equal, greater),
        };
        lane.KeepBetween(mask, low < end ? (long)low : 1, low < end ? (long)(end - 1) : 0, Negates());
        return true;
    }

    // Asking the order itself keeps every mix of kinds and scales exact.
    private Int128 FirstWithOrder(int order, int extra)
    {
        var kind = format.Kind.IsInteger() ? SqlKind.BigInt : format.Kind;
        Int128 low = long.MinValue, high = (Int128)long.MaxValue + 1;
        while (low < high)
        {
            var middle = (low + high) >> 1;
            var isBefore = SqlOrder.Compare(new SqlValue(kind, (long)middle, extra), filter.Value, format.Collation) < order;
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // "Greater" is "not less or equal", which puts NaN highest.
    private bool TryDoubles(ReadOnlySpan<double> values, Span<ulong> mask)
    {
        if (values.IsEmpty || !filter.Value.Kind.IsNumber()
            || SqlConvert.To(filter.Value, SqlKind.Double).AsDouble is var number && !double.IsFinite(number))
        {
            return false;
        }

        var (low, high) = filter.Operator switch
        {
            ComparisonOperator.Less or ComparisonOperator.GreaterOrEqual => (double.NegativeInfinity, Math.BitDecrement(number)),
            ComparisonOperator.LessOrEqual or ComparisonOperator.Greater => (double.NegativeInfinity, number),
            _ => (number, number),
        };
        SlotMask.KeepBetween(mask, values, low, high, Negates());
        return true;
    }

    [MethodImpl(SlotMask.Kernel)]
    private bool TryCodes(in PackedLane lane, TextCodes dictionary, Span<ulong> mask)
    {
        // A few rows of a large dictionary are quicker to test themselves.
        var unjudged = dictionary.Count - (dictionary == _dictionary ? _codes.Judged : 0);
        if (unjudged > 0 && unjudged > 64 * SlotMask.Count(mask))
        {
            return false;
        }

        Judge(dictionary);
        if (_codes.Met == 0 || _codes.Met == _codes.Last - _codes.First + 1)
        {
            lane.KeepBetween(mask, _codes.First, _codes.Last, Negates());
            return true;
        }

        Span<ushort> codes = stackalloc ushort[64];
        var verdicts = _verdicts;
        for (var word = 0; word < mask.Length; word++)
        {
            var count = 64 - BitOperations.LeadingZeroCount(mask[word]);
            lane.CopyTo(new Slots(count == 0 ? 0 : word * 64, count), codes[..count]);
            var holds = 0UL;
            for (var bit = 0; bit < count; bit++)
            {
                holds |= (ulong)Unsafe.BitCast<bool, byte>(verdicts[codes[bit]]) << bit;
            }

            mask[word] &= Negates() ? ~holds : holds;
        }

        return true;
    }

    // The verdicts are before negation, so that those of "not equal" are a range too.
    private void Judge(TextCodes dictionary)
    {
        if (dictionary != _dictionary)
        {
            (_dictionary, _codes) = (dictionary, (1, 0, int.MaxValue, 0));
        }

        var entries = dictionary.Entries;
        if (_verdicts.Length < entries.Length)
        {
            Array.Resize(ref _verdicts, (int)BitOperations.RoundUpToPowerOf2((uint)entries.Length));
        }

        for (var code = _codes.Judged; code < entries.Length; code++)
        {
            var holds = _verdicts[code] = filter.Matches(SqlValue.From(entries[code]), format.Collation) != Negates();
            _codes = holds ? (code + 1, _codes.Met + 1, Math.Min(_codes.First, code), code) : _codes with { Judged = code + 1 };
        }
    }

    private bool Negates() =>
        filter.Operator is ComparisonOperator.NotEqual or ComparisonOperator.Greater or ComparisonOperator.GreaterOrEqual;
}
