using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;

namespace Hsql.Engine.Execution;

/// <summary>Evaluates one expression outside any operator: an item of VALUES or RETURNING, a DEFAULT or a CHECK.</summary>
internal sealed class RowEvaluator
{
    private readonly Evaluator _evaluator;
    private readonly (int Ordinal, Slot Slot)[] _columns;
    private readonly IRunCache[] _caches;

    public RowEvaluator(BoundExpression expression, StatementContext context)
        : this(new BoundRowExpression(expression, []), context)
    {
    }

    public RowEvaluator(BoundRowExpression expression, StatementContext context)
    {
        var tree = new TreeContext(context);
        _evaluator = new EvaluatorBuilder(tree, []).Build(expression.Value);
        _caches = [.. tree.Caches];
        _columns = expression.Row.IsEmpty
            ? []
            : [.. expression.UsedColumns.Select(ordinal => (ordinal, tree.SlotOf(expression.Row[ordinal])))];
    }

    public bool HasCaches => _caches.Length > 0;

    /// <summary>The row has every column of the table, or is left out where the expression reads none.</summary>
    public SqlValue Evaluate(ReadOnlySpan<SqlValue> row = default)
    {
        foreach (var (ordinal, slot) in _columns)
        {
            slot.Value = row[ordinal];
        }

        return _evaluator.Evaluate();
    }

    /// <summary>Drops what its subqueries kept for the run.</summary>
    public void Release() => Array.ForEach(_caches, static cache => cache.Release());
}
