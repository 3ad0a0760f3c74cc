using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>A comparison. Where only one side varies by row, it is the left.</summary>
internal sealed class ComparisonEvaluator(ComparisonOperator op, Evaluator left, Evaluator right, Collation collation)
    : Evaluator(SqlKind.Boolean, left, right)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        var (first, second) = (left.Evaluate(batch, row), right.Evaluate(batch, row));
        return first.IsNull || second.IsNull ? SqlValue.Null : SqlValue.From(op.Holds(SqlOrder.Compare(first, second, collation)));
    }

    public override int Select(RowBatch batch, Span<int> rows)
    {
        // Computing a side for rows that are no longer selected could raise errors that an earlier condition guards against.
        var isWholeBatch = rows.Length == batch.Count;
        if (IsUniform || !(isWholeBatch || (left is ColumnEvaluator && (right.IsUniform || right is ColumnEvaluator))))
        {
            return base.Select(batch, rows);
        }

        var values = left.EvaluateAll(batch);
        return right.IsUniform ? Select(values, right.Evaluate(batch, 0), rows) : Select(values, right.EvaluateAll(batch), rows);
    }

    private int Select(ColumnVector values, SqlValue constant, Span<int> rows)
    {
        if (constant.IsNull)
        {
            return 0;
        }

        rows = Selection.WithoutNulls(values, rows);
        if (values.Kind.OrdersByBits() && constant.Kind.OrdersByBits())
        {
            return Selection.Compare(op, values.Bits, constant.Bits, rows);
        }

        if (values.Kind == SqlKind.Double && SqlConvert.To(constant, SqlKind.Double).AsDouble is var number && !double.IsNaN(number))
        {
            return Selection.Compare(op, values.Doubles, number, rows);
        }

        var kept = 0;
        var isTextEquality = values.Kind == SqlKind.Text && collation.IsOrdinal && op <= ComparisonOperator.NotEqual;
        foreach (var row in rows)
        {
            var holds = isTextEquality
                ? ((string?)values.References[row] == constant.AsText) == (op == ComparisonOperator.Equal)
                : op.Holds(SqlOrder.Compare(values[row], constant, collation));
            rows[kept] = row;
            kept += holds ? 1 : 0;
        }

        return kept;
    }

    private int Select(ColumnVector first, ColumnVector second, Span<int> rows)
    {
        rows = Selection.WithoutNulls(second, Selection.WithoutNulls(first, rows));
        var byBits = first.Kind.OrdersByBits() && second.Kind.OrdersByBits();
        var kept = 0;
        foreach (var row in rows)
        {
            var order = byBits ? first.Bits[row].CompareTo(second.Bits[row]) : SqlOrder.Compare(first[row], second[row], collation);
            rows[kept] = row;
            kept += op.Holds(order) ? 1 : 0;
        }

        return kept;
    }
}
