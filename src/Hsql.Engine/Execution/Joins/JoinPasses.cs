using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Cuts a hash join into passes, each a table that fits the budget and the left rows that may match it.</summary>
/// <remarks>
/// A right input that is too large is partitioned along with the left, and so is a part that is still too large. Where that cannot help,
/// as with one huge key or none, the right is taken in blocks and the left is read again for each.
/// </remarks>
internal sealed class JoinPasses(
    Operator left, Operator right, KeyEvaluator leftKeys, JoinTable table, HashJoinNode node, StatementContext context)
{
    private const int LeftInput = 0;
    private const int RightInput = 1;

    private readonly SqlKind[] _leftKinds = [.. node.Inputs[0].Columns.Select(column => column.Type.Kind)];
    private SpoolReader? _leftReader;
    private SpoolReader? _rightReader;
    private Partitioner? _partitioner;
    private RowSpool? _leftCopy;
    private int[] _rows = [];
    private Stage _stage;

    // Under blocks: the positions of the left rows that some block has matched, and of the present batch.
    private RowIdSet? _matched;
    private long _batchStart;
    private RowBuffer? _remaining;

    private enum Stage
    {
        NotStarted,
        Whole,
        Block,
        LastBlock,
        Verdict,
    }

    /// <summary>Whether a left row without a partner in this pass has none at all.</summary>
    public bool IsDecisive => _stage is not (Stage.Block or Stage.LastBlock);

    /// <summary>Whether this pass has no table, and gives only the left rows that belong in the result without a pair.</summary>
    public bool IsVerdict => _stage == Stage.Verdict;

    private Operator Left => _leftReader ?? left;

    private Operator Right => _rightReader ?? right;

    /// <summary>Loads the table for the next pass, if there is one.</summary>
    public bool MoveNext()
    {
        switch (_stage)
        {
            case Stage.NotStarted:
                right.Open();
                return Start();
            case Stage.Block:
                table.Clear();
                _stage = table.Load(Right) ? Stage.LastBlock : Stage.Block;
                Left.Open();
                return true;
            case Stage.LastBlock when node.Preserved.HasFlag(JoinSides.Left):
                table.Clear();
                _stage = Stage.Verdict;
                Left.Open();
                return true;
            default:
                return NextPart() && Start();
        }
    }

    public RowBatch? NextLeft()
    {
        if (_stage == Stage.Whole)
        {
            return Left.Next();
        }

        RowBatch? batch;
        do
        {
            context.ThrowIfInterrupted();
            _batchStart = _leftReader!.Position;
            batch = Left.Next();
            batch = batch is not null && _stage == Stage.Verdict ? Remaining(batch) : batch;
        }
        while (batch is { Count: 0 });
        return batch;
    }

    /// <summary>Notes rows of the present left batch that have a partner, in a pass that is not decisive.</summary>
    public void NoteMatched(ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            _matched!.Add(_batchStart + row);
        }
    }

    public void Clear()
    {
        right.Close();
        table.Clear();
        _partitioner?.Clear();
        _leftCopy?.Clear();
        (_leftReader, _rightReader, _stage, _matched, _remaining) = (null, null, Stage.NotStarted, null, null);
    }

    private bool Start()
    {
        while (!table.Load(Right) && _rightReader is not { IsAtEnd: true })
        {
            if (node.Keys.IsEmpty || _partitioner?.Current is { IsSkewed: true })
            {
                StartBlocks();
                return true;
            }

            Split();
            if (!NextPart())
            {
                return false;
            }
        }

        Right.Close();
        _stage = Stage.Whole;
        return true;
    }

    private void StartBlocks()
    {
        if (_leftReader is null)
        {
            _leftCopy ??= new(_leftKinds, context);
            while (left.Next() is { } batch)
            {
                _leftCopy.Append(batch);
            }

            _leftReader = new(_leftCopy);
        }

        (_stage, _matched) = (Stage.Block, new());
    }

    private void Split()
    {
        _partitioner ??= new([_leftKinds, table.Kinds], [.. node.Keys.Select(key => key.Collation)], context);
        table.Unload(Right, (keys, batch) => SetAside(RightInput, keys, batch));
        Right.Close();
        while (Left.Next() is { } batch)
        {
            SetAside(LeftInput, leftKeys.EvaluateAll(batch), batch);
        }

        Left.Close();
    }

    private void SetAside(int input, ColumnVector[] keys, RowBatch batch) =>
        _partitioner!.Add(input, keys, batch.Columns, batch.Count, Scratch.AllRows(ref _rows, batch.Count));

    private bool NextPart()
    {
        while (_partitioner?.MoveNext() == true)
        {
            var inputs = _partitioner.Current!.Inputs;
            if (inputs[LeftInput].Count > 0 || node.Preserved.HasFlag(JoinSides.Right))
            {
                table.Clear();
                (_leftReader, _rightReader) = (new(inputs[LeftInput]), new(inputs[RightInput]));
                return true;
            }
        }

        return false;
    }

    private RowBatch Remaining(RowBatch batch)
    {
        var rows = Scratch.Take(ref _rows, batch.Count);
        var count = 0;
        for (var row = 0; row < batch.Count; row++)
        {
            rows[count] = row;
            count += _matched!.Contains(_batchStart + row) == (node.Output == JoinOutput.Matched) ? 1 : 0;
        }

        (_remaining ??= new(_leftKinds)).Clear();
        _remaining.Append(batch.Columns, rows[..count]);
        return _remaining.Rows;
    }
}
