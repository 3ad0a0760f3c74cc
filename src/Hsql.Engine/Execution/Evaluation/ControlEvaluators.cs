using Hsql.Engine.Statements;
using Hsql.Planner;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>Computes a value when a run first needs it, so an expression that is never reached raises no error.</summary>
internal sealed class OncePerRunEvaluator(Evaluator inner, StatementContext context) : Evaluator(inner.Kind, Variability.PerRun)
{
    private long? _run;
    private SqlValue _value;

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

/// <summary>Checks the stack while a deep expression runs, which may be on another thread than the one that built it.</summary>
internal sealed class StackGuardEvaluator(Evaluator inner) : Evaluator(inner.Kind, inner)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        StackGuard.Check();
        return inner.Evaluate(batch, row);
    }
}

internal sealed class LetEvaluator(Evaluator value, Slot subject, Evaluator body) : Evaluator(body.Kind, value, body)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        subject.Value = value.Evaluate(batch, row);
        return body.Evaluate(batch, row);
    }
}

/// <summary>The operands are pairs of a condition and its result, then the ELSE result.</summary>
internal sealed class CaseEvaluator(Evaluator[] operands, SqlKind kind) : Evaluator(kind, operands)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        for (var i = 0; i < operands.Length - 1; i += 2)
        {
            if (operands[i].Evaluate(batch, row).AsBoolean)
            {
                return operands[i + 1].Evaluate(batch, row);
            }
        }

        return operands[^1].Evaluate(batch, row);
    }
}

internal sealed class CoalesceEvaluator(Evaluator[] operands, SqlKind kind) : Evaluator(kind, operands)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        foreach (var operand in operands)
        {
            if (operand.Evaluate(batch, row) is { IsNull: false } value)
            {
                return value;
            }
        }

        return SqlValue.Null;
    }
}
