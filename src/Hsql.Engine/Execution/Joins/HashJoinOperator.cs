using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Statements;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Joins;

/// <summary>
/// Streams the left input past a table of the right. With no keys all rows are in one chain, which makes it a nested loop.
/// </summary>
internal sealed class HashJoinOperator(
    Operator left,
    Operator right,
    KeyEvaluator keys,
    JoinTable table,
    JoinCondition? condition,
    HashJoinNode node,
    StatementContext context) : UnaryOperator(left)
{
    private const int NoRow = -1;

    private readonly JoinPasses _passes = new(left, right, keys, table, node, context);
    private readonly CodeCache _partners = new();
    private readonly KeyLookup _find = table.Find;
    private readonly PairPicker _output = new(node.Columns, node.Inputs[0].Columns, node.Inputs[1].Columns);
    private readonly RowBatch _noLeftRows = new(node.Inputs[0].Columns.Select(column => column.Type.Kind));
    private readonly bool _keepsLeft = node.Preserved.HasFlag(JoinSides.Left);
    private readonly bool _keepsRight = node.Preserved.HasFlag(JoinSides.Right);
    private readonly bool _isSemi = node.Output == JoinOutput.Matched;
    private readonly PartnerSearch? _search = node.Output == JoinOutput.Pairs ? null : new(table, condition, context);

    // For each row of the present left batch, the next row of the table that it has yet to meet.
    private int[] _chains = [];
    private int[] _leftRows = [];
    private int[] _rightRows = [];
    private bool[] _rightMatched = [];
    private RowBatch? _batch;
    private int _row;
    private bool _rowMatched;
    private int _nextRight;
    private Phase _phase;

    private enum Phase
    {
        Loading,
        Probing,
        Finishing,
        Done,
    }

    public override RowBatch? Next()
    {
        while (_phase != Phase.Done)
        {
            if (_phase == Phase.Loading)
            {
                StartPass();
            }
            else if (NextOfPass() is { } batch)
            {
                return batch;
            }
            else
            {
                _phase = Phase.Loading;
            }
        }

        return null;
    }

    protected override void Reset()
    {
        _passes.Clear();
        _partners.Clear();
        Scratch.Reset(ref _rightMatched);
        (_phase, _batch) = (Phase.Loading, null);
    }

    private RowBatch? NextOfPass()
    {
        while (_phase == Phase.Probing)
        {
            if (_batch is null || _row == _batch.Count)
            {
                NextLeftBatch();
            }
            else if ((_search is null ? Probe(_batch) : Search(_batch)) is > 0 and var count)
            {
                return _output.Pick(_batch, _leftRows.AsSpan(0, count), table.Rows, _rightRows.AsSpan(0, count));
            }
        }

        return _keepsRight ? NextRightAlone() : null;
    }

    private void StartPass()
    {
        if (!_passes.MoveNext())
        {
            _phase = Phase.Done;
            return;
        }

        _partners.Clear();
        Scratch.Reset(ref _rightMatched);
        Scratch.Grow(ref _rightMatched, _keepsRight ? table.Rows.Count : 0);
        (_batch, _nextRight, _rowMatched) = (null, 0, false);
        _phase = table.Rows.Count > 0 || _passes.IsVerdict || (_keepsLeft && _passes.IsDecisive && !_isSemi)
            ? Phase.Probing
            : Phase.Finishing;
    }

    private void NextLeftBatch()
    {
        (_batch, _row) = (_passes.NextLeft(), 0);
        if (_batch is null)
        {
            _phase = Phase.Finishing;
            return;
        }

        _partners.Look(keys.EvaluateAll(_batch), Scratch.Take(ref _chains, _batch.Count), _find);
    }

    /// <summary>Takes a whole left batch through a semi or anti join, and counts its rows that are known to be in the result.</summary>
    private int Search(RowBatch batch)
    {
        context.ThrowIfInterrupted();
        _row = batch.Count;
        var chains = _chains.AsSpan(0, batch.Count);
        if (_keepsRight)
        {
            _search!.Mark(batch, chains, _rightMatched);
            return 0;
        }

        if (!_passes.IsDecisive)
        {
            _passes.NoteMatched(_search!.Select(batch, chains, withPartner: true));
            return 0;
        }

        var rows = _search!.Select(batch, chains, withPartner: _isSemi && !_passes.IsVerdict);
        rows.CopyTo(Scratch.Take(ref _leftRows, rows.Length));
        Scratch.Take(ref _rightRows, rows.Length);
        return rows.Length;
    }

    /// <summary>Produces the next pairs of the left batch, and counts them.</summary>
    private int Probe(RowBatch batch)
    {
        context.ThrowIfInterrupted();
        var room = (int)Math.Min(RowBatch.MaxRows, (long)batch.Count * Math.Max(1, table.IsUnique ? 1 : table.Rows.Count));
        var leftRows = Scratch.Take(ref _leftRows, room);
        var rightRows = Scratch.Take(ref _rightRows, room);
        var firstRow = _row;
        var count = table.IsUnique ? PairUnique(batch.Count, leftRows, rightRows) : PairChains(batch.Count, leftRows, rightRows);
        if (condition is not null && count > 0)
        {
            count = condition.Keep(batch, leftRows[..count], table.Rows, rightRows[..count]);
        }

        for (var i = 0; i < count && _keepsRight; i++)
        {
            _rightMatched[rightRows[i]] = true;
        }

        if (_keepsLeft && !_passes.IsDecisive)
        {
            _passes.NoteMatched(leftRows[..count]);
            return count;
        }

        return _keepsLeft ? PadUnmatchedLeft(firstRow, count) : count;
    }

    [MethodImpl(Kernel.Options)]
    private int PairUnique(int rowCount, Span<int> leftRows, Span<int> rightRows)
    {
        var count = 0;
        var partners = _chains.AsSpan(0, rowCount);
        _row = rowCount;
        if (!partners.Contains(JoinTable.End))
        {
            Scratch.AllRows(rowCount).CopyTo(leftRows);
            partners.CopyTo(rightRows);
            return rowCount;
        }

        for (var row = 0; row < partners.Length; row++)
        {
            (leftRows[count], rightRows[count]) = (row, partners[row]);
            count += partners[row] != JoinTable.End ? 1 : 0;
        }

        return count;
    }

    // A row without partners takes up a place too, so that there is room to pad it.
    [MethodImpl(Kernel.Options)]
    private int PairChains(int rowCount, Span<int> leftRows, Span<int> rightRows)
    {
        var next = table.Next;
        var (count, room) = (0, leftRows.Length);
        for (; _row < rowCount && count < room; _row++)
        {
            var partner = _chains[_row];
            room -= partner == JoinTable.End ? 1 : 0;
            for (; partner != JoinTable.End && count < room; partner = next[partner], count++)
            {
                (leftRows[count], rightRows[count]) = (_row, partner);
            }

            if ((_chains[_row] = partner) != JoinTable.End)
            {
                break;
            }
        }

        return count;
    }

    /// <summary>Puts each finished left row that has no pair among the pairs, in its place, so that the left's order is kept.</summary>
    private int PadUnmatchedLeft(int firstRow, int count)
    {
        var pairs = _leftRows.AsSpan(0, count);
        var firstMatchedEarlier = _rowMatched;
        _rowMatched = (count > 0 && pairs[^1] == _row) || (_rowMatched && _row == firstRow);

        // Works from the back of the arrays, where no pair is overwritten before it is moved.
        var target = _leftRows.Length;
        var source = count - 1;
        for (var row = _row; row >= firstRow; row--)
        {
            var needsPadding = row < _row && !(row == firstRow && firstMatchedEarlier);
            for (; source >= 0 && pairs[source] == row; source--, needsPadding = false)
            {
                target--;
                (_leftRows[target], _rightRows[target]) = (row, _rightRows[source]);
            }

            if (needsPadding)
            {
                target--;
                (_leftRows[target], _rightRows[target]) = (row, NoRow);
            }
        }

        _leftRows.AsSpan(target).CopyTo(_leftRows);
        _rightRows.AsSpan(target).CopyTo(_rightRows);
        return _leftRows.Length - target;
    }

    private RowBatch? NextRightAlone()
    {
        var rightRows = Scratch.Take(ref _rightRows, Math.Min(RowBatch.MaxRows, table.Rows.Count));
        var leftRows = Scratch.Take(ref _leftRows, rightRows.Length);
        var count = 0;
        for (; _nextRight < table.Rows.Count && count < rightRows.Length; _nextRight++)
        {
            (leftRows[count], rightRows[count]) = (NoRow, _nextRight);
            count += _rightMatched[_nextRight] == _isSemi ? 1 : 0;
        }

        return count == 0 ? null : _output.Pick(_noLeftRows, leftRows[..count], table.Rows, rightRows[..count]);
    }
}
