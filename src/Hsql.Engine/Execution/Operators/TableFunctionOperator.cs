using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Functions;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Streams some columns of a table function.</summary>
internal sealed class TableFunctionOperator(TableBody body, int[] columns, Evaluator[] arguments, StatementContext context) : Operator
{
    private IEnumerator<RowBatch>? _batches;

    public override void Open()
    {
        Close();
        _batches = body(Array.ConvertAll(arguments, argument => argument.Evaluate()), columns, context).GetEnumerator();
    }

    public override RowBatch? Next()
    {
        while (_batches is not null)
        {
            context.ThrowIfInterrupted();
            if (!_batches.MoveNext())
            {
                Close();
            }
            else if (_batches.Current is { Count: > 0 } batch)
            {
                return batch;
            }
        }

        return null;
    }

    public override void Close()
    {
        var batches = _batches;
        _batches = null;
        batches?.Dispose();
    }
}
