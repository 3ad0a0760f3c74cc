using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;
using Hsql.Planner.Expressions;

namespace Hsql.Engine.Execution.Evaluation;

/// <summary>A row's comparison with ANY. Rows without NULL are hashed for IN; the others are searched.</summary>
internal sealed class RowAnyEvaluator(BoundRowAny test, Subquery subquery, Evaluator[] operands, StatementContext context)
    : Evaluator(SqlKind.Boolean, operands), IRunCache, IEqualityComparer<SqlValue[]>
{
    private const int RowBytes = 48;
    private const int ValueBytes = 24;

    private readonly MemoryGrant _grant = new(context);
    private readonly SqlValue[] _tested = new SqlValue[test.Collations.Length];
    private HashSet<SqlValue[]> _hashed = [];
    private List<SqlValue[]> _searched = [];
    private long _bytes;

    // The rows that came after the budget was spent.
    private (SpilledIndex Hashed, RowSpool Searched)? _spilled;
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

        var hasNull = HasNull(_tested);
        if (!hasNull && (_hashed.Contains(_tested) || _spilled?.Hashed.Contains(_tested) == true))
        {
            return SqlValue.From(true);
        }

        var rows = hasNull ? _searched.Concat(_hashed) : _searched;
        if (_spilled is var (hashed, searched))
        {
            rows = rows.Concat(Rows(new SpoolReader(searched))).Concat(hasNull ? Rows(hashed.ReadAll()) : []);
        }

        return Search(rows);
    }

    public void Release()
    {
        _grant.Release();
        _spilled?.Hashed.Release();
        _spilled?.Searched.Clear();
        (_hashed, _searched, _bytes, _spilled, _run) = (new(this), [], 0, null, null);
    }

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

    /// <summary>Each row in the same array.</summary>
    private IEnumerable<SqlValue[]> Rows(SpoolReader reader)
    {
        var values = new SqlValue[_tested.Length];
        while (reader.Next() is { } batch)
        {
            context.ThrowIfInterrupted();
            for (var row = 0; row < batch.Count; row++)
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = batch.Columns[i][row];
                }

                yield return values;
            }
        }
    }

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
            _bytes += (result.Count * (RowBytes + (ValueBytes * _tested.Length))) + Footprint.OfPayloads(result.Columns, 0, result.Count);
            if (_spilled is null && _grant.TryHold(_bytes))
            {
                Hold(result);
            }
            else
            {
                Spill(result);
            }
        }

        _spilled?.Hashed.Seal();
        _run = context.Run;
    }

    private void Hold(RowBatch rows)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            var values = Array.ConvertAll(rows.Columns, column => column[row]);
            ICollection<SqlValue[]> home = test.Operator == ComparisonOperator.Equal && !HasNull(values) ? _hashed : _searched;
            home.Add(values);
        }
    }

    private void Spill(RowBatch rows)
    {
        SqlKind[] kinds = [.. test.Plan.Columns.Select(column => column.Type.Kind)];
        var (hashed, searched) = _spilled ??= (new(kinds, [.. test.Collations], context), new(kinds, context));
        if (test.Operator != ComparisonOperator.Equal)
        {
            searched.Append(rows);
            return;
        }

        hashed.Add(rows.Columns, rows);
        searched.Append(rows.Columns, [.. Enumerable.Range(0, rows.Count).Where(row => rows.Columns.Any(column => column.Nulls[row]))]);
    }
}
