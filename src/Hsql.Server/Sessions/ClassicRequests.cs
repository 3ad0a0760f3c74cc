using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Server.Sessions;

/// <summary>Answers HSQLDB 1.8's JDBC driver.</summary>
internal sealed class ClassicRequests(ILocalSession session, Cancellation cancellation, ClassicValues values, string alias) : IRequests
{
    private const int MostPrepared = 100_000;
    private const long MostPreparedCharacters = 64 << 20;
    private const int PrepareCommit = 11;
    private const short SucceededWithoutCount = -2;

    private readonly Interrupt _interrupt = new();
    private readonly Dictionary<int, (ICommand Command, int Length)> _prepared = [];
    private readonly SessionAttributes _attributes = new(session, values, alias);
    private long _preparedCharacters;
    private int _lastId;

    public async ValueTask Answer(MessageReader request, Reply reply)
    {
        cancellation.Start(_interrupt);

        // The driver ignores the answer to a commit. Only a broken connection tells it that one failed.
        var isCommit = false;
        try
        {
            switch (request.Kind)
            {
                case MessageKind.Run:
                    var (maxRows, _, text) = (request.Int32(), request.Int32(), request.Text());
                    await Run(session.CreateCommand(text), [], maxRows, reply).ConfigureAwait(false);
                    return;
                case MessageKind.RunPrepared:
                    (maxRows, var command) = (request.Int32(), PreparedAs(request.Int32()));
                    await Run(command, ReadRows(request).FirstOrDefault([]), maxRows, reply).ConfigureAwait(false);
                    return;
                case MessageKind.RunBatch or MessageKind.RunPreparedBatch:
                    await RunBatch(request, reply.Writer).ConfigureAwait(false);
                    return;
                case MessageKind.Prepare:
                    request.Int32();
                    Prepare(request.Text(), reply.Writer);
                    return;
                case MessageKind.GetAttributes:
                    _attributes.Write(reply.Writer);
                    return;
                case MessageKind.SetAttributes:
                    request.Int64();
                    await _attributes.Set(ReadRows(request).FirstOrDefault([]), _interrupt).ConfigureAwait(false);
                    break;
                case MessageKind.Free:
                    _preparedCharacters -= _prepared.Remove(request.Int32(), out var freed) ? freed.Length : 0;
                    break;
                case MessageKind.EndTransaction or MessageKind.SetSavepoint:
                    var step = (TransactionStep)request.Int32();
                    isCommit = step == TransactionStep.Commit;
                    if ((int)step != PrepareCommit)
                    {
                        await session.Take(step, step > TransactionStep.Rollback ? request.Text() : "").ConfigureAwait(false);
                    }

                    break;
                default:
                    throw Wire.Malformed($"there is no request {(int)request.Kind}");
            }

            reply.Writer.WriteCount(0);
        }
        catch (HsqlException failure) when (!isCommit)
        {
            reply.Clear();
            reply.Writer.WriteError(failure);
        }
    }

    public void Dispose() => _prepared.Clear();

    private ICommand PreparedAs(int id) => _prepared.TryGetValue(id, out var prepared)
        ? prepared.Command
        : throw SqlError.General.With("The prepared statement has been closed.");

    private IEnumerable<SqlValue[]> ReadRows(MessageReader request)
    {
        var types = new SqlType[request.Count(sizeof(short))];
        for (var i = 0; i < types.Length; i++)
        {
            types[i] = WireTypes.TypeOf(request.Int16());
        }

        // Rows without values take no room, so only a limit bounds their number.
        var count = request.Count(types.Length);
        var row = new SqlValue[types.Length];
        for (var left = count <= 1 << 24 ? count : throw Wire.Malformed($"it has {count} rows"); left > 0; left--)
        {
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = ReadValue(request, types[i]);
            }

            yield return row;
        }
    }

    private SqlValue ReadValue(MessageReader request, SqlType type)
    {
        // The driver lets 16 bits through as a TINYINT, which a comparison can use.
        var value = values.Read(request, type.Kind == SqlKind.TinyInt ? SqlKind.SmallInt : type.Kind);
        if (value is not { Kind: SqlKind.Decimal, IsNull: false, Scale: 0 } || type != SqlType.Numeric)
        {
            return value;
        }

        // NUMERIC stands for any number, and a whole one has its literal's type, so that quantity / ? divides integers.
        var whole = value.Unscaled;
        return whole >= int.MinValue && whole <= int.MaxValue ? SqlValue.From((int)whole)
            : whole >= long.MinValue && whole <= long.MaxValue ? SqlValue.From((long)whole)
            : value;
    }

    private async ValueTask Run(ICommand command, SqlValue[] parameters, int maxRows, Reply reply)
    {
        var result = await command.RunAll(parameters, _interrupt).ConfigureAwait(false);
        if (result.Rows is not { } rows)
        {
            reply.Writer.WriteCount(result.RowsChanged);
            return;
        }

        try
        {
            WriteRows(rows, maxRows > 0 ? maxRows : int.MaxValue, reply);
        }
        finally
        {
            rows.Close();
        }
    }

    private void WriteRows(IResultRows rows, int maxRows, Reply reply)
    {
        var writer = reply.Writer;
        var start = writer.Begin(MessageKind.Rows);
        writer.WriteColumns(rows.Columns);
        var (countAt, count) = (writer.Reserve(), 0);
        while (count < maxRows && rows.Next() is { } batch)
        {
            for (var row = 0; row < batch.Count && count < maxRows; row++, count++)
            {
                foreach (var column in batch.Columns)
                {
                    values.Write(writer, WireTypes.ToClassic(column.Kind), column[row]);
                }

                reply.SpillIfLarge();
            }
        }

        reply.Patch(countAt, count);
        reply.Patch(start, reply.Length - start);
    }

    // The counts stand where types would, and a short list is all that says that a statement failed.
    private async ValueTask RunBatch(MessageReader request, MessageWriter writer)
    {
        var (_, id) = (request.Int32(), request.Int32());
        var prepared = request.Kind == MessageKind.RunPreparedBatch ? PreparedAs(id) : null;
        var start = writer.Begin(MessageKind.RunPrepared);
        writer.Int64(0);
        var (countAt, count) = (writer.Reserve(), 0);
        try
        {
            foreach (var row in ReadRows(request))
            {
                var command = prepared ?? session.CreateCommand(row is [{ Kind: SqlKind.Text } text] ? text.AsText : "");
                var result = await command.RunAll(prepared is null ? [] : row, _interrupt).ConfigureAwait(false);
                result.Drain();
                var hasCount = result is { Rows: null, RowsChanged: <= short.MaxValue };
                writer.Int16(hasCount ? (short)Math.Max(result.RowsChanged, 0) : SucceededWithoutCount);
                count++;
            }
        }
        catch (HsqlException)
        {
            // The driver throws a BatchUpdateException.
        }

        writer.Patch(countAt, count);
        writer.Int32(0);
        writer.End(start);
    }

    private void Prepare(string text, MessageWriter writer)
    {
        if (_prepared.Count >= MostPrepared || _preparedCharacters + text.Length > MostPreparedCharacters)
        {
            throw SqlError.LimitExceeded.With("The session has too many prepared statements. Close those that it no longer needs.");
        }

        var command = session.CreateCommand(text);
        var hasStatement = command.MoveNext();
        var types = hasStatement ? session.Prepare(command) : [];
        var columns = hasStatement ? command.Describe() : [];
        if (types.Count > 0 && command.MoveNext())
        {
            throw SqlError.NotSupported.With("A prepared text with parameters must be one statement.");
        }

        _prepared[++_lastId] = (command, text.Length);
        _preparedCharacters += text.Length;
        var all = writer.Begin(MessageKind.Several);
        writer.Int32(3);
        var start = writer.Begin(MessageKind.Prepared);
        writer.Int32(_lastId);
        writer.End(start);
        if (columns.Count == 0)
        {
            writer.WriteCount(0);
        }
        else
        {
            WriteDescription(writer, MessageKind.Rows, columns);
        }

        // The driver converts each value to its parameter's type, and text is what converts to most.
        var parameters = types.Select((type, i) => new ResultColumn($"@p{i + 1}", type.Kind == SqlKind.Null ? SqlType.VarChar : type));
        WriteDescription(writer, MessageKind.Parameters, [.. parameters]);
        writer.End(all);
    }

    private static void WriteDescription(MessageWriter writer, MessageKind kind, IReadOnlyList<ResultColumn> columns)
    {
        var start = writer.Begin(kind);
        writer.WriteColumns(columns, areParameters: kind == MessageKind.Parameters);
        writer.Int32(0);
        writer.End(start);
    }
}
