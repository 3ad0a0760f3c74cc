namespace Hsql.Engine.Statements;

/// <summary>A result that is computed before it is read, such as EXPLAIN's.</summary>
internal sealed class RowList(IReadOnlyList<ResultColumn> columns, IReadOnlyList<SqlValue[]> rows) : IResultRows
{
    private readonly RowBatch _batch = new(columns.Select(column => column.Type.Kind));
    private int _position;

    public IReadOnlyList<ResultColumn> Columns => columns;

    public static StatementResult OfLines(string column, IEnumerable<string> lines) =>
        new(-1, new RowList([new ResultColumn(column, SqlType.VarChar)], [.. lines.Select(line => new[] { SqlValue.From(line) })]));

    public RowBatch? Next()
    {
        _batch.Reset(Math.Min(rows.Count - _position, RowBatch.MaxRows));
        for (var row = 0; row < _batch.Count; row++, _position++)
        {
            for (var column = 0; column < columns.Count; column++)
            {
                _batch.Columns[column][row] = rows[_position][column];
            }
        }

        return _batch.Count > 0 ? _batch : null;
    }

    public void Close()
    {
    }
}
