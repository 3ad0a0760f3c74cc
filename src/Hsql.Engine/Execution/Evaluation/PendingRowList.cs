using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>The rows that no operand of a CASE, COALESCE, AND or OR has decided yet, and their positions in its result.</summary>
internal sealed class PendingRowList
{
    private int[] _rows = [];
    private int[] _positionOfRow = [];
    private int[] _positions = [];
    private bool[] _isRemoved = [];
    private int _count;
    private int _batchCount;
    private bool _isWholeBatch;

    public Span<int> Rows => _rows.AsSpan(0, _count);

    /// <summary>For each row of the batch, whether it was given to <see cref="Remove"/>.</summary>
    public ReadOnlySpan<bool> Removed => _isRemoved.AsSpan(0, _batchCount);

    [MethodImpl(Kernel.Options)]
    public PendingRowList Start(RowBatch batch, ReadOnlySpan<int> rows)
    {
        (_count, _batchCount, _isWholeBatch) = (rows.Length, batch.Count, rows.Length == batch.Count);
        rows.CopyTo(Scratch.Take(ref _rows, rows.Length));
        Scratch.Take(ref _isRemoved, batch.Count).Clear();
        if (!_isWholeBatch)
        {
            var positionOfRow = Scratch.Take(ref _positionOfRow, batch.Count);
            for (var i = 0; i < rows.Length; i++)
            {
                positionOfRow[rows[i]] = i;
            }
        }

        return this;
    }

    [MethodImpl(Kernel.Options)]
    public ReadOnlySpan<int> PositionsOf(ReadOnlySpan<int> rows)
    {
        if (_isWholeBatch)
        {
            return rows;
        }

        var positions = Scratch.Take(ref _positions, rows.Length);
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = _positionOfRow[rows[i]];
        }

        return positions;
    }

    [MethodImpl(Kernel.Options)]
    public void Remove(ReadOnlySpan<int> rows)
    {
        var isRemoved = _isRemoved;
        foreach (var row in rows)
        {
            isRemoved[row] = true;
        }

        _count = rows.IsEmpty ? _count : Selection.Flagged(Removed, wanted: false, Rows);
    }

    /// <summary>Keeps the leading rows, after a kernel has narrowed <see cref="Rows"/>.</summary>
    public void Truncate(int count) => _count = count;
}
