using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>A merge sort of row numbers: stable, and able to stop when the statement is cancelled.</summary>
internal sealed class RowSorter(RowOrder order, StatementContext context)
{
    public const int BytesPerRow = 2 * (sizeof(long) + sizeof(int));

    private const int StepsBetweenChecks = 1 << 14;

    private Run _sorted = new([], []);
    private Run _spare = new([], []);

    /// <summary>The rows in order, after <see cref="Sort"/>.</summary>
    public ReadOnlySpan<int> Rows => _sorted.Rows;

    /// <summary>The rank of each of <see cref="Rows"/>.</summary>
    public ReadOnlySpan<long> Ranks => _sorted.Ranks;

    public void Sort(RowBatch rows)
    {
        var count = rows.Count;
        if (_sorted.Rows.Length < count)
        {
            (_sorted, _spare) = (new(new long[count], new int[count]), new(new long[count], new int[count]));
        }

        order.Rank(rows, _sorted.Ranks.AsSpan(0, count));
        for (var row = 0; row < count; row++)
        {
            _sorted.Rows[row] = row;
        }

        for (long width = 1; width < count; width *= 2)
        {
            for (long start = 0; start < count; start += 2 * width)
            {
                Merge(rows, (int)start, (int)Math.Min(start + width, count), (int)Math.Min(start + (2 * width), count));
            }

            (_sorted, _spare) = (_spare, _sorted);
        }
    }

    public void Clear()
    {
        if (_sorted.Rows.Length > RowBatch.MaxRows)
        {
            _sorted = _spare = new([], []);
        }
    }

    private void Merge(RowBatch batch, int start, int middle, int end)
    {
        var ((ranks, rows), (targetRanks, targetRows)) = (_sorted, _spare);
        var (left, right) = (start, middle);
        for (var target = start; target < end; target++)
        {
            if (target % StepsBetweenChecks == StepsBetweenChecks - 1)
            {
                context.ThrowIfInterrupted();
            }

            var takesRight = left == middle || (right < end
                && (ranks[right] == ranks[left] ? order.Compare(batch, rows[right], batch, rows[left]) < 0 : ranks[right] < ranks[left]));
            var source = takesRight ? right++ : left++;
            (targetRanks[target], targetRows[target]) = (ranks[source], rows[source]);
        }
    }

    private readonly record struct Run(long[] Ranks, int[] Rows);
}
