using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>A batch with many rows for each group, which is counted and summed before it reaches the accumulators.</summary>
/// <remarks>The aggregates share what they have in common: all have the same counts, and SUM(x) and AVG(x) the same sums.</remarks>
internal sealed class FewGroups
{
    /// <summary>The widest numbers of which a batch adds up in 64 bits.</summary>
    public const int SummedWidth = 52;

    private const int FewestRows = 64;
    private const int FewestRowsPerGroup = 16;

    // Neighbouring rows add to different copies of a total, so that none waits for the store of the one before.
    private const int Copies = 4;

    private static readonly int[] Zeros = new int[RowBatch.MaxRows];

    private readonly List<Totals> _totals = [];
    private int[] _numbers = [];
    private int[] _withoutNulls = [];
    private int _rows;
    private int _used;

    private interface ITerms<T>
    {
        T this[int row] { get; }
    }

    public int Count { get; private set; }

    /// <summary>Each row's group.</summary>
    public ReadOnlySpan<int> Numbers => (Count == 1 ? Zeros : _numbers).AsSpan(0, _rows);

    public static bool Suits(int rows, int groups) =>
        rows >= FewestRows && rows <= RowBatch.MaxRows && groups <= rows / FewestRowsPerGroup;

    /// <summary>Starts a batch whose rows are all in group 0.</summary>
    public FewGroups Start(int rows)
    {
        (_rows, _used, Count) = (rows, 0, 1);
        return this;
    }

    public FewGroups Start(ReadOnlySpan<int> numbers, int groups)
    {
        (_rows, _used, Count) = (numbers.Length, 0, groups);
        numbers.CopyTo(Scratch.Take(ref _numbers, numbers.Length));
        return this;
    }

    /// <summary>For each group, how many of the values are not NULL.</summary>
    public ReadOnlySpan<long> Counts(ColumnVector? values)
    {
        var nulls = values is null ? default : Lanes.NullsOf(values, _rows);
        if (!TryFind(nulls.IsEmpty ? null : values, isCount: true, out var counts))
        {
            if (Count == 1)
            {
                counts[0] = nulls.IsEmpty ? _rows : _rows - nulls.Count(true);
            }
            else
            {
                AddUp(default(Ones), GroupsOf(nulls), counts);
            }
        }

        return counts[..Count];
    }

    /// <summary>For each group, the sum of the terms that stand for the values which are not NULL.</summary>
    public ReadOnlySpan<T> Sums<T>(ColumnVector values, ReadOnlySpan<T> terms)
        where T : struct, INumber<T>
    {
        var isKnown = TryFind(values, isCount: false, out var lanes);
        var sums = MemoryMarshal.Cast<long, T>(lanes);
        if (!isKnown)
        {
            var nulls = Lanes.NullsOf(values, _rows);
            if (Count == 1)
            {
                sums[0] = nulls.IsEmpty ? Sum(terms) : Sum(terms, nulls);
            }
            else
            {
                AddUp(new Terms<T>(terms), GroupsOf(nulls), sums);
            }
        }

        return sums[..Count];
    }

    [MethodImpl(Kernel.Options)]
    private static T Sum<T>(ReadOnlySpan<T> terms)
        where T : struct, INumber<T>
    {
        var blocks = Lanes.Blocks(terms);
        var even = Vector<T>.Zero;
        var odd = Vector<T>.Zero;
        var next = 0;
        for (; next < blocks.Length - 1; next += 2)
        {
            even += blocks[next];
            odd += blocks[next + 1];
        }

        var sum = Vector.Sum(even + odd);
        foreach (var term in terms[(next * Vector<T>.Count)..])
        {
            sum += term;
        }

        return sum;
    }

    [MethodImpl(Kernel.Options)]
    private static T Sum<T>(ReadOnlySpan<T> terms, ReadOnlySpan<bool> nulls)
        where T : struct, INumber<T>
    {
        var sums = Vector256<T>.Zero;
        var next = 0;
        for (; next < NullMasks.Covered<T>(nulls); next += Vector256<T>.Count)
        {
            sums += Vector256.AndNot(Vector256.Create(terms[next..]), NullMasks.At<T>(nulls, next));
        }

        var sum = Vector256.Sum(sums);
        for (; next < terms.Length; next++)
        {
            sum += nulls[next] ? T.Zero : terms[next];
        }

        return sum;
    }

    [MethodImpl(Kernel.Options)]
    private static void AddUp<T, TTerms>(TTerms terms, ReadOnlySpan<int> groups, Span<T> totals)
        where T : struct, INumber<T>
        where TTerms : ITerms<T>, allows ref struct
    {
        totals.Clear();
        var row = 0;
        for (; row <= groups.Length - Copies; row += Copies)
        {
            var four = groups.Slice(row, Copies);
            totals[four[0] * Copies] += terms[row];
            totals[(four[1] * Copies) + 1] += terms[row + 1];
            totals[(four[2] * Copies) + 2] += terms[row + 2];
            totals[(four[3] * Copies) + 3] += terms[row + 3];
        }

        for (; row < groups.Length; row++)
        {
            totals[groups[row] * Copies] += terms[row];
        }

        for (var first = 0; first < totals.Length; first += Copies)
        {
            totals[first / Copies] = totals[first] + totals[first + 1] + totals[first + 2] + totals[first + 3];
        }
    }

    // The NULLs go to an extra group, which nobody reads.
    [MethodImpl(Kernel.Options)]
    private ReadOnlySpan<int> GroupsOf(ReadOnlySpan<bool> nulls)
    {
        var numbers = Numbers;
        if (nulls.IsEmpty)
        {
            return numbers;
        }

        var groups = Scratch.Take(ref _withoutNulls, numbers.Length);
        var extra = Vector256.Create(Count);
        var row = 0;
        for (; row < NullMasks.Covered<int>(nulls); row += Vector256<int>.Count)
        {
            Vector256.ConditionalSelect(NullMasks.At<int>(nulls, row), extra, Vector256.Create(numbers[row..])).CopyTo(groups[row..]);
        }

        for (; row < groups.Length; row++)
        {
            groups[row] = nulls[row] ? Count : numbers[row];
        }

        return groups;
    }

    private bool TryFind(ColumnVector? values, bool isCount, out Span<long> lanes)
    {
        var index = 0;
        while (index < _used && (_totals[index].Values != values || _totals[index].IsCount != isCount))
        {
            index++;
        }

        if (index == _totals.Count)
        {
            _totals.Add(new());
        }

        var (totals, isKnown) = (_totals[index], index < _used);
        (totals.Values, totals.IsCount, _used) = (values, isCount, Math.Max(_used, index + 1));
        lanes = totals.Take((Count + 1) * Copies);
        return isKnown;
    }

    private readonly struct Ones : ITerms<long>
    {
        public long this[int row] => 1;
    }

    private readonly ref struct Terms<T>(ReadOnlySpan<T> terms) : ITerms<T>
    {
        private readonly ReadOnlySpan<T> _terms = terms;

        public T this[int row] => _terms[row];
    }

    private sealed class Totals
    {
        private long[] _lanes = [];

        public ColumnVector? Values { get; set; }

        public bool IsCount { get; set; }

        public Span<long> Take(int count) => Scratch.Take(ref _lanes, count);
    }
}
