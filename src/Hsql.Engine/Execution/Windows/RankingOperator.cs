using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Execution.Sorting;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Windows;

/// <summary>A window whose functions only count the rows so far. It holds one row, so a partition may be of any size.</summary>
internal sealed class RankingOperator(Operator input, WindowNode node) : UnaryOperator(input)
{
    private readonly RowOrder _partitionKeys = new(node.Partition, node.Inputs[0].Columns);
    private readonly RowOrder _orderKeys = new(node.Order, node.Inputs[0].Columns);
    private readonly RowBuffer _previous = new([.. node.Inputs[0].Columns.Select(column => column.Type.Kind)]);
    private readonly int[] _passed = [.. node.Columns[..^node.Calls.Length].Select(column => node.Inputs[0].Columns.IndexOf(column))];
    private readonly RowBatch _output = new(node.Columns.Select(column => column.Type.Kind));
    private (long Row, long Rank, long DenseRank) _place;

    public static bool Serves(WindowNode node) =>
        node.Calls.All(call => call is { Function: WindowFunction.RowNumber or WindowFunction.Rank or WindowFunction.DenseRank }
            && call is { Aggregate: null, Frame: { Start.Offset: null, End.Offset: null } });

    public override RowBatch? Next()
    {
        if (Input.Next() is not { } batch)
        {
            return null;
        }

        _output.Reset(batch.Count);
        for (var i = 0; i < _passed.Length; i++)
        {
            _output.Columns[i].CopyFrom(batch.Columns[_passed[i]], 0, batch.Count);
        }

        for (var row = 0; row < batch.Count; row++)
        {
            Advance(batch, row);
            for (var i = 0; i < node.Calls.Length; i++)
            {
                _output.Columns[_passed.Length + i].Bits[row] = node.Calls[i].Function switch
                {
                    WindowFunction.RowNumber => _place.Row,
                    WindowFunction.Rank => _place.Rank,
                    _ => _place.DenseRank,
                };
            }
        }

        _previous.Clear();
        _previous.Append(batch.Columns, [batch.Count - 1]);
        return _output;
    }

    protected override void Reset() => _previous.Clear();

    private void Advance(RowBatch batch, int row)
    {
        var (before, rowBefore) = row > 0 ? (batch, row - 1) : (_previous.Rows, 0);
        _place = before.Count == 0 || _partitionKeys.Compare(before, rowBefore, batch, row) != 0 ? (1, 1, 1)
            : _orderKeys.Compare(before, rowBefore, batch, row) != 0 ? (_place.Row + 1, _place.Row + 1, _place.DenseRank + 1)
            : _place with { Row = _place.Row + 1 };
    }
}
