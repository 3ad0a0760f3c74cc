using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Statements;
using Hsql.Planner;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>Computes a value when a run first needs it, so an expression that is never reached raises no error.</summary>
internal sealed class OncePerRunEvaluator(Evaluator inner, StatementContext context) : Evaluator(inner.Kind, Variability.PerRun)
{
    private long? _run;
    private SqlValue _value;

    public override bool CanFail => _run != context.Run;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        if (_run != context.Run)
        {
            _value = inner.Evaluate();
            _run = context.Run;
        }

        return _value;
    }
}

/// <summary>
/// Keeps an expression to its row form: a volatile one, so that its calls come in order, or a deep one, whose stack it checks because it
/// may run on another thread than the one that built it.
/// </summary>
internal sealed class RowByRowEvaluator(Evaluator inner) : Evaluator(inner.Kind, inner)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        StackGuard.Check();
        return inner.Evaluate(batch, row);
    }
}

internal sealed class LetEvaluator(Evaluator value, Slot subject, Evaluator body) : Evaluator(body.Kind, value, body)
{
    private ColumnVector? _spread;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        (subject.Value, subject.Values) = (value.Evaluate(batch, row), null);
        return body.Evaluate(batch, row);
    }

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        SetSubject(batch, rows);
        return body.EvaluateRows(batch, rows);
    }

    protected override int Narrow(RowBatch batch, Span<int> rows)
    {
        SetSubject(batch, rows);
        return body.Select(batch, rows);
    }

    private void SetSubject(RowBatch batch, ReadOnlySpan<int> rows)
    {
        subject.Values = value.EvaluateRows(batch, rows);
        if (rows.Length < batch.Count)
        {
            (_spread ??= new(value.Kind)).Reset(batch.Count);
            Lanes.Scatter(subject.Values, rows, _spread);
            subject.Values = _spread;
        }
    }
}

/// <summary>Leaves its values in a slot, for the expressions that are evaluated after it on the same batch.</summary>
internal sealed class SharedEvaluator(Evaluator inner, Slot slot) : Evaluator(inner.Kind, inner)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => inner.Evaluate(batch, row);

    public override ColumnVector Stored(RowBatch batch) => slot.Values = inner.EvaluateAll(batch);
}
