using Hsql.Engine.Execution.Evaluation;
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
internal sealed class DistinctOperator(Operator input, KeyEvaluator keys, KeyTable seen, RowBatch output) : UnaryOperator(input)
{
    private int[] _numbers = [];

    public override RowBatch? Next()
    {
        var known = seen.Count;
        while (seen.Count == known && Input.Next() is { } batch)
        {
            seen.Add(keys.EvaluateAll(batch), Scratch.Take(ref _numbers, batch.Count));
        }

        output.Reset(seen.Count - known);
        seen.CopyKeys(known, output);
        return output.Count > 0 ? output : null;
    }

    protected override void Reset() => seen.Clear();
}

/// <summary>INTERSECT and EXCEPT: counts the second input's rows by value, then streams the first past the counts.</summary>
internal sealed class SetMatchOperator(Operator left, Operator right, SetMatchNode node) : UnaryOperator(left)
{
    private readonly KeyTable _table = KeyTable.For([.. node.Columns.Select(column => column.Type)]);
    private readonly ColumnPicker _output = new(node.Columns, node.Columns);
    private long[] _counts = [];
    private int[] _numbers = [];
    private bool _isLoaded;

    public override RowBatch? Next()
    {
        if (!_isLoaded)
        {
            Load();
        }

        while (Input.Next() is { } batch)
        {
            // The numbers are overwritten by the rows that are kept.
            var numbers = Look(batch, adds: node is { IsExcept: true, KeepsDuplicates: false });
            var kept = 0;
            for (var row = 0; row < numbers.Length; row++)
            {
                if (numbers[row] == KeyTable.Absent ? node.IsExcept : Keeps(ref _counts[numbers[row]]))
                {
                    numbers[kept++] = row;
                }
            }

            if (kept > 0)
            {
                return _output.Pick(batch, numbers[..kept]);
            }
        }

        return null;
    }

    protected override void Reset()
    {
        right.Close();
        _table.Clear();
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

    private void Load()
    {
        right.Open();
        while (right.Next() is { } batch)
        {
            foreach (var number in Look(batch, adds: true))
            {
                _counts[number]++;
            }
        }

        _isLoaded = true;
    }

    private Span<int> Look(RowBatch batch, bool adds)
    {
        var numbers = Scratch.Take(ref _numbers, batch.Count);
        if (adds)
        {
            _table.Add(batch.Columns, numbers);
            Scratch.Grow(ref _counts, _table.Count);
        }
        else
        {
            _table.Find(batch.Columns, numbers);
        }

        return numbers;
    }
}
