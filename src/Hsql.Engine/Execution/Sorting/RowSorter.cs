using System.Numerics;
using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>A stable sort of row numbers, which stops when the statement is cancelled.</summary>
/// <remarks>
/// It sorts by radix on the ranks of one part of the keys, and then each run of equal ranks on the next part. Few rows, and keys that
/// have no ranks, are merged by comparison.
/// </remarks>
internal sealed class RowSorter(RowOrder order, StatementContext context)
{
    public const int BytesPerRow = 2 * (sizeof(long) + sizeof(int));

    private const int StepsBetweenChecks = 1 << 14;
    private const int MostRowsCompared = 3;
    private const int MostRowsInserted = 32;
    private const int DigitBits = 8;

    // Bounds the stack, since each part of the keys takes a frame.
    private const int MostParts = 32;

    private long[] _ranks = [];
    private long[] _spareRanks = [];
    private int[] _rows = [];
    private int[] _spareRows = [];
    private int _steps;

    /// <summary>The rows in order, after <see cref="Sort(RowBatch)"/>.</summary>
    public ReadOnlySpan<int> Rows => _rows;

    public void Sort(RowBatch rows)
    {
        var count = rows.Count;
        if (_rows.Length < count)
        {
            (_ranks, _spareRanks, _rows, _spareRows) = (new long[count], new long[count], new int[count], new int[count]);
        }

        for (var row = 0; row < count; row++)
        {
            _rows[row] = row;
        }

        Sort(rows, 0, count, default, depth: 0);
    }

    public void Clear()
    {
        if (_rows.Length > RowBatch.MaxRows)
        {
            (_ranks, _spareRanks, _rows, _spareRows) = ([], [], [], []);
        }
    }

    [MethodImpl(Kernel.Options)]
    private static void Insert(Span<long> ranks, Span<int> rows)
    {
        for (var next = 1; next < ranks.Length; next++)
        {
            var (rank, row, place) = (ranks[next], rows[next], next);
            for (; place > 0 && ranks[place - 1] > rank; place--)
            {
                (ranks[place], rows[place]) = (ranks[place - 1], rows[place - 1]);
            }

            (ranks[place], rows[place]) = (rank, row);
        }
    }

    [MethodImpl(Kernel.Options)]
    private void Sort(RowBatch batch, int start, int count, KeyPart part, int depth)
    {
        var rows = _rows.AsSpan(start, count);
        var ranks = _ranks.AsSpan(start, count);
        if (count <= MostRowsCompared || depth == MostParts)
        {
            Merge(batch, rows);
            return;
        }

        Count(count);
        var ties = order.Rank(batch, rows, part, ranks);
        SortByRank(ranks, rows);
        for (int first = 0, end = 1; first < count && !order.Settles(ties); first = end++)
        {
            while (end < count && ranks[end] == ranks[first])
            {
                end++;
            }

            if (end - first == 1)
            {
                continue;
            }

            if (order.After(ties, ranks[first]) is not { } next)
            {
                Merge(batch, rows[first..end]);
            }
            else if (next.Key < order.KeyCount)
            {
                Sort(batch, start + first, end - first, next, depth + 1);
            }
        }
    }

    // Splits by the highest digit in which the ranks differ.
    [MethodImpl(Kernel.Options)]
    private void SortByRank(Span<long> ranks, Span<int> rows)
    {
        if (ranks.Length <= MostRowsInserted)
        {
            Insert(ranks, rows);
            return;
        }

        Count(ranks.Length);
        var (least, greatest) = Lanes.Extremes<long>(ranks);
        if (least == greatest)
        {
            return;
        }

        var bits = Math.Min(DigitBits, BitOperations.Log2((uint)ranks.Length));
        var shift = Math.Max(0, 64 - BitOperations.LeadingZeroCount((ulong)(greatest - least)) - bits);
        Span<int> ends = stackalloc int[1 << DigitBits];
        ends = ends[..(1 << bits)];
        foreach (var rank in ranks)
        {
            ends[(int)((rank - least) >>> shift)]++;
        }

        for (int digit = 0, total = 0; digit < ends.Length; digit++)
        {
            (ends[digit], total) = (total, total + ends[digit]);
        }

        var (spareRanks, spareRows) = (_spareRanks, _spareRows);
        for (var i = 0; i < ranks.Length; i++)
        {
            var place = ends[(int)((ranks[i] - least) >>> shift)]++;
            (spareRanks[place], spareRows[place]) = (ranks[i], rows[i]);
        }

        spareRanks.AsSpan(0, ranks.Length).CopyTo(ranks);
        spareRows.AsSpan(0, rows.Length).CopyTo(rows);
        for (int digit = 0, first = 0; digit < ends.Length && shift > 0; first = ends[digit++])
        {
            if (ends[digit] - first > 1)
            {
                SortByRank(ranks[first..ends[digit]], rows[first..ends[digit]]);
            }
        }
    }

    [MethodImpl(Kernel.Options)]
    private void Merge(RowBatch batch, Span<int> rows)
    {
        if (rows.Length < 2)
        {
            return;
        }

        var middle = rows.Length / 2;
        Merge(batch, rows[..middle]);
        Merge(batch, rows[middle..]);
        var front = _spareRows.AsSpan(0, middle);
        rows[..middle].CopyTo(front);
        for (int left = 0, right = middle, target = 0; left < middle; target++)
        {
            Count(1);
            rows[target] = right < rows.Length && order.Compare(batch, rows[right], batch, front[left]) < 0 ? rows[right++] : front[left++];
        }
    }

    private void Count(int steps)
    {
        if (steps >= StepsBetweenChecks - _steps)
        {
            _steps = 0;
            context.ThrowIfInterrupted();
        }
        else
        {
            _steps += steps;
        }
    }
}
