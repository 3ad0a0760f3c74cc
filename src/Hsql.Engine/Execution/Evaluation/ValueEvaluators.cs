using Hsql.Engine.Statements;
using Hsql.Functions;

namespace Hsql.Engine.Execution.Evaluation;

internal sealed class CastEvaluator(Evaluator operand, SqlType type, bool isExplicit) : Evaluator(type.Kind, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) =>
        isExplicit ? SqlConvert.Cast(operand.Evaluate(batch, row), type) : SqlConvert.To(operand.Evaluate(batch, row), Kind);
}

internal sealed class NegationEvaluator(Evaluator operand) : Evaluator(operand.Kind, operand)
{
    public override SqlValue Evaluate(RowBatch batch, int row) => SqlArithmetic.Negate(operand.Evaluate(batch, row));
}

internal sealed class ConcatenationEvaluator(Evaluator left, Evaluator right) : Evaluator(left.Kind, left, right)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        var (first, second) = (left.Evaluate(batch, row), right.Evaluate(batch, row));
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

internal sealed class CallEvaluator(FunctionOverload overload, Volatility volatility, Evaluator[] operands, StatementContext context)
    : Evaluator(overload.Result.Kind, volatility == Volatility.Volatile ? Variability.PerRow : Highest(operands))
{
    private readonly SqlValue[] _arguments = new SqlValue[operands.Length];

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        for (var i = 0; i < operands.Length; i++)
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
