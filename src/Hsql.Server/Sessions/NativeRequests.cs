using System.Data;
using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;
using Hsql.Sql;

namespace Hsql.Server.Sessions;

/// <summary>Answers Hsql's own client.</summary>
internal sealed class NativeRequests(ILocalSession session, Cancellation cancellation) : IRequests
{
    private const int MostCursors = 1000;
    private const int MostSilentMilliseconds = 1000;

    private readonly Dictionary<int, Cursor> _cursors = [];
    private int _lastCursor;

    public async ValueTask Answer(MessageReader request, Reply reply)
    {
        if (request.Kind == MessageKind.CloseCursor)
        {
            Close(request.Int32());
            return;
        }

        // The state is known only afterwards, and is of a fixed size.
        var writer = reply.Writer;
        WriteHead(writer, MessageKind.Done);
        var (head, kind) = (writer.Length, MessageKind.Done);
        try
        {
            await Serve(request, writer).ConfigureAwait(false);
        }
        catch (HsqlException failure)
        {
            (writer.Length, kind) = (head, MessageKind.Failed);
            writer.WriteFailure(failure);
        }

        (var length, writer.Length) = (writer.Length, 0);
        WriteHead(writer, kind);
        writer.Length = length;
        writer.End(0);
    }

    public void Dispose() => _cursors.Keys.ToList().ForEach(Close);

    private void WriteHead(MessageWriter writer, MessageKind kind)
    {
        writer.Begin(kind);
        writer.WriteState(session);
    }

    private ValueTask Serve(MessageReader request, MessageWriter writer)
    {
        var (sequence, timeout, maxRows, level) = (request.Int32(), request.Int32(), request.Int32(), (IsolationLevel)request.Int32());
        session.MaxRows = Math.Max(maxRows, 0);
        if (level != 0)
        {
            session.Begin(Enum.IsDefined(level) ? level : throw Wire.Malformed($"there is no isolation level {level}"));
        }

        switch (request.Kind)
        {
            case MessageKind.Execute or MessageKind.ExecuteEach or MessageKind.ExecuteSeveral:
                var interrupt = new Interrupt();
                cancellation.Start(interrupt, sequence, timeout);
                return request.Kind == MessageKind.Execute ? Execute(request, writer, interrupt)
                    : request.Kind == MessageKind.ExecuteEach ? ExecuteEach(request, writer, interrupt)
                    : ExecuteSeveral(request, writer, interrupt);
            case MessageKind.Parse:
                ReadCommand(request).MoveNext();
                return default;
            case MessageKind.Describe:
                var command = ReadStatement(request);
                command.Bind(ReadValues(request));
                writer.WriteResultColumns(command.Describe());
                return default;
            case MessageKind.RefuseChanges:
                session.RefuseChanges();
                return default;
            case MessageKind.Fetch:
                var id = request.Int32();
                var cursor = _cursors.GetValueOrDefault(id) ?? throw SqlError.General.With("The result has been closed.");
                cancellation.Start(cursor.Interrupt, sequence, timeout);
                WritePage(id, cursor, writer);
                return default;
            case MessageKind.Step:
                return session.Take((TransactionStep)request.Int32(), request.Text());
            default:
                throw Wire.Malformed($"there is no request {(int)request.Kind}");
        }
    }

    private static SqlValue[] ReadValues(MessageReader request)
    {
        // A NULL is one byte here and many in memory, so the size of the message is not limit enough.
        var count = request.Count();
        var values = new SqlValue[count <= SqlLimits.MaxTokens ? count : throw Wire.Malformed($"it has {count} values")];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = request.ReadValue();
        }

        return values;
    }

    private ICommand ReadCommand(MessageReader request) =>
        session.CreateCommand(request.Text(), new(Math.Max(request.Int32(), 1), Math.Max(request.Int32(), 1)));

    private ICommand ReadStatement(MessageReader request) =>
        ReadCommand(request) is var command && command.MoveNext() ? command : throw Wire.Malformed("it has no statement");

    // A row's failure is part of a reply of success, which says how many rows ran before it.
    private async ValueTask ExecuteEach(MessageReader request, MessageWriter writer, Interrupt interrupt)
    {
        var (command, values) = (ReadStatement(request), ReadValues(request));
        var width = command.ParameterNames.Count;
        var rows = new ParameterRows(width > 0 && values.Length % width == 0 ? width : throw Wire.Malformed("its values are no rows"));
        Array.ForEach(values, rows.Values.Add);
        try
        {
            await command.ExecuteEach(rows, interrupt, async: true).ConfigureAwait(false);
            writer.Int32(rows.Done);
        }
        catch (HsqlException failure)
        {
            writer.Int32(rows.Done);
            writer.WriteFailure(failure);
        }
    }

    // It stops at a failure, at a result of several pages, and before the client would take its silence for a timeout.
    private async ValueTask ExecuteSeveral(MessageReader request, MessageWriter writer, Interrupt interrupt)
    {
        var (count, countAt, cursors, started) = (request.Count(), writer.Reserve(), _cursors.Count, Environment.TickCount64);
        var (done, end) = (0, writer.Length);
        try
        {
            while (done < count && _cursors.Count == cursors && (done == 0 || HasRoom()))
            {
                await Execute(request, writer, interrupt).ConfigureAwait(false);
                (done, end) = (done + 1, writer.Length);
            }

            writer.Flag(false);
        }
        catch (HsqlException failure)
        {
            writer.Length = end;
            writer.Flag(true);
            writer.WriteFailure(failure);
        }

        writer.Patch(countAt, done);

        bool HasRoom() => end < Cursor.PageSize && Environment.TickCount64 - started < MostSilentMilliseconds;
    }

    private async ValueTask Execute(MessageReader request, MessageWriter writer, Interrupt interrupt)
    {
        var (command, values) = (ReadCommand(request), ReadValues(request));
        if (_cursors.Count >= MostCursors)
        {
            throw SqlError.LimitExceeded.With($"The connection has its limit of {MostCursors} open readers.");
        }

        var result = await command.RunAll(values, interrupt).ConfigureAwait(false);
        writer.Int64(result.RowsChanged);
        writer.WriteResultColumns(result.Rows?.Columns ?? []);
        if (result.Rows is { } rows)
        {
            _lastCursor = (_lastCursor % int.MaxValue) + 1;
            WritePage(_lastCursor, _cursors[_lastCursor] = new(rows, interrupt), writer);
        }
    }

    private void WritePage(int id, Cursor cursor, MessageWriter writer)
    {
        var hasMore = false;
        try
        {
            hasMore = cursor.WritePage(writer);
            writer.Int32(hasMore ? id : 0);
        }
        finally
        {
            if (!hasMore)
            {
                Close(id);
            }
        }
    }

    private void Close(int id)
    {
        if (_cursors.Remove(id, out var cursor))
        {
            cursor.Close();
        }
    }
}
