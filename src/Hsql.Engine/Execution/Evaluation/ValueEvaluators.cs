using System.Runtime.CompilerServices;
using Hsql.Engine.Execution.Kernels;

namespace Hsql.Engine.Execution.Evaluation;

internal sealed class CastEvaluator(Evaluator operand, SqlType type, bool isExplicit) : Evaluator(type.Kind, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => Convert(operand.Evaluate(batch, row));

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var values = operand.EvaluateRows(batch, rows);
        var sized = isExplicit && type.Size is not null ? type : null;
        if (values.Kind == Kind && sized is null)
        {
            return values;
        }

        var result = ResetResult(rows.Length, values);
        if (!CastKernel.TryConvert(values, rows.Length, sized, result))
        {
            for (var i = 0; i < rows.Length; i++)
            {
                result[i] = Convert(values[i]);
            }
        }

        return result;
    }

    private SqlValue Convert(in SqlValue value) => isExplicit ? SqlConvert.Cast(value, type) : SqlConvert.To(value, Kind);
}

internal sealed class NegationEvaluator(Evaluator operand) : Evaluator(operand.Kind, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => SqlArithmetic.Negate(operand.Evaluate(batch, row));

    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var values = operand.EvaluateRows(batch, rows);
        var result = ResetResult(rows.Length, values);
        if (!CastKernel.TryNegate(values, rows.Length, onlyNegative: false, result))
        {
            for (var i = 0; i < rows.Length; i++)
            {
                result[i] = SqlArithmetic.Negate(values[i]);
            }
        }

        return result;
    }
}

internal sealed class ConcatenationEvaluator(Evaluator left, Evaluator right) : Evaluator(left.Kind, left, right)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => Join(left.Evaluate(batch, row), right.Evaluate(batch, row));

    [MethodImpl(Kernel.Options)]
    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        var (first, second, result) = (left.EvaluateRows(batch, rows), right.EvaluateRows(batch, rows), ResetResult(rows.Length));
        for (var i = 0; i < rows.Length; i++)
        {
            result[i] = Join(first[i], second[i]);
        }

        return result;
    }

    private SqlValue Join(in SqlValue first, in SqlValue second)
    {
        if (first.IsNull || second.IsNull)
        {
            return SqlValue.Null;
        }

        if (Kind == SqlKind.Text)
        {
            ValueLimits.CheckLength((long)first.AsText.Length + second.AsText.Length);
            return SqlValue.From(first.AsText + second.AsText);
        }

        ValueLimits.CheckLength((long)first.AsBytes.Length + second.AsBytes.Length);
        return SqlValue.From([.. first.AsBytes, .. second.AsBytes]);
    }
}

/// <summary>Evaluates several expressions for a batch, as the keys of a <see cref="KeyTable"/>.</summary>
internal sealed class KeyEvaluator(Evaluator[] keys)
{
    private readonly ColumnVector[] _vectors = new ColumnVector[keys.Length];

    public SqlKind[] Kinds => field ??= Array.ConvertAll(keys, key => key.Kind);

    public ColumnVector[] EvaluateAll(RowBatch batch)
    {
        for (var i = 0; i < keys.Length; i++)
        {
            _vectors[i] = keys[i].EvaluateAll(batch);
        }

        return _vectors;
    }
}

/// <summary>Evaluates OFFSET and LIMIT.</summary>
internal sealed class WindowEvaluator(Evaluator offset, Evaluator count)
{
    public (long Offset, long Count) Evaluate() => (Evaluate(offset, "OFFSET") ?? 0, Evaluate(count, "LIMIT") ?? long.MaxValue);

    private static long? Evaluate(Evaluator bound, string clause) => bound.Evaluate() switch
    {
        { IsNull: true } => null,
        { AsInt64: >= 0 and var number } => number,
        var negative => throw SqlError.InvalidArgument.With($"{clause} cannot be negative, but is {negative}."),
    };
}
