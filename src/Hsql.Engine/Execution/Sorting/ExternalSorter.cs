using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Sorting;

/// <summary>
/// A stable sort of any number of rows: those that pass the budget become sorted runs in a file. Without a grant all stay in memory,
/// and more may be appended after a sort.
/// </summary>
internal sealed class ExternalSorter(SqlKind[] kinds, RowOrder order, MemoryGrant? grant, StatementContext context)
{
    private const int FewestRowsToCut = 256;

    private readonly RowSorter _sorter = new(order, context);
    private RowBuffer _rows = new(kinds);
    private RowBuffer _spare = new(kinds);
    private SortedRuns? _runs;
    private long[] _ranks = [];
    private int[] _selected = [];
    private long? _threshold;
    private long _next;

    /// <summary>
    /// How many of the first rows are wanted, at least one. The sorter now and then cuts its rows down to those, and admits only rows
    /// that beat the last of them.
    /// </summary>
    public long Wanted { get; set; } = long.MaxValue;

    public void Append(RowBatch batch)
    {
        if (_threshold is { } rank)
        {
            Admit(batch, rank, lastRow: (int)Wanted - 1);
        }
        else
        {
            _rows.Append(batch);
        }

        MakeRoom();
    }

    public void Append(ColumnVector[] columns, ReadOnlySpan<int> rows)
    {
        _rows.Append(columns, rows);
        MakeRoom();
    }

    /// <summary>Readies the rows to be read from the first.</summary>
    public void Sort()
    {
        _next = 0;
        if (_runs is null)
        {
            _sorter.Sort(_rows.Rows);
            return;
        }

        WriteRun();
        _sorter.Clear();
        grant!.Release();
        _runs.StartMerge(grant);
    }

    /// <summary>A batch and the next rows of it in order, or null at the end.</summary>
    public RowBatch? Next(out ReadOnlySpan<int> rows)
    {
        var batch = _runs is null ? _rows.Rows : _next < Wanted ? _runs.Next() : null;
        rows = batch is null ? []
            : _runs is null ? _sorter.Rows.Slice((int)_next, (int)Math.Min(RowBatch.MaxRows, batch.Count - _next))
            : Scratch.AllRows(ref _selected, batch.Count);
        rows = rows[..(int)Math.Min(rows.Length, Wanted - _next)];
        _next += rows.Length;
        return rows.IsEmpty ? null : batch;
    }

    public void Clear()
    {
        _rows.Clear();
        _spare.Clear();
        _sorter.Clear();
        _runs?.Clear();
        grant?.Release();
        (_runs, _threshold) = (null, null);
    }

    private void MakeRoom()
    {
        if (_rows.Count >= FewestRowsToCut && _rows.Count / 2 >= Wanted)
        {
            CutTo((int)Wanted);
        }

        if (grant?.TryHold(_rows.Bytes + ((long)_rows.Count * RowSorter.BytesPerRow)) == false)
        {
            WriteRun();
        }
    }

    private void WriteRun()
    {
        _sorter.Sort(_rows.Rows);
        (_runs ??= new(kinds, order, context)).Add(_rows.Rows, _sorter.Rows[..(int)Math.Min(Wanted, _rows.Count)]);
        _rows.Clear();
        _threshold = null;
    }

    private void CutTo(int wanted)
    {
        _sorter.Sort(_rows.Rows);
        _spare.Append(_rows.Rows.Columns, _sorter.Rows[..wanted]);
        (_rows, _spare) = (_spare, _rows);
        _spare.Clear();
        order.Rank(_rows.Rows, Scratch.Take(ref _ranks, wanted));
        _threshold = _ranks[wanted - 1];
        _ranks = _ranks.Length > RowBatch.MaxRows ? [] : _ranks;
    }

    [MethodImpl(Kernel.Options)]
    private void Admit(RowBatch batch, long threshold, int lastRow)
    {
        var ranks = Scratch.Take(ref _ranks, batch.Count);
        var admitted = Scratch.AllRows(ref _selected, batch.Count);
        order.Rank(batch, ranks);
        var count = 0;
        foreach (var row in admitted[..Selection.Within(ranks, long.MinValue, threshold, negates: false, default, admitted)])
        {
            if (ranks[row] < threshold || order.Compare(batch, row, _rows.Rows, lastRow) < 0)
            {
                admitted[count++] = row;
            }
        }

        _rows.Append(batch.Columns, admitted[..count]);
    }
}
