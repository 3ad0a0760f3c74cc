using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>A result that arrives a page at a time.</summary>
internal sealed class NativeRows(NativeSession session, ResultColumn[] columns, Interrupt interrupt) : IResultRows
{
    private readonly RowBatch _batch = new(columns.Select(column => column.Type.Kind));
    private readonly SqlValue[] _row = new SqlValue[columns.Length];
    private RowBatch? _first;

    // 0 once the server has sent the last row.
    private int _cursor;

    public IReadOnlyList<ResultColumn> Columns => columns;

    /// <summary>Null for a statement without a result.</summary>
    public static NativeRows? Read(NativeSession session, MessageReader reply, Interrupt interrupt)
    {
        if (reply.ReadResultColumns() is not { Length: > 0 } columns)
        {
            return null;
        }

        var rows = new NativeRows(session, columns, interrupt);
        rows._first = rows.ReadPage(reply);
        return rows;
    }

    public RowBatch? Next() => Next(async: false).Completed();

    public ValueTask<RowBatch?> NextAsync() => Next(async: true);

    public void Close()
    {
        if (_cursor != 0)
        {
            session.CloseCursor(_cursor);
        }
    }

    private ValueTask<RowBatch?> Next(bool async)
    {
        (var first, _first) = (_first, null);
        return first is not null || _cursor == 0 ? new(first) : session.Fetch(_cursor, ReadPage, interrupt, async);
    }

    private RowBatch? ReadPage(MessageReader reply)
    {
        _batch.Reset(0);
        for (var count = reply.Count(columns.Length); count > 0; count--)
        {
            for (var i = 0; i < _row.Length; i++)
            {
                _row[i] = reply.ReadValue();
                if (!_row[i].IsNull && _row[i].Kind != columns[i].Type.Kind)
                {
                    throw Wire.Malformed("a value is not of its column's kind");
                }
            }

            _batch.Add(_row);
        }

        _cursor = reply.Int32();
        return _batch.Count > 0 ? _batch : _cursor == 0 ? null : throw Wire.Malformed("a page before the last is empty");
    }
}
