using Hsql.Engine.Execution.Operators;
using Hsql.Engine.Statements;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution.Windows;

/// <summary>Holds its sorted input, and gives it again with a column for each window function.</summary>
internal sealed class WindowOperator(Operator input, WindowNode node, WindowColumn[] functions, StatementContext context)
    : UnaryOperator(input)
{
    private readonly RowBuffer _rows = new([.. node.Inputs[0].Columns.Select(column => column.Type.Kind)]);
    private readonly Partition _partition = new(new(node.Partition, node.Inputs[0].Columns), new(node.Order, node.Inputs[0].Columns));
    private readonly int[] _passed = [.. node.Columns[..^functions.Length].Select(column => node.Inputs[0].Columns.IndexOf(column))];
    private readonly RowBatch _output = new(node.Columns.Select(column => column.Type.Kind));
    private bool _isLoaded;

    public override RowBatch? Next()
    {
        if (!_isLoaded)
        {
            Load();
        }

        var first = _partition.Row + 1;
        if (first == _rows.Count)
        {
            return null;
        }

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
        _isLoaded = false;
        _rows.Clear();
        _partition.Clear();
        Array.ForEach(functions, function => function.Clear());
    }

    private void Load()
    {
        while (Input.Next() is { } batch)
        {
            _rows.Append(batch);
            foreach (var function in functions)
            {
                function.Append(batch);
            }
        }

        Input.Close();
        _isLoaded = true;
    }
}
