using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Hsql.Engine.Execution.Kernels;

/// <summary>Kernels that narrow a list of rows. Each row is written and then perhaps kept, so no branch depends on the data.</summary>
/// <remarks>
/// The values are either one for each listed row, and are then tested eight at a time, or more: one for each row of the batch.
/// A row is dropped where <c>nulls</c>, which may be empty, is true. Each kernel returns how many rows are kept.
/// </remarks>
internal static class Selection
{
    private const int Step = 8;

    // For each set of eight bits, the positions of those that are set.
    private static readonly Vector256<int>[] Packings = [.. Enumerable.Range(0, 1 << Step).Select(Packing)];

    private interface ITest
    {
        bool Holds(int index);

        /// <summary>A bit for each of the eight values from here on.</summary>
        uint HoldFrom(int index);
    }

    public static int Flagged(ReadOnlySpan<bool> flags, bool wanted, Span<int> rows) =>
        Keep(new Flag(flags), flags.Length, negates: !wanted, default, rows);

    /// <summary>Keeps the values from low to high, or with <paramref name="negates"/> the others.</summary>
    public static int Within(ReadOnlySpan<long> values, long low, long high, bool negates, ReadOnlySpan<bool> nulls, Span<int> rows) =>
        low <= high
            ? Keep(new IntegerRange(values, low, (ulong)(high - low)), values.Length, negates, nulls, rows)
            : Keep(new IntegerRange(values, 0, ulong.MaxValue), values.Length, !negates, nulls, rows);

    /// <summary>Compares with a constant that is not NaN. "Greater" is "not less or equal", which puts NaN highest.</summary>
    public static int Compare(ComparisonOperator op, ReadOnlySpan<double> values, double constant, ReadOnlySpan<bool> nulls, Span<int> rows)
    {
        var (low, high) = op switch
        {
            ComparisonOperator.Equal or ComparisonOperator.NotEqual => (constant, constant),
            ComparisonOperator.LessOrEqual or ComparisonOperator.Greater => (double.NegativeInfinity, constant),
            _ => (double.NegativeInfinity, double.IsNegativeInfinity(constant) ? double.NaN : Math.BitDecrement(constant)),
        };
        var negates = op is ComparisonOperator.NotEqual or ComparisonOperator.Greater or ComparisonOperator.GreaterOrEqual;
        return Keep(new DoubleRange(values, low, high), values.Length, negates, nulls, rows);
    }

    public static int Compare(
        ComparisonOperator op, ReadOnlySpan<long> left, ReadOnlySpan<long> right, ReadOnlySpan<bool> nulls, Span<int> rows) => op switch
        {
            ComparisonOperator.Equal or ComparisonOperator.NotEqual =>
                Keep(new Equal(left, right), left.Length, op == ComparisonOperator.NotEqual, nulls, rows),
            ComparisonOperator.Less or ComparisonOperator.GreaterOrEqual =>
                Keep(new Less(left, right), left.Length, op == ComparisonOperator.GreaterOrEqual, nulls, rows),
            _ => Keep(new Less(right, left), left.Length, op == ComparisonOperator.LessOrEqual, nulls, rows),
        };

    [MethodImpl(Kernel.Options)]
    private static int Keep<TTest>(TTest test, int count, bool negates, ReadOnlySpan<bool> nulls, Span<int> rows)
        where TTest : ITest, allows ref struct
    {
        var (kept, next) = (0, 0);
        var flip = negates ? 0xFFu : 0;
        if (count != rows.Length)
        {
            foreach (var row in rows)
            {
                rows[kept] = row;
                kept += (int)((Bit(test.Holds(row)) ^ flip) & ((uint)row < (uint)nulls.Length ? Bit(!nulls[row]) : 1));
            }

            return kept;
        }

        if (Vector256.IsHardwareAccelerated)
        {
            var packings = Packings;
            ref var first = ref MemoryMarshal.GetReference(rows);
            for (; next <= rows.Length - Step; next += Step)
            {
                // Both accesses are within the rows, since kept is at most next.
                var mask = (test.HoldFrom(next) ^ flip) & (nulls.IsEmpty ? 0xFF : ~Bits(nulls, next));
                Vector256.ShuffleNative(Vector256.LoadUnsafe(ref first, (uint)next), packings[mask]).StoreUnsafe(ref first, (uint)kept);
                kept += BitOperations.PopCount(mask);
            }
        }

        for (; next < rows.Length; next++)
        {
            rows[kept] = rows[next];
            kept += (int)((Bit(test.Holds(next)) ^ flip) & (nulls.IsEmpty ? 1 : Bit(!nulls[next])));
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Bit(bool flag) => Unsafe.BitCast<bool, byte>(flag);

    // The product gathers the low bit of each byte in the top byte.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Bits(ReadOnlySpan<bool> flags, int index) =>
        (uint)((MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(flags.Slice(index, Step))) * 0x0102040810204080) >> 56);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Load<T>(ReadOnlySpan<T> values, int index) => Vector512.Create(values.Slice(index, Step));

    private static Vector256<int> Packing(int mask)
    {
        Span<int> positions = stackalloc int[Step];
        for (var count = 0; mask != 0; mask &= mask - 1)
        {
            positions[count++] = BitOperations.TrailingZeroCount(mask);
        }

        return Vector256.Create<int>(positions);
    }

    private readonly ref struct Flag(ReadOnlySpan<bool> flags) : ITest
    {
        private readonly ReadOnlySpan<bool> _flags = flags;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int index) => _flags[index];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint HoldFrom(int index) => Bits(_flags, index);
    }

    private readonly ref struct IntegerRange(ReadOnlySpan<long> values, long low, ulong length) : ITest
    {
        private readonly ReadOnlySpan<long> _values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int index) => (ulong)(_values[index] - low) <= length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint HoldFrom(int index) => (uint)Vector512
            .LessThanOrEqual((Load(_values, index) - Vector512.Create(low)).AsUInt64(), Vector512.Create(length))
            .ExtractMostSignificantBits();
    }

    private readonly ref struct DoubleRange(ReadOnlySpan<double> values, double low, double high) : ITest
    {
        private readonly ReadOnlySpan<double> _values = values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int index) => (_values[index] >= low) & (_values[index] <= high);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint HoldFrom(int index) => (uint)(Vector512.GreaterThanOrEqual(Load(_values, index), Vector512.Create(low))
            & Vector512.LessThanOrEqual(Load(_values, index), Vector512.Create(high))).ExtractMostSignificantBits();
    }

    private readonly ref struct Equal(ReadOnlySpan<long> left, ReadOnlySpan<long> right) : ITest
    {
        private readonly ReadOnlySpan<long> _left = left;
        private readonly ReadOnlySpan<long> _right = right;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int index) => _left[index] == _right[index];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint HoldFrom(int index) => (uint)Vector512.Equals(Load(_left, index), Load(_right, index)).ExtractMostSignificantBits();
    }

    private readonly ref struct Less(ReadOnlySpan<long> left, ReadOnlySpan<long> right) : ITest
    {
        private readonly ReadOnlySpan<long> _left = left;
        private readonly ReadOnlySpan<long> _right = right;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Holds(int index) => _left[index] < _right[index];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint HoldFrom(int index) => (uint)Vector512.LessThan(Load(_left, index), Load(_right, index)).ExtractMostSignificantBits();
    }
}
