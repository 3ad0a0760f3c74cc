using System.Collections.Immutable;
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
        for (var i = 0; i < _filters.Length; i++)
        {
            _filters[i] = new ColumnFilter(hints[i].Ordinal, hints[i].Operator, hintValues[i].Evaluate());
            if (_filters[i].Value.IsNull)
            {
                return;
            }
        }

        cursor.Open(_filters);
        _hasRows = true;
    }

    public override RowBatch? Next() => _hasRows ? cursor.Next() : null;

    public override void Close() => _hasRows = false;
}
