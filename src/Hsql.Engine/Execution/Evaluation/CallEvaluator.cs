using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;
using Hsql.Engine.Statements;
using Hsql.Functions;

namespace Hsql.Engine.Execution.Evaluation;

internal sealed class CallEvaluator(FunctionOverload overload, Volatility volatility, Evaluator[] operands, StatementContext context)
    : Evaluator(overload.Result.Kind, volatility == Volatility.Volatile ? Variability.PerRow : Highest(operands))
{
    private readonly SqlValue[] _arguments = new SqlValue[operands.Length];
    private ColumnVector[]? _vectors;

    public override SqlValue Evaluate(RowBatch batch, int row) => Call(batch, row, 0);

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        // A NULL argument spares the later ones, so those that can fail are then left to the row form.
        var vectors = _vectors ??= new ColumnVector[operands.Length];
        var (ready, spares) = (0, false);
        for (; ready < operands.Length && !(spares && operands[ready].CanFail); ready++)
        {
            vectors[ready] = operands[ready].EvaluateRows(batch, rows);
            spares |= !overload.AcceptsNull && !Lanes.NullsOf(vectors[ready], rows.Length).IsEmpty;
        }

        var result = ResetResult(rows.Length, vectors.AsSpan(0, spares ? ready : 0));
        if (ready < operands.Length || overload.BatchBody?.Invoke(vectors, rows.Length, result) != true)
        {
            CallEach(batch, rows, vectors.AsSpan(0, ready), result);
        }

        return result;
    }

    [MethodImpl(Kernel.Options)]
    private void CallEach(RowBatch batch, ReadOnlySpan<int> rows, ReadOnlySpan<ColumnVector> ready, ColumnVector result)
    {
        var (arguments, body) = (_arguments, overload.Body);
        for (var i = 0; i < ready.Length; i++)
        {
            arguments[i] = ready[i][0];
        }

        for (var position = 0; position < rows.Length; position++)
        {
            if (result.Nulls[position])
            {
                continue;
            }

            for (var i = 0; i < ready.Length; i++)
            {
                if (!operands[i].IsUniform)
                {
                    arguments[i] = ready[i][position];
                }
            }

            result[position] = ready.Length == arguments.Length ? body(arguments, context) : Call(batch, rows[position], ready.Length);
        }
    }

    private SqlValue Call(RowBatch batch, int row, int firstMissing)
    {
        for (var i = firstMissing; i < operands.Length; i++)
        {
            _arguments[i] = operands[i].Evaluate(batch, row);
            if (_arguments[i].IsNull && !overload.AcceptsNull)
            {
                return SqlValue.Null;
            }
        }

        return overload.Body(_arguments, context);
    }
}
