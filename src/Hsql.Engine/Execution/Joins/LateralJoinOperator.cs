using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Statements;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Runs the right input again for each left row, and gathers what it gives into full batches.</summary>
internal sealed class LateralJoinOperator(
    Operator left, Operator right, (int Position, Slot Slot)[] correlations, LateralJoinNode node, StatementContext context)
    : UnaryOperator(left)
{
    private readonly PairPicker _output = new(node.Columns, node.Inputs[0].Columns, node.Inputs[1].Columns);
    private readonly RowBuffer _found = new([.. node.Inputs[1].Columns.Select(column => column.Type.Kind)]);
    private readonly RowBatch _noRows = new(node.Inputs[1].Columns.Select(column => column.Type.Kind));
    private int[] _leftRows = [];
    private RowBatch? _batch;
    private int _row;

    // Rows of the right, for the present left row, that are not in an output batch yet.
    private RowBatch? _pending;

    public override RowBatch? Next()
    {
        _found.Clear();
        while (_found.Count == 0)
        {
            if (_batch is null || _row == _batch.Count)
            {
                (_batch, _row) = (Input.Next(), 0);
                if (_batch is null)
                {
                    return null;
                }
            }

            context.ThrowIfInterrupted();
            Fill(_batch);
        }

        return _output.Pick(_batch!, _leftRows.AsSpan(0, _found.Count), _found.Rows);
    }

    protected override void Reset()
    {
        right.Close();
        (_batch, _pending) = (null, null);
    }

    private void Fill(RowBatch batch)
    {
        for (; _row < batch.Count && _found.Count < RowBatch.MaxRows; _row++)
        {
            _pending ??= Start(batch);
            if (_pending is null && node.PreservesLeft)
            {
                PairWithRow(1);
                _found.Append(_noRows.Columns, [-1]);
            }

            for (; _pending is not null; _pending = right.Next())
            {
                if (_found.Count + _pending.Count > RowBatch.MaxRows)
                {
                    return;
                }

                PairWithRow(_pending.Count);
                _found.Append(_pending);
            }
        }
    }

    private RowBatch? Start(RowBatch batch)
    {
        foreach (var (position, slot) in correlations)
        {
            slot.Value = batch.Columns[position][_row];
        }

        right.Open();
        return right.Next();
    }

    private void PairWithRow(int count)
    {
        Scratch.Grow(ref _leftRows, _found.Count + count);
        _leftRows.AsSpan(_found.Count, count).Fill(_row);
    }
}
