using System.Collections.Immutable;
using Hsql.Ado;
using Hsql.Engine.Execution.Evaluation;
using Hsql.Engine.Tables;
using Hsql.Planner.Plans;
using Hsql.Storage;

namespace Hsql.Engine.Execution.Operators;

/// <summary>Reads a whole table, telling the store what the filter above will ask of each row.</summary>
internal sealed class ScanOperator(TableCursor cursor, ImmutableArray<ScanHint> hints, Evaluator[] hintValues) : Operator
{
    private readonly ColumnFilter[] _filters = new ColumnFilter[hints.Length];
    private bool _hasRows;

    public override void Open()
    {
        _hasRows = false;
        var count = 0;
        for (var i = 0; i < _filters.Length; i++)
        {
            if (!TryEvaluate(hintValues[i], out var value))
            {
                continue;
            }

            if (value.IsNull)
            {
                return;
            }

            _filters[count++] = new ColumnFilter(hints[i].Ordinal, hints[i].Operator, value);
        }

        cursor.Open(_filters.AsSpan(0, count));
        _hasRows = true;
    }

    public override RowBatch? Next() => _hasRows ? cursor.Next() : null;

    public override void Close() => _hasRows = false;

    // The filter above raises the error, if a row gets as far as that condition.
    private static bool TryEvaluate(Evaluator hint, out SqlValue value)
    {
        try
        {
            value = hint.Evaluate();
            return true;
        }
        catch (HsqlException)
        {
            value = default;
            return false;
        }
    }
}
