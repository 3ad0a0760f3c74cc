using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>A subquery's operators, and the outer values that it needs before it runs.</summary>
internal sealed class Subquery(Operator plan, Slot[] slots, Evaluator[] outerValues, StatementContext context)
{
    /// <summary>Readies it for one outer row. Dispose the result to close it.</summary>
    public Execution For(RowBatch batch, int row)
    {
        context.ThrowIfInterrupted();
        for (var i = 0; i < slots.Length; i++)
        {
            slots[i].Value = outerValues[i].Evaluate(batch, row);
        }

        return new Execution(plan);
    }

    internal readonly struct Execution(Operator plan) : IDisposable
    {
        public RowBatch? First()
        {
            plan.Open();
            return plan.Next();
        }

        public RowBatch? Next() => plan.Next();

        public void Dispose() => plan.Close();
    }
}

internal sealed class ScalarSubqueryEvaluator(Subquery subquery, SqlKind kind, Evaluator[] operands) : Evaluator(kind, operands)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        using var execution = subquery.For(batch, row);
        if (execution.First() is not { } result)
        {
            return SqlValue.Null;
        }

        var value = result.Columns[0][0];
        return result.Count == 1 && execution.Next() is null
            ? value
            : throw SqlError.SingleValueExpected.With("A subquery that is used as a value gave more than one row.");
    }
}

internal sealed class ExistsEvaluator(Subquery subquery, Evaluator[] operands) : Evaluator(SqlKind.Boolean, operands)
{
    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        using var execution = subquery.For(batch, row);
        return SqlValue.From(execution.First() is not null);
    }
}

/// <summary>A comparison with ANY. The first operand is the tested value; without others, the subquery runs once.</summary>
internal sealed class AnyEvaluator(BoundAny test, Subquery subquery, Evaluator[] operands, StatementContext context)
    : Evaluator(SqlKind.Boolean, operands), IRunCache
{
    private readonly ValueSet _values = new(test.Operator, test.Collation);
    private long? _run;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        if (operands.Length > 1 || _run != context.Run)
        {
            Load(batch, row);
        }

        return _values.TestAny(operands[0].Evaluate(batch, row));
    }

    public void Release()
    {
        _values.Clear();
        _run = null;
    }

    private void Load(RowBatch batch, int row)
    {
        Release();
        using var execution = subquery.For(batch, row);
        for (var result = execution.First(); result is not null; result = execution.Next())
        {
            for (var i = 0; i < result.Count; i++)
            {
                _values.Add(result.Columns[0][i]);
            }
        }

        _run = context.Run;
    }
}
