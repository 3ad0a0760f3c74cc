using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Functions;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Streams the rows of a table function. Its batches start small, so that a limit above asks little of a slow one.</summary>
internal sealed class TableFunctionOperator(TableFunction function, Evaluator[] arguments, StatementContext context) : Operator
{
    private readonly RowBatch _output = new(function.Columns.Select(column => column.Type.Kind));
    private IEnumerator<SqlValue[]>? _rows;
    private int _batchSize;

    public override void Open()
    {
        Close();
        _batchSize = 1;
        _rows = function.Body(Array.ConvertAll(arguments, argument => argument.Evaluate()), context).GetEnumerator();
    }

    public override RowBatch? Next()
    {
        _output.Reset(_batchSize);
        var count = 0;
        for (; count < _batchSize && MoveNext(); count++)
        {
            var values = _rows!.Current;
            for (var i = 0; i < _output.Columns.Length; i++)
            {
                _output.Columns[i][count] = values[i];
            }
        }

        (_output.Count, _batchSize) = (count, Math.Min(2 * _batchSize, RowBatch.MaxRows));
        return count > 0 ? _output : null;
    }

    public override void Close()
    {
        var rows = _rows;
        _rows = null;
        rows?.Dispose();
    }

    private bool MoveNext()
    {
        context.ThrowIfInterrupted();
        if (_rows?.MoveNext() == false)
        {
            Close();
        }

        return _rows is not null;
    }
}
