using System.Runtime.CompilerServices;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>LIKE. The operands are the text, the pattern and perhaps the escape. A pattern is parsed only when it changes.</summary>
internal sealed class LikeEvaluator(Evaluator[] operands, Collation collation, StatementContext context)
    : Evaluator(SqlKind.Boolean, operands)
{
    private (string Pattern, string? Escape) _source;
    private LikePattern? _parsed;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        var (text, pattern) = (operands[0].Evaluate(batch, row), operands[1].Evaluate(batch, row));
        var escape = operands.Length > 2 ? operands[2].Evaluate(batch, row) : SqlValue.Null;
        if (text.IsNull || pattern.IsNull || (operands.Length > 2 && escape.IsNull))
        {
            return SqlValue.Null;
        }

        return SqlValue.From(Parse(pattern, escape).Matches(text.AsText));
    }

    [MethodImpl(Kernel.Options)]
    protected override ColumnVector Compute(RowBatch batch, ReadOnlySpan<int> rows)
    {
        if (!operands[1].IsUniform || !operands[^1].IsUniform)
        {
            return base.Compute(batch, rows);
        }

        var stored = operands[0].Stored(batch);
        var values = stored ?? operands[0].EvaluateRows(batch, rows);
        var (pattern, escape) = (operands[1].Evaluate(batch, 0), operands.Length > 2 ? operands[2].Evaluate(batch, 0) : SqlValue.Null);
        var isUnknown = pattern.IsNull || (operands.Length > 2 && escape.IsNull);
        var result = ResetResult(rows.Length);
        var texts = values.References;
        var nulls = values.Nulls;
        var truths = result.Bits;
        LikePattern? parsed = null;
        for (var i = 0; i < rows.Length; i++)
        {
            var index = stored is null ? i : rows[i];
            if (isUnknown || nulls[index])
            {
                result.Nulls[i] = result.MayHaveNulls = true;
            }
            else
            {
                truths[i] = Unsafe.BitCast<bool, byte>((parsed ??= Parse(pattern, escape)).Matches((string)texts[index]!));
            }
        }

        return result;
    }

    private LikePattern Parse(in SqlValue pattern, in SqlValue escape)
    {
        var source = (pattern.AsText, (string?)escape.Reference);
        if (_parsed is null || source != _source)
        {
            _parsed = new LikePattern(pattern.AsText, (string?)escape.Reference, collation, context);
            _source = source;
        }

        return _parsed;
    }
}
