using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Gives the batches that code outside the engine enumerates.</summary>
internal abstract class EnumeratingOperator(StatementContext context) : Operator
{
    private IEnumerator<RowBatch>? _batches;

    protected StatementContext Context => context;

    public override void Open()
    {
        Close();
        _batches = Batches().GetEnumerator();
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

    protected abstract IEnumerable<RowBatch> Batches();
}
