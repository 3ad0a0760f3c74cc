using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Evaluation;

internal sealed class ArithmeticEvaluator(ArithmeticOperator op, Evaluator left, Evaluator right, SqlType type)
    : Evaluator(type.Kind, left, right)
{
    private ArithmeticKernel? _kernel;

    public override SqlValue Evaluate(RowBatch batch, int row) =>
        SqlArithmetic.Apply(op, left.Evaluate(batch, row), right.Evaluate(batch, row), type);

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var (first, second) = (left.EvaluateRows(batch, rows), right.EvaluateRows(batch, rows));
        var result = ResetResult(rows.Length, first, second);
        if (!(_kernel ??= new(op, type)).TryApply(first, second, rows.Length, result))
        {
            for (var i = 0; i < rows.Length; i++)
            {
                result[i] = SqlArithmetic.Apply(op, first[i], second[i], type);
            }
        }

        return result;
    }
}
