using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Operators;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>ORDER BY. With a window it holds only the rows that can be in it.</summary>
internal sealed class SortOperator(Operator input, ExternalSorter sorter, WindowEvaluator? window, ColumnPicker output)
    : UnaryOperator(input)
{
    private long _toSkip;
    private bool _isSorted;

    public override RowBatch? Next()
    {
        if (!_isSorted)
        {
            Load();
        }

        while (sorter.Next(out var rows) is { } batch)
        {
            var skipped = (int)Math.Min(_toSkip, rows.Length);
            _toSkip -= skipped;
            if (skipped < rows.Length)
            {
                return output.Pick(batch, rows[skipped..]);
            }
        }

        return null;
    }

    protected override void Reset()
    {
        _isSorted = false;
        sorter.Clear();
    }

    private void Load()
    {
        (_toSkip, var count) = window?.Evaluate() ?? (0, long.MaxValue);
        sorter.Wanted = (long)Int128.Min((Int128)_toSkip + count, long.MaxValue);
        while (count > 0 && Input.Next() is { } batch)
        {
            sorter.Append(batch);
        }

        // The operators below give their memory back for the merge and for those above.
        Input.Close();
        sorter.Sort();
        _isSorted = true;
    }
}
