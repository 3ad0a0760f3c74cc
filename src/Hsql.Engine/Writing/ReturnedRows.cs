using Hsql.Engine.Execution;
using Hsql.Engine.Execution.Spilling;
using Hsql.Engine.Statements;

namespace Hsql.Engine.Writing;

/// <summary>The rows of RETURNING, which wait until the statement has succeeded, and are read after it has ended.</summary>
internal sealed class ReturnedRows : IResultRows
{
    private readonly RowSpool _rows;
    private readonly SpoolReader _reader;
    private readonly RowBatch _row;

    public ReturnedRows(IReadOnlyList<ResultColumn> columns, StatementContext context)
    {
        Columns = columns;
        _rows = new([.. columns.Select(column => column.Type.Kind)], context);
        (_reader, _row) = (new(_rows), new(_rows.Kinds));
    }

    public IReadOnlyList<ResultColumn> Columns { get; }

    public void Add(RowEvaluator[] items, SqlValue[] storedRow)
    {
        _row.Reset(1);
        for (var i = 0; i < items.Length; i++)
        {
            _row.Columns[i][0] = items[i].Evaluate(storedRow);
        }

        _rows.Append(_row);
    }

    public RowBatch? Next()
    {
        try
        {
            return _reader.Next();
        }
        catch (OutOfMemoryException failure)
        {
            throw Failures.Translate(failure);
        }
    }

    public void Close() => _rows.Clear();
}
