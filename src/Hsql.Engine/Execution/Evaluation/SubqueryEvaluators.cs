using Hsql.Engine.Execution.Spilling;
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
    private readonly MemoryGrant _grant = new(context);

    // The values of IN that came after the budget was spent.
    private SpilledIndex? _spilled;
    private long? _run;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        if (operands.Length > 1 || _run != context.Run)
        {
            Load(batch, row);
        }

        var value = operands[0].Evaluate(batch, row);
        var result = _values.TestAny(value);
        return _spilled is not null && !result.AsBoolean && _spilled.Contains([value]) ? SqlValue.From(true) : result;
    }

    public void Release()
    {
        _values.Clear();
        _grant.Release();
        _spilled?.Release();
        (_run, _spilled) = (null, null);
    }

    private void Load(RowBatch batch, int row)
    {
        Release();
        using var execution = subquery.For(batch, row);
        for (var result = execution.First(); result is not null; result = execution.Next())
        {
            Add(result);
        }

        _spilled?.Seal();
        _run = context.Run;
    }

    private void Add(RowBatch rows)
    {
        var values = rows.Columns[0];
        if (_spilled is null && (test.Operator != ComparisonOperator.Equal || _grant.TryHold(_values.Bytes + rows.Count)))
        {
            for (var i = 0; i < rows.Count; i++)
            {
                _values.Add(values[i]);
            }

            return;
        }

        _values.AddElsewhere(values.Nulls[..rows.Count]);
        (_spilled ??= new([test.Plan.Columns[0].Type.Kind], [test.Collation], context)).Add([values], rows);
    }
}
