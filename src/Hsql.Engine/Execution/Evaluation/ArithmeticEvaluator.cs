using System.Numerics;
using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>Arithmetic, with vector kernels where it cannot fail: the dialect gives integers a result type too wide to overflow.</summary>
internal sealed class ArithmeticEvaluator(ArithmeticOperator op, Evaluator left, Evaluator right, SqlType type)
    : Evaluator(type.Kind, left, right)
{
    private const int FewestRowsForKernel = 8;

    private readonly bool _hasKernel = type.Kind == SqlKind.Double
        ? op != ArithmeticOperator.Modulo && WidensToDouble(left) && WidensToDouble(right)
        : op <= ArithmeticOperator.Multiply && type.Kind.IsInteger() && left.Kind.IsInteger() && right.Kind.IsInteger();

    private double[] _widened = [];

    public override SqlValue Evaluate(RowBatch batch, int row) =>
        SqlArithmetic.Apply(op, left.Evaluate(batch, row), right.Evaluate(batch, row), type);

    public override ColumnVector EvaluateAll(RowBatch batch)
    {
        var count = batch.Count;
        if (!_hasKernel || IsUniform || count < FewestRowsForKernel)
        {
            return base.EvaluateAll(batch);
        }

        var (first, second, result) = (left.EvaluateAll(batch), right.EvaluateAll(batch), ResetResult(count));
        if (Kind == SqlKind.Double)
        {
            Apply<double>(AsDoubles(first, count), AsDoubles(second, count), result.Doubles[..count]);
        }
        else
        {
            Apply<long>(first.Bits, second.Bits, result.Bits[..count]);
        }

        if (first.MayHaveNulls || second.MayHaveNulls)
        {
            result.MayHaveNulls = true;
            for (var row = 0; row < count; row++)
            {
                result.Nulls[row] = first.Nulls[row] | second.Nulls[row];
            }
        }

        return result;
    }

    private static bool WidensToDouble(Evaluator operand) => operand.Kind == SqlKind.Double || operand.Kind.IsInteger();

    // At most one operand is an integer, or the result would not be a DOUBLE.
    [MethodImpl(Kernel.Options)]
    private Span<double> AsDoubles(ColumnVector vector, int count)
    {
        if (vector.Kind == SqlKind.Double)
        {
            return vector.Doubles;
        }

        var widened = Scratch.Take(ref _widened, count);
        var integers = vector.Bits;
        for (var row = 0; row < widened.Length; row++)
        {
            widened[row] = integers[row];
        }

        return widened;
    }

    [MethodImpl(Kernel.Options)]
    private void Apply<T>(ReadOnlySpan<T> first, ReadOnlySpan<T> second, Span<T> result)
        where T : struct, INumber<T>
    {
        var row = 0;
        for (; row <= result.Length - Vector<T>.Count; row += Vector<T>.Count)
        {
            var (x, y) = (new Vector<T>(first[row..]), new Vector<T>(second[row..]));
            var lanes = op switch
            {
                ArithmeticOperator.Add => x + y,
                ArithmeticOperator.Subtract => x - y,
                ArithmeticOperator.Multiply => x * y,
                _ => x / y,
            };
            lanes.CopyTo(result[row..]);
        }

        for (; row < result.Length; row++)
        {
            result[row] = op switch
            {
                ArithmeticOperator.Add => first[row] + second[row],
                ArithmeticOperator.Subtract => first[row] - second[row],
                ArithmeticOperator.Multiply => first[row] * second[row],
                _ => first[row] / second[row],
            };
        }
    }
}
