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

        var source = (pattern.AsText, (string?)escape.Reference);
        if (_parsed is null || source != _source)
        {
            _parsed = new LikePattern(pattern.AsText, (string?)escape.Reference, collation, context);
            _source = source;
        }

        return SqlValue.From(_parsed.Matches(text.AsText));
    }
}
