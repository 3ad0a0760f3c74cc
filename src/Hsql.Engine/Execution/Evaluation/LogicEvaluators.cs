using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Evaluation;

internal sealed class NotEvaluator(Evaluator operand) : Evaluator(SqlKind.Boolean, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) =>
        operand.Evaluate(batch, row) is { IsNull: false } value ? SqlValue.From(!value.AsBoolean) : SqlValue.Null;

    protected override int Narrow(RowBatch batch, Span<int> rows) => KeepWhere(operand, wanted: false, batch, rows);

    [MethodImpl(Kernel.Options)]
    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var values = operand.EvaluateRows(batch, rows);
        var result = ResetResult(rows.Length, values);
        for (var i = 0; i < rows.Length; i++)
        {
            result.Bits[i] = values.Bits[i] ^ 1;
        }

        return result;
    }
}

internal sealed class IsNullEvaluator(Evaluator operand, bool isNegated) : Evaluator(SqlKind.Boolean, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => SqlValue.From(operand.Evaluate(batch, row).IsNull != isNegated);

    protected override int Narrow(RowBatch batch, Span<int> rows) => Selection.Flagged(
        operand.Stored(batch) is { } stored ? stored.Nulls[..batch.Count] : operand.EvaluateRows(batch, rows).Nulls[..rows.Length],
        wanted: !isNegated,
        rows);

    [MethodImpl(Kernel.Options)]
    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var nulls = operand.EvaluateRows(batch, rows).Nulls;
        var result = ResetResult(rows.Length);
        for (var i = 0; i < rows.Length; i++)
        {
            result.Bits[i] = Unsafe.BitCast<bool, byte>(nulls[i] != isNegated);
        }

        return result;
    }
}

internal sealed class IsDistinctEvaluator(Evaluator left, Evaluator right, Collation collation) : Evaluator(SqlKind.Boolean, left, right)
{
    public override SqlValue Evaluate(RowBatch batch, int row) =>
        SqlValue.From(SqlOrder.Compare(left.Evaluate(batch, row), right.Evaluate(batch, row), collation) != 0);
}

/// <summary>AND or OR. Each operand sees only the rows that those before it left undecided.</summary>
internal sealed class JunctionEvaluator(bool isAnd, Evaluator[] operands, StatementContext context) : Evaluator(SqlKind.Boolean, operands)
{
    private const int OperandsBetweenChecks = 256;

    private PendingRowList? _pending;
    private int[] _accepted = [];

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        var result = SqlValue.From(isAnd);
        foreach (var operand in operands)
        {
            var value = operand.Evaluate(batch, row);
            if (value.IsNull)
            {
                result = value;
            }
            else if (value.AsBoolean != isAnd)
            {
                return value;
            }
        }

        return result;
    }

    public override int Select(RowBatch batch, Span<int> rows)
    {
        if (operands.Length > OperandsBetweenChecks)
        {
            context.ThrowIfInterrupted();
        }

        return isAnd ? SelectAll(batch, rows) : SelectAny(batch, rows);
    }

    [MethodImpl(Kernel.Options)]
    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var result = ResetResult(rows.Length);
        var pending = (_pending ??= new()).Start(batch, rows);
        var truths = result.Bits;
        var nulls = result.Nulls;
        var undecided = isAnd ? 1 : 0;
        for (var next = 0; next < operands.Length && !pending.Rows.IsEmpty; next++)
        {
            var open = pending.Rows;
            var values = operands[next].EvaluateRows(batch, open);
            var positions = pending.PositionsOf(open);
            var kept = 0;
            result.MayHaveNulls |= values.MayHaveNulls;
            for (var i = 0; i < open.Length; i++)
            {
                var (position, isNull) = (positions[i], values.Nulls[i]);
                var staysOpen = isNull | (values.Bits[i] == undecided);
                truths[position] = values.Bits[i];
                nulls[position] = staysOpen & (isNull | nulls[position]);
                open[kept] = open[i];
                kept += Unsafe.BitCast<bool, byte>(staysOpen);
            }

            pending.Truncate(kept);
        }

        return result;
    }

    private int SelectAll(RowBatch batch, Span<int> rows)
    {
        for (var i = 0; i < operands.Length && !rows.IsEmpty; i++)
        {
            if (operands.AsSpan(i) is [ComparisonEvaluator first, ComparisonEvaluator second, ..]
                && first.SelectBetween(second, batch, rows) is { } kept)
            {
                rows = rows[..kept];
                i++;
            }
            else
            {
                rows = rows[..operands[i].Select(batch, rows)];
            }
        }

        return rows.Length;
    }

    private int SelectAny(RowBatch batch, Span<int> rows)
    {
        var pending = (_pending ??= new()).Start(batch, rows);
        for (var i = 0; i < operands.Length && !pending.Rows.IsEmpty; i++)
        {
            var accepted = Scratch.Take(ref _accepted, pending.Rows.Length);
            pending.Rows.CopyTo(accepted);
            pending.Remove(accepted[..operands[i].Select(batch, accepted)]);
        }

        return Selection.Flagged(pending.Removed, wanted: true, rows);
    }
}
