using System.Text;
using Hsql.Engine;
using Hsql.Engine.Interop;
using Hsql.Remote.Protocol;
using Hsql.Sql;

namespace Hsql.Remote.Client;

/// <summary>A session on an HSQLDB 1.8 server. That cannot stop a statement, so a cancellation closes the connection.</summary>
internal sealed class ClassicSession(Link link, JavaTime zone) : RemoteSession(link)
{
    private const int MostPrepared = 64;

    private readonly ClassicValues _values = new(zone);

    // 1.8 binds a statement to the schema and tables of its time, so only a run of plain changes and queries shares these.
    private readonly Dictionary<string, Prepared> _prepared = [];
    private bool _isAutoCommitOff;
    private bool _isAutoCommitOffBySql;

    public override async ValueTask<StatementResult> Run(RemoteStatement statement, SqlValue[] values, Interrupt interrupt, bool async)
    {
        interrupt.Cancelling = () => Link.Break(Link.Abandoned());
        try
        {
            interrupt.ThrowIfCancelled();
            await StartPending(async).ConfigureAwait(false);
            var verb = statement.Verb;
            var changesRows = verb is "INSERT" or "UPDATE" or "DELETE";
            if ((!changesRows && verb is not ("SELECT" or "CALL")) || _prepared.Count >= MostPrepared)
            {
                await FreePrepared(async).ConfigureAwait(false);
            }

            WriteRequest(statement, values, values.Length == 0 ? null : await Prepare(statement, async).ConfigureAwait(false));
            var result = await Link.Exchange(ReadResult, interrupt.TimeoutSeconds, async).ConfigureAwait(false);
            var autoCommit = AutoCommitSetBy(statement.Text);
            _isAutoCommitOffBySql = !autoCommit ?? _isAutoCommitOffBySql;
            var ends = verb is "COMMIT" or "ROLLBACK" || autoCommit == true
                || (TransactionId == 0 && verb is "CREATE" or "ALTER" or "DROP");
            HasUncommittedChanges = !ends
                && (HasUncommittedChanges || ((TransactionId != 0 || _isAutoCommitOffBySql) && changesRows && result.RowsChanged > 0));
            if (verb is "SHUTDOWN" or "DISCONNECT")
            {
                Link.Dispose();
            }

            return changesRows ? result : result with { RowsChanged = -1 };
        }
        finally
        {
            interrupt.Cancelling = null;
        }
    }

    public override async ValueTask<IReadOnlyList<ResultColumn>> Describe(RemoteStatement statement, SqlValue[] values, bool async) =>
        (await Prepare(statement, async).ConfigureAwait(false)).Columns;

    public override async ValueTask CheckSyntax(RemoteStatement statement, bool async) =>
        await Prepare(statement, async).ConfigureAwait(false);

    public override async ValueTask RefuseChanges(bool async) =>
        await Run(new("SET READONLY TRUE", SourcePosition.Start, []), [], new Interrupt(), async).ConfigureAwait(false);

    protected override async ValueTask Step(TransactionStep step, string savepoint, bool async)
    {
        await StartPending(async).ConfigureAwait(false);
        var request = Link.Begin(step == TransactionStep.Save ? MessageKind.SetSavepoint : MessageKind.EndTransaction);
        request.Int32((int)step);
        var ends = step is TransactionStep.Commit or TransactionStep.Rollback;
        if (!ends)
        {
            request.Text(savepoint);
        }

        await Link.Exchange(ReadResult, patienceSeconds: 0, async).ConfigureAwait(false);
        if (ends)
        {
            HasUncommittedChanges = false;
            NoteTransaction(isOpen: false);
        }
    }

    // 1.8's replies do not say whether auto-commit is on. Null for any statement but SET AUTOCOMMIT.
    private static bool? AutoCommitSetBy(string text)
    {
        var lexer = new Lexer(text);
        bool Takes(string word) => lexer.Next().GetSpan(text).Equals(word, StringComparison.OrdinalIgnoreCase);
        return Takes("SET") && Takes("AUTOCOMMIT") ? Takes("TRUE") : null;
    }

    // 1.8 knows only question marks.
    private static string WithoutNames(RemoteStatement statement)
    {
        var (text, lexer, copied) = (new StringBuilder(), new Lexer(statement.Text), 0);
        for (var token = lexer.Next(); token.Kind is not (TokenKind.End or TokenKind.Error); token = lexer.Next())
        {
            if (token.Kind == TokenKind.Parameter)
            {
                text.Append(statement.Text, copied, token.Start - copied).Append('?');
                copied = token.End;
            }
        }

        return text.Append(statement.Text.AsSpan(copied)).ToString();
    }

    private static Prepared ReadPrepared(MessageReader reply)
    {
        if (reply.Kind != MessageKind.Several || reply.Int32() != 3 || reply.Inner() != MessageKind.Prepared)
        {
            throw Wire.Malformed("it describes no statement");
        }

        var (id, columns) = (reply.Int32(), reply.Inner() == MessageKind.Rows ? reply.ReadColumns() : []);
        reply.Int32();
        reply.Inner();
        return new(id, columns, Array.ConvertAll(reply.ReadColumns(areParameters: true), parameter => parameter.Type));
    }

    // A transaction is auto-commit switched off, and the switch back waits for the next request too.
    private async ValueTask StartPending(bool async)
    {
        PendingBegin = null;
        if (_isAutoCommitOff != (TransactionId != 0))
        {
            var request = Link.Begin(MessageKind.SetAttributes);
            request.Int64(0);
            request.WriteTypes(ClassicMessages.AttributeTypes);
            request.Int32(1);
            foreach (var field in Enum.GetValues<SessionField>())
            {
                _values.Write(request, SqlKind.Boolean, field == SessionField.AutoCommit ? SqlValue.From(TransactionId == 0) : default);
            }

            await Link.Exchange(ReadResult, patienceSeconds: 0, async).ConfigureAwait(false);
            _isAutoCommitOff = TransactionId != 0;
        }
    }

    private async ValueTask<Prepared> Prepare(RemoteStatement statement, bool async)
    {
        if (!_prepared.TryGetValue(statement.Text, out var prepared))
        {
            var request = Link.Begin(MessageKind.Prepare);
            request.Int32(0);
            request.Text(WithoutNames(statement));
            prepared = _prepared[statement.Text] = await Link.Exchange(ReadPrepared, patienceSeconds: 0, async).ConfigureAwait(false);
        }

        return prepared;
    }

    private async ValueTask FreePrepared(bool async)
    {
        foreach (var (text, prepared) in _prepared)
        {
            _prepared.Remove(text);
            Link.Begin(MessageKind.Free).Int32(prepared.Id);
            await Link.Exchange(ReadResult, patienceSeconds: 0, async).ConfigureAwait(false);
        }
    }

    private void WriteRequest(RemoteStatement statement, SqlValue[] values, Prepared? prepared)
    {
        var request = Link.Begin(prepared is null ? MessageKind.Run : MessageKind.RunPrepared);
        request.Int32(MaxRows);
        request.Int32(prepared?.Id ?? 0);
        if (prepared is null)
        {
            request.Text(statement.Text);
            return;
        }

        request.WriteTypes(prepared.Parameters.Length == values.Length
            ? prepared.Parameters
            : throw SqlError.ParameterNotSet.With("The server counts another number of parameters in the statement."));
        request.Int32(1);
        for (var i = 0; i < values.Length; i++)
        {
            _values.Write(request, prepared.Parameters[i].Kind, values[i]);
        }
    }

    private StatementResult ReadResult(MessageReader reply)
    {
        if (reply.Kind != MessageKind.Rows)
        {
            return new(reply.Kind == MessageKind.Count ? reply.Int32() : throw Wire.Malformed("it is no result"), null);
        }

        var columns = reply.ReadColumns();
        var (batch, row) = (new RowBatch(columns.Select(column => column.Type.Kind)), new SqlValue[columns.Length]);
        for (var count = reply.Count(Math.Max(columns.Length, 1)); count > 0; count--)
        {
            for (var i = 0; i < row.Length; i++)
            {
                row[i] = _values.Read(reply, columns[i].Type.Kind);
            }

            batch.Add(row);
        }

        return new(-1, new WholeRows(columns, batch));
    }

    private sealed record Prepared(int Id, ResultColumn[] Columns, SqlType[] Parameters);

    private sealed class WholeRows(ResultColumn[] columns, RowBatch rows) : IResultRows
    {
        private RowBatch? _unread = rows.Count > 0 ? rows : null;

        public IReadOnlyList<ResultColumn> Columns => columns;

        public RowBatch? Next() => Interlocked.Exchange(ref _unread, null);

        public void Close() => _unread = null;
    }
}
