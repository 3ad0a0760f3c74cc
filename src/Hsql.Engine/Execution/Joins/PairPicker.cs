using System.Collections.Immutable;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Joins;

/// <summary>Makes a batch of some columns from pairs of rows. A row of -1 is all NULL.</summary>
internal sealed class PairPicker
{
    private readonly ColumnPicker _left;
    private readonly ColumnPicker _right;
    private readonly (bool IsLeft, int Position)[] _sources;
    private readonly RowBatch _output;

    public PairPicker(ImmutableArray<PlanColumn> wanted, ImmutableArray<PlanColumn> left, ImmutableArray<PlanColumn> right)
    {
        ImmutableArray<PlanColumn> fromLeft = [.. wanted.Intersect(left)], fromRight = [.. wanted.Except(left)];
        _left = new ColumnPicker(fromLeft, left);
        _right = new ColumnPicker(fromRight, right);
        _sources =
            [.. wanted.Select(column => fromLeft.IndexOf(column) is >= 0 and var i ? (true, i) : (false, fromRight.IndexOf(column)))];
        _output = new RowBatch(new ColumnVector[wanted.Length]);
    }

    public RowBatch Pick(RowBatch left, ReadOnlySpan<int> leftRows, RowBatch right, ReadOnlySpan<int> rightRows) =>
        Merge(PickLeft(left, leftRows), _right.Pick(right, rightRows));

    /// <summary>Pairs the given rows of the left with all rows of the right, in order.</summary>
    public RowBatch Pick(RowBatch left, ReadOnlySpan<int> leftRows, RowBatch right) => Merge(PickLeft(left, leftRows), _right.Pick(right));

    // When every row has exactly one partner, as along a foreign key, nothing needs copying.
    private RowBatch PickLeft(RowBatch left, ReadOnlySpan<int> rows) =>
        Scratch.IsAllRows(rows, left.Count) ? _left.Pick(left) : _left.Pick(left, rows);

    private RowBatch Merge(RowBatch left, RowBatch right)
    {
        for (var i = 0; i < _sources.Length; i++)
        {
            _output.Columns[i] = (_sources[i].IsLeft ? left : right).Columns[_sources[i].Position];
        }

        _output.Count = left.Count;
        return _output;
    }
}

/// <summary>The part of a join's condition that its keys do not cover, and the columns that it reads.</summary>
internal sealed class JoinCondition(Evaluator condition, PairPicker columns)
{
    private int[] _selected = [];

    /// <summary>Moves the pairs that meet it to the front, and counts them.</summary>
    public int Keep(RowBatch left, Span<int> leftRows, RowBatch right, Span<int> rightRows)
    {
        var selected = Scratch.AllRows(ref _selected, leftRows.Length);
        var kept = condition.Select(columns.Pick(left, leftRows, right, rightRows), selected);
        for (var i = 0; i < kept; i++)
        {
            (leftRows[i], rightRows[i]) = (leftRows[selected[i]], rightRows[selected[i]]);
        }

        return kept;
    }
}
