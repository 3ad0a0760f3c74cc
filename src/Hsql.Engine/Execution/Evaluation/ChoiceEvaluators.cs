using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>The operands are pairs of a condition and its result, then the ELSE result.</summary>
internal sealed class CaseEvaluator(Evaluator[] operands, SqlKind kind) : Evaluator(kind, operands)
{
    private PendingRowList? _pending;
    private int[] _chosen = [];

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

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var result = ResetResult(rows.Length);
        var pending = (_pending ??= new()).Start(batch, rows);

        // An ELSE that cannot fail is copied for all rows, and then overwritten.
        var hasDefault = !operands[^1].CanFail && operands[^1].Kind == Kind;
        if (hasDefault)
        {
            result.CopyFrom(operands[^1].EvaluateRows(batch, rows), 0, rows.Length);
        }

        for (var i = 0; i < operands.Length - 1 && !pending.Rows.IsEmpty; i += 2)
        {
            var chosen = Scratch.Take(ref _chosen, pending.Rows.Length);
            pending.Rows.CopyTo(chosen);
            chosen = chosen[..operands[i].Select(batch, chosen)];
            if (!chosen.IsEmpty)
            {
                Lanes.Scatter(operands[i + 1].EvaluateRows(batch, chosen), pending.PositionsOf(chosen), result);
                pending.Remove(hasDefault && i + 3 == operands.Length ? default : chosen);
            }
        }

        if (!hasDefault)
        {
            Lanes.Scatter(operands[^1].EvaluateRows(batch, pending.Rows), pending.PositionsOf(pending.Rows), result);
        }

        return result;
    }
}

internal sealed class CoalesceEvaluator(Evaluator[] operands, SqlKind kind) : Evaluator(kind, operands)
{
    private PendingRowList? _pending;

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

    [MethodImpl(Kernel.Options)]
    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var result = ResetResult(rows.Length);
        var pending = (_pending ??= new()).Start(batch, rows);
        for (var i = 0; i < operands.Length && !pending.Rows.IsEmpty; i++)
        {
            var values = operands[i].EvaluateRows(batch, pending.Rows);
            if (i > 0 || values.Kind != Kind)
            {
                Lanes.Scatter(values, pending.PositionsOf(pending.Rows), result);
            }
            else if (Lanes.NullsOf(values, rows.Length).IsEmpty)
            {
                return values;
            }
            else
            {
                result.CopyFrom(values, 0, rows.Length);
            }

            pending.Truncate(Selection.Flagged(values.Nulls[..pending.Rows.Length], wanted: true, pending.Rows));
        }

        return result;
    }
}
