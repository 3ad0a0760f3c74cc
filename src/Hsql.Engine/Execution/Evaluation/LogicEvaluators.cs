using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Evaluation;

internal sealed class NotEvaluator(Evaluator operand) : Evaluator(SqlKind.Boolean, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) =>
        operand.Evaluate(batch, row) is { IsNull: false } value ? SqlValue.From(!value.AsBoolean) : SqlValue.Null;
}

internal sealed class IsNullEvaluator(Evaluator operand, bool isNegated) : Evaluator(SqlKind.Boolean, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => SqlValue.From(operand.Evaluate(batch, row).IsNull != isNegated);

    public override int Select(RowBatch batch, Span<int> rows) =>
        operand is ColumnEvaluator ? Selection.ByNullness(operand.EvaluateAll(batch), !isNegated, rows) : base.Select(batch, rows);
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

    private int[] _undecided = [];
    private bool[] _accepted = [];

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

    private static int CopyWhere(ReadOnlySpan<int> rows, ReadOnlySpan<bool> flags, bool wanted, Span<int> target)
    {
        var count = 0;
        foreach (var row in rows)
        {
            target[count] = row;
            count += flags[row] == wanted ? 1 : 0;
        }

        return count;
    }

    private int SelectAll(RowBatch batch, Span<int> rows)
    {
        for (var i = 0; i < operands.Length && !rows.IsEmpty; i++)
        {
            rows = rows[..operands[i].Select(batch, rows)];
        }

        return rows.Length;
    }

    private int SelectAny(RowBatch batch, Span<int> rows)
    {
        var accepted = Scratch.Take(ref _accepted, batch.Count);
        var buffer = Scratch.Take(ref _undecided, rows.Length);
        accepted.Clear();
        foreach (var operand in operands)
        {
            var undecided = buffer[..CopyWhere(rows, accepted, wanted: false, buffer)];
            if (undecided.IsEmpty)
            {
                break;
            }

            foreach (var row in undecided[..operand.Select(batch, undecided)])
            {
                accepted[row] = true;
            }
        }

        return CopyWhere(rows, accepted, wanted: true, rows);
    }
}
