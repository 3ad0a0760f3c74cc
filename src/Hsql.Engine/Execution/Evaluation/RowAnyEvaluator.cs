using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>A row's comparison with ANY. Rows without NULL are hashed for IN; the others are searched.</summary>
internal sealed class RowAnyEvaluator(BoundRowAny test, Subquery subquery, Evaluator[] operands, StatementContext context)
    : Evaluator(SqlKind.Boolean, operands), IRunCache, IEqualityComparer<SqlValue[]>
{
    private readonly SqlValue[] _tested = new SqlValue[test.Collations.Length];
    private HashSet<SqlValue[]> _hashed = [];
    private List<SqlValue[]> _searched = [];
    private long? _run;

    public override SqlValue Evaluate(RowBatch batch, int row)
    {
        if (operands.Length > _tested.Length || _run != context.Run)
        {
            Load(batch, row);
        }

        for (var i = 0; i < _tested.Length; i++)
        {
            _tested[i] = operands[i].Evaluate(batch, row);
        }

        return HasNull(_tested) ? Search(_searched.Concat(_hashed)) : _hashed.Contains(_tested) ? SqlValue.From(true) : Search(_searched);
    }

    public void Release() => (_hashed, _searched, _run) = (new(this), [], null);

    bool IEqualityComparer<SqlValue[]>.Equals(SqlValue[]? x, SqlValue[]? y) => Compare(x!, y!) == 0;

    int IEqualityComparer<SqlValue[]>.GetHashCode(SqlValue[] obj)
    {
        var hash = default(HashCode);
        for (var i = 0; i < obj.Length; i++)
        {
            hash.Add(SqlOrder.GetHashCode(obj[i], test.Collations[i]));
        }

        return hash.ToHashCode();
    }

    private static bool HasNull(SqlValue[] row) => Array.Exists(row, value => value.IsNull);

    private SqlValue Search(IEnumerable<SqlValue[]> rows)
    {
        context.ThrowIfInterrupted();
        var result = SqlValue.From(false);
        foreach (var other in rows)
        {
            var order = Compare(_tested, other);
            if (order is { } known && test.Operator.Holds(known))
            {
                return SqlValue.From(true);
            }

            // IN comes here only where a NULL is involved, so no later row can make it true.
            if (order is null && test.Operator == ComparisonOperator.Equal)
            {
                return SqlValue.Null;
            }

            result = order is null ? SqlValue.Null : result;
        }

        return result;
    }

    /// <summary>The order of two rows, or null where a NULL hides it. For equality, any items that differ decide.</summary>
    private int? Compare(SqlValue[] left, SqlValue[] right)
    {
        var isUnknown = false;
        for (var i = 0; i < left.Length && (!isUnknown || test.Operator <= ComparisonOperator.NotEqual); i++)
        {
            if (left[i].IsNull || right[i].IsNull)
            {
                isUnknown = true;
            }
            else if (SqlOrder.Compare(left[i], right[i], test.Collations[i]) is not 0 and var order)
            {
                return order;
            }
        }

        return isUnknown ? null : 0;
    }

    private void Load(RowBatch batch, int row)
    {
        Release();
        using var execution = subquery.For(batch, row);
        for (var result = execution.First(); result is not null; result = execution.Next())
        {
            for (var i = 0; i < result.Count; i++)
            {
                var values = Array.ConvertAll(result.Columns, column => column[i]);
                ICollection<SqlValue[]> home = test.Operator == ComparisonOperator.Equal && !HasNull(values) ? _hashed : _searched;
                home.Add(values);
            }
        }

        _run = context.Run;
    }
}
