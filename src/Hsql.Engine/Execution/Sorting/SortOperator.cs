using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>
/// ORDER BY. With a window it now and then cuts its rows down to the best N, and admits only rows that beat the last of those.
/// </summary>
internal sealed class SortOperator(
    Operator input, SqlKind[] kinds, RowOrder order, WindowEvaluator? window, ColumnPicker output, StatementContext context)
    : UnaryOperator(input)
{
    private const int FewestRowsToCut = 256;

    private readonly RowSorter _sorter = new(order, context);
    private RowBuffer _rows = new(kinds);
    private RowBuffer _spare = new(kinds);
    private long[] _ranks = [];
    private int[] _admitted = [];
    private int _next;
    private int _end;
    private bool _isSorted;

    public override RowBatch? Next()
    {
        if (!_isSorted)
        {
            Load();
        }

        var rows = _sorter.Rows.Slice(_next, Math.Min(RowBatch.MaxRows, _end - _next));
        _next += rows.Length;
        return rows.IsEmpty ? null : output.Pick(_rows.Rows, rows);
    }

    protected override void Reset()
    {
        _isSorted = false;
        _rows.Clear();
        _spare.Clear();
        _sorter.Clear();
    }

    private void Load()
    {
        var (offset, count) = window?.Evaluate() ?? (0, long.MaxValue);
        var wanted = (int)Int128.Min((Int128)offset + count, int.MaxValue);
        long? threshold = null;
        while (count > 0 && Input.Next() is { } batch)
        {
            if (threshold is { } rank)
            {
                Admit(batch, rank, lastRow: wanted - 1);
            }
            else
            {
                _rows.Append(batch);
            }

            if (_rows.Count >= Math.Max(2L * wanted, FewestRowsToCut))
            {
                threshold = CutTo(wanted);
            }
        }

        _sorter.Sort(_rows.Rows);
        _end = Math.Min(wanted, _rows.Count);
        _next = (int)Math.Min(offset, _end);
        _isSorted = true;
    }

    /// <summary>Keeps the best rows, in order, and returns the rank of the last.</summary>
    private long CutTo(int wanted)
    {
        _sorter.Sort(_rows.Rows);
        _spare.Append(_rows.Rows.Columns, _sorter.Rows[..wanted]);
        (_rows, _spare) = (_spare, _rows);
        _spare.Clear();
        return _sorter.Ranks[wanted - 1];
    }

    [MethodImpl(Kernel.Options)]
    private void Admit(RowBatch batch, long threshold, int lastRow)
    {
        var ranks = Scratch.Take(ref _ranks, batch.Count);
        var admitted = Scratch.Take(ref _admitted, batch.Count);
        order.Rank(batch, ranks);
        var count = 0;
        for (var row = 0; row < ranks.Length; row++)
        {
            if (ranks[row] <= threshold && (ranks[row] < threshold || order.Compare(batch, row, _rows.Rows, lastRow) < 0))
            {
                admitted[count++] = row;
            }
        }

        _rows.Append(batch.Columns, admitted[..count]);
    }
}
