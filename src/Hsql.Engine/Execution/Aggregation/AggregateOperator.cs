using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Operators;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Hash aggregation. Groups come out in the order that they first appeared.</summary>
internal sealed class AggregateOperator(
    Operator input, KeyEvaluator keys, KeyTable groups, (Aggregator State, KeyEvaluator Operands)[] aggregates, RowBatch output)
    : UnaryOperator(input)
{
    private readonly int _keyCount = output.Columns.Length - aggregates.Length;
    private int[] _numbers = [];
    private int _next;
    private bool _isLoaded;

    // Without keys there is one group even where there are no rows.
    private int GroupCount => _keyCount == 0 ? 1 : groups.Count;

    public override RowBatch? Next()
    {
        if (!_isLoaded)
        {
            Load();
        }

        if (_next == GroupCount)
        {
            return null;
        }

        output.Reset(Math.Min(RowBatch.MaxRows, GroupCount - _next));
        groups.CopyKeys(_next, output);
        for (var i = 0; i < aggregates.Length; i++)
        {
            var (state, column) = (aggregates[i].State, output.Columns[_keyCount + i]);
            state.Grow(GroupCount);
            for (var row = 0; row < output.Count; row++)
            {
                column[row] = state.Result(_next + row);
            }
        }

        _next += output.Count;
        return output;
    }

    protected override void Reset()
    {
        (_next, _isLoaded) = (0, false);
        groups.Clear();
        foreach (var (state, _) in aggregates)
        {
            state.Clear();
        }
    }

    private void Load()
    {
        while (Input.Next() is { } batch)
        {
            var numbers = Scratch.Take(ref _numbers, batch.Count);
            groups.Add(keys.EvaluateAll(batch), numbers);
            foreach (var (state, operands) in aggregates)
            {
                state.Grow(groups.Count);
                state.Add(numbers, operands.EvaluateAll(batch));
            }
        }

        _isLoaded = true;
    }
}
