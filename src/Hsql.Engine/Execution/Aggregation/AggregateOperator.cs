using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Execution.Spilling;

namespace Hsql.Engine.Execution.Aggregation;

/// <summary>Hash aggregation. Within a pass, groups come out in the order that they first appeared.</summary>
/// <param name="input">The rows.</param>
/// <param name="values">The keys, then the operands of each aggregate. These are what is set aside, so each is computed once.</param>
/// <param name="groups">The keys.</param>
/// <param name="aggregates">Each aggregate, and room for its operands.</param>
/// <param name="output">The keys, then the results.</param>
internal sealed class AggregateOperator(
    Operator input, KeyEvaluator values, BoundedKeyTable groups, (Aggregator State, ColumnVector[] Operands)[] aggregates, RowBatch output)
    : UnaryOperator(input)
{
    private readonly int _keyCount = output.Columns.Length - aggregates.Length;
    private RowBuffer? _known;
    private FewGroups? _few;
    private int[] _knownRows = [];
    private int _next;
    private bool _isLoaded;

    // Without keys there is one group even where there are no rows.
    private int GroupCount => _keyCount == 0 ? 1 : groups.Table.Count;

    public override RowBatch? Next()
    {
        if (!_isLoaded)
        {
            Load();
        }

        while (_next == GroupCount)
        {
            if (!groups.NextPass())
            {
                return null;
            }

            ClearStates();
            while (groups.Reader()!.Next() is { } batch)
            {
                Add(batch.Columns, batch.Count);
            }
        }

        output.Reset(Math.Min(RowBatch.MaxRows, GroupCount - _next));
        groups.Table.CopyKeys(_next, output);
        for (var i = 0; i < aggregates.Length; i++)
        {
            aggregates[i].State.Grow(GroupCount);
            aggregates[i].State.WriteResults(_next, output.Count, output.Columns[_keyCount + i]);
        }

        _next += output.Count;
        return output;
    }

    protected override void Reset()
    {
        (_isLoaded, _known) = (false, null);
        groups.Clear();
        ClearStates();
    }

    private void ClearStates()
    {
        _next = 0;
        foreach (var (state, _) in aggregates)
        {
            state.Clear();
        }
    }

    private void Load()
    {
        while (Input.Next() is { } batch)
        {
            Add(values.EvaluateAll(batch), batch.Count);
        }

        Input.Close();
        _isLoaded = true;
    }

    private void Add(ColumnVector[] columns, int count)
    {
        if (_keyCount == 0 && FewGroups.Suits(count, 1))
        {
            var all = (_few ??= new()).Start(count);
            Accumulate(columns, all.Numbers, all);
            return;
        }

        var numbers = groups.Look(columns, count);
        if (groups.IsFull)
        {
            columns = KeepKnown(columns, ref numbers);
        }

        Accumulate(columns, numbers, FewGroups.Suits(numbers.Length, GroupCount) ? (_few ??= new()).Start(numbers, GroupCount) : null);
    }

    private void Accumulate(ColumnVector[] columns, ReadOnlySpan<int> numbers, FewGroups? few)
    {
        var first = _keyCount;
        foreach (var (state, operands) in aggregates)
        {
            columns.AsSpan(first, operands.Length).CopyTo(operands);
            first += operands.Length;
            state.Grow(GroupCount);
            state.Add(numbers, operands, few);
        }
    }

    private ColumnVector[] KeepKnown(ColumnVector[] columns, ref Span<int> numbers)
    {
        var rows = Scratch.Take(ref _knownRows, numbers.Length);
        var count = 0;
        for (var row = 0; row < numbers.Length; row++)
        {
            if (numbers[row] != KeyTable.Absent)
            {
                (rows[count], numbers[count++]) = (row, numbers[row]);
            }
        }

        numbers = numbers[..count];
        (_known ??= new(values.Kinds)).Clear();
        _known.Append(columns, rows[..count]);
        return _known.Rows.Columns;
    }
}
