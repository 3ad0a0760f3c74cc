using System.Runtime.ExceptionServices;
using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Server.Sessions;

/// <summary>An open result, which is computed as its pages are asked for.</summary>
internal sealed class Cursor(IResultRows rows, Interrupt interrupt)
{
    public const int PageSize = 256 << 10;

    // Rows that are slow to find are sent as they come.
    private const int PageMilliseconds = 20;

    private RowBatch? _batch;
    private int _next;

    // The first page is short, for a reader that wants only the first rows.
    private int _mostRows = RowBatch.MaxRows;

    // A failure follows the rows before it, as it does in-process.
    private HsqlException? _failure;

    public Interrupt Interrupt => interrupt;

    /// <summary>Writes the number of rows and the rows, and returns whether more may follow. Only the last page is empty.</summary>
    public bool WritePage(MessageWriter writer)
    {
        if (_failure is not null)
        {
            ExceptionDispatchInfo.Throw(_failure);
        }

        var (countAt, count, started, hasMore) = (writer.Reserve(), 0, Environment.TickCount64, true);
        try
        {
            while (hasMore && (count == 0 || HasRoom()))
            {
                if (_batch is null || _next == _batch.Count)
                {
                    (_batch, _next) = (rows.Next(), 0);
                    hasMore = _batch is not null;
                }

                for (; _next < _batch?.Count && (count == 0 || writer.Length < PageSize); _next++, count++)
                {
                    foreach (var column in _batch.Columns)
                    {
                        writer.WriteValue(column[_next]);
                    }
                }
            }
        }
        catch (HsqlException failure) when (count > 0)
        {
            _failure = failure;
        }

        writer.Patch(countAt, count);
        _mostRows = int.MaxValue;
        return hasMore;

        bool HasRoom() => count < _mostRows && writer.Length < PageSize && Environment.TickCount64 - started < PageMilliseconds;
    }

    public void Close() => rows.Close();
}
