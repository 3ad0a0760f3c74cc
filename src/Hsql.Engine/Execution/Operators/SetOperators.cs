using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Operators;

internal sealed class UnionAllOperator(Operator[] inputs) : Operator
{
    private int _current;

    public override void Open() => inputs[_current = 0].Open();

    public override RowBatch? Next()
    {
        while (_current < inputs.Length)
        {
            if (inputs[_current].Next() is { } batch)
            {
                return batch;
            }

            inputs[_current].Close();
            if (++_current < inputs.Length)
            {
                inputs[_current].Open();
            }
        }

        return null;
    }

    public override void Close() => Array.ForEach(inputs, input => input.Close());
}

/// <summary>Gives each key as soon as it first appears, so a limit above can stop the input early.</summary>
internal sealed class DistinctOperator(Operator input, KeyEvaluator keys, BoundedKeyTable seen, RowBatch output) : UnaryOperator(input)
{
    public override RowBatch? Next()
    {
        do
        {
            var (known, reader) = (seen.Table.Count, seen.Reader());
            while ((reader ?? Input).Next() is { } batch)
            {
                seen.Look(reader is null ? keys.EvaluateAll(batch) : batch.Columns, batch.Count);
                if (seen.Table.Count > known)
                {
                    output.Reset(seen.Table.Count - known);
                    seen.Table.CopyKeys(known, output);
                    return output;
                }
            }
        }
        while (seen.NextPass());
        return null;
    }

    protected override void Reset() => seen.Clear();
}

/// <summary>INTERSECT and EXCEPT: counts the second input's rows by value, then streams the first past the counts.</summary>
internal sealed class SetMatchOperator(Operator left, Operator right, BoundedKeyTable keys, SetMatchNode node) : UnaryOperator(left)
{
    private const int LeftInput = 0;
    private const int RightInput = 1;

    private readonly ColumnPicker _output = new(node.Columns, node.Columns);
    private long[] _counts = [];
    private bool _isLoaded;

    public override RowBatch? Next()
    {
        if (!_isLoaded)
        {
            right.Open();
            Count(right);
            right.Close();
            _isLoaded = true;
        }

        while (true)
        {
            while ((keys.Reader(LeftInput) ?? Input).Next() is { } batch)
            {
                if (Match(batch) is { IsEmpty: false } kept)
                {
                    return _output.Pick(batch, kept);
                }
            }

            if (!keys.NextPass())
            {
                return null;
            }

            Scratch.Reset(ref _counts);
            Count(keys.Reader(RightInput)!);
        }
    }

    protected override void Reset()
    {
        right.Close();
        keys.Clear();
        Scratch.Reset(ref _counts);
        _isLoaded = false;
    }

    // With ALL each match uses up one row of the right. Without it, the count is left so that the next equal row is dropped.
    private bool Keeps(ref long count)
    {
        var keeps = count > 0 != node.IsExcept;
        count = node.KeepsDuplicates ? count - 1 : node.IsExcept ? 1 : 0;
        return keeps;
    }

    private Span<int> Match(RowBatch batch)
    {
        // The numbers are overwritten by the rows that are kept.
        var numbers = Look(batch, LeftInput, adds: node is { IsExcept: true, KeepsDuplicates: false });
        var kept = 0;
        for (var row = 0; row < numbers.Length; row++)
        {
            if (numbers[row] == KeyTable.Absent ? node.IsExcept && !keys.IsFull : Keeps(ref _counts[numbers[row]]))
            {
                numbers[kept++] = row;
            }
        }

        return numbers[..kept];
    }

    private void Count(Operator rows)
    {
        while (rows.Next() is { } batch)
        {
            foreach (var number in Look(batch, RightInput, adds: true))
            {
                if (number != KeyTable.Absent)
                {
                    _counts[number]++;
                }
            }
        }
    }

    private Span<int> Look(RowBatch batch, int input, bool adds)
    {
        var numbers = keys.Look(batch.Columns, batch.Count, adds, input);
        Scratch.Grow(ref _counts, keys.Table.Count);
        return numbers;
    }
}
