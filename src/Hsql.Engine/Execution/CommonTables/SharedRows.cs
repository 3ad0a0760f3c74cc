using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Planner;

namespace Hsql.Engine.Execution.CommonTables;

/// <summary>The rows of a shared query, computed as far as its furthest reader has come, and kept while its outer values stay.</summary>
internal sealed class SharedRows(Operator source, SqlKind[] kinds, Slot[] correlations, StatementContext context) : IRunCache
{
    private readonly RowSpool _rows = new(kinds, context);
    private readonly SqlValue[] _arguments = new SqlValue[correlations.Length];
    private long? _run;
    private bool _isComplete;

    public SpoolReader NewReader() => new(_rows);

    public void Prepare(Evaluator[] arguments)
    {
        StackGuard.Check();
        var isStale = _run != context.Run;
        for (var i = 0; i < arguments.Length; i++)
        {
            var (old, value) = (_arguments[i], arguments[i].Evaluate());
            isStale |= (old.Kind, old.Bits, old.Extra) != (value.Kind, value.Bits, value.Extra) || !Equals(old.Reference, value.Reference);
            _arguments[i] = correlations[i].Value = value;
        }

        if (isStale)
        {
            Release();
            source.Open();
            _run = context.Run;
        }
    }

    public RowBatch? Read(SpoolReader reader)
    {
        StackGuard.Check();
        context.ThrowIfInterrupted();
        if (reader.IsAtEnd && !_isComplete)
        {
            if (source.Next() is { } batch)
            {
                _rows.Append(batch);
            }
            else
            {
                _isComplete = true;
            }
        }

        return reader.Next();
    }

    public void Release()
    {
        (_run, _isComplete) = (null, false);
        _rows.Clear();
        source.Close();
    }
}

internal sealed class SharedScanOperator(SharedRows rows, Evaluator[] arguments) : Operator
{
    private readonly SpoolReader _reader = rows.NewReader();

    public override void Open()
    {
        rows.Prepare(arguments);
        _reader.Open();
    }

    public override RowBatch? Next() => rows.Read(_reader);

    // The rows are the statement's, which releases them.
    public override void Close() => _reader.Close();
}
