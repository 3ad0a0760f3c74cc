using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Execution.Sorting;
using Hsql.Engine.Statements;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Windows;

/// <summary>Holds its sorted input, a few whole partitions at a time, and gives it again with a column for each window function.</summary>
internal sealed class WindowOperator(Operator input, WindowNode node, WindowColumn[] functions, StatementContext context)
    : UnaryOperator(input)
{
    private readonly RowBuffer _rows = new([.. node.Inputs[0].Columns.Select(column => column.Type.Kind)]);
    private readonly Partition _partition = new(new(node.Partition, node.Inputs[0].Columns), new(node.Order, node.Inputs[0].Columns));
    private readonly int[] _passed = [.. node.Columns[..^functions.Length].Select(column => node.Inputs[0].Columns.IndexOf(column))];
    private readonly RowBatch _output = new(node.Columns.Select(column => column.Type.Kind));
    private readonly RowOrder _partitionKeys = new(node.Partition, node.Inputs[0].Columns);
    private readonly BufferReader _slicer = new([.. node.Inputs[0].Columns.Select(column => column.Type.Kind)]);

    // The input's batch in which the rows that are held end. The slicer stands at the next partition.
    private RowBatch? _rest;
    private bool _inputHasEnded;

    public override RowBatch? Next()
    {
        if (_partition.Row + 1 == _rows.Count && !Load())
        {
            return null;
        }

        var first = _partition.Row + 1;
        context.ThrowIfInterrupted();
        _output.Reset(Math.Min(RowBatch.MaxRows, _rows.Count - first));
        for (var i = 0; i < _passed.Length; i++)
        {
            _output.Columns[i].CopyFrom(_rows.Rows.Columns[_passed[i]], first, _output.Count);
        }

        for (var row = 0; row < _output.Count; row++)
        {
            _partition.MoveNext(_rows.Rows);
            for (var i = 0; i < functions.Length; i++)
            {
                _output.Columns[_passed.Length + i][row] = functions[i].Evaluate(_partition);
            }
        }

        return _output;
    }

    protected override void Reset()
    {
        (_rest, _inputHasEnded) = (null, false);
        Forget();
    }

    private void Forget()
    {
        _rows.Clear();
        _partition.Clear();
        Array.ForEach(functions, function => function.Clear());
    }

    private bool Load()
    {
        Forget();
        if (_rest is not null)
        {
            Append(_slicer.Read(_rest, _rest.Count));
            _rest = null;
        }

        while (_rest is null && !_inputHasEnded)
        {
            if (Input.Next() is not { } batch)
            {
                Input.Close();
                _inputHasEnded = true;
            }
            else if (StartOfLastPartition(batch) is { } start)
            {
                (_rest, _slicer.Position) = (batch, 0);
                Append(_slicer.Read(batch, start));
            }
            else
            {
                Append(batch);
            }
        }

        return _rows.Count > 0;
    }

    /// <summary>Null where the batch only goes on with the partition that is held, or starts the first.</summary>
    private int? StartOfLastPartition(RowBatch batch)
    {
        var (start, last) = (batch.Count - 1, batch.Count - 1);
        if (_partitionKeys.Compare(_rows.Count > 0 ? _rows.Rows : batch, Math.Max(0, _rows.Count - 1), batch, last) == 0)
        {
            return null;
        }

        while (start > 0 && _partitionKeys.Compare(batch, start - 1, batch, last) == 0)
        {
            start--;
        }

        return start;
    }

    private void Append(RowBatch? batch)
    {
        if (batch is null)
        {
            return;
        }

        _rows.Append(batch);
        foreach (var function in functions)
        {
            function.Append(batch);
        }
    }
}
