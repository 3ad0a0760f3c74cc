using Hsql.Engine.Execution.Kernels;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>A comparison. Where only one side varies by row, it is the left.</summary>
internal sealed class ComparisonEvaluator(ComparisonOperator op, Evaluator left, Evaluator right, Collation collation)
    : Evaluator(SqlKind.Boolean, left, right)
{
    private int[] _positions = [];

    private ComparisonKernel Comparer => field ??= new(op, collation);

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        var (first, second) = (left.Evaluate(batch, row), right.Evaluate(batch, row));
        return first.IsNull || second.IsNull ? SqlValue.Null : SqlValue.From(op.Holds(SqlOrder.Compare(first, second, collation)));
    }

    /// <summary>Selects by this and the next condition at once if they bound one column, as in BETWEEN, or returns null.</summary>
    public int? SelectBetween(ComparisonEvaluator next, RowBatch batch, Span<int> rows) =>
        rows.Length >= FewestRowsForKernel && Bounded(batch) is { } values && next.Bounded(batch) == values
            ? Comparer.SelectBoth(values, batch.Count, Bound(batch), next.Comparer, next.Bound(batch), rows)
            : null;

    protected override int Narrow(RowBatch batch, Span<int> rows)
    {
        if (left.Stored(batch) is { } stored)
        {
            if (right.IsUniform)
            {
                return Comparer.Select(stored, batch.Count, Bound(batch), rows);
            }

            if (right.Stored(batch) is { } other)
            {
                return Comparer.Select(stored, other, batch.Count, rows);
            }
        }

        var values = left.EvaluateRows(batch, rows);
        return right.IsUniform
            ? Comparer.Select(values, rows.Length, Bound(batch), rows)
            : Comparer.Select(values, right.EvaluateRows(batch, rows), rows.Length, rows);
    }

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var (first, second) = (left.EvaluateRows(batch, rows), right.EvaluateRows(batch, rows));
        var positions = Scratch.AllRows(ref _positions, rows.Length);
        var kept = right.IsUniform
            ? Comparer.Select(first, rows.Length, second[0], positions)
            : Comparer.Select(first, second, rows.Length, positions);
        var result = ResetResult(rows.Length, first, second);
        var truths = result.Bits[..rows.Length];
        truths.Clear();
        foreach (var position in positions[..kept])
        {
            truths[position] = 1;
        }

        return result;
    }

    private ColumnVector? Bounded(RowBatch batch) =>
        op != ComparisonOperator.NotEqual && right is { IsUniform: true, CanFail: false } ? left.Stored(batch) : null;

    private SqlValue Bound(RowBatch batch) => right.Evaluate(batch, 0);
}
