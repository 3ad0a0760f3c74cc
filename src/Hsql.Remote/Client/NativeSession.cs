using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>A session on an Hsql server.</summary>
internal sealed class NativeSession(Link link, bool isPooled) : RemoteSession(link)
{
    // The server enforces a command's timeout. Only one that has stopped answering is given up.
    private const int GraceSeconds = 15;

    private long _serverTransactionId;
    private int _sequence;

    protected override bool IsReusable => isPooled;

    public override ValueTask<StatementResult> Run(RemoteStatement statement, SqlValue[] values, Interrupt interrupt, bool async)
    {
        WriteStatement(MessageKind.Execute, statement, values, interrupt.TimeoutSeconds);
        return Exchange(reply => ReadResult(reply, interrupt), interrupt, async);
    }

    /// <summary>Runs at least the first statement, and returns the failure that follows the results, if there is one.</summary>
    public ValueTask<HsqlException?> RunSeveral(
        IReadOnlyCollection<(RemoteStatement Statement, SqlValue[] Values)> statements,
        Queue<StatementResult> results,
        Interrupt interrupt,
        bool async)
    {
        var request = BeginRequest(MessageKind.ExecuteSeveral, interrupt.TimeoutSeconds);
        request.Int32(statements.Count);
        foreach (var (statement, values) in statements)
        {
            WriteStatement(request, statement, values);
        }

        return Exchange(ReadOutcomes, interrupt, async);

        HsqlException? ReadOutcomes(MessageReader reply)
        {
            var count = reply.Count();
            for (var i = 0; i < count; i++)
            {
                results.Enqueue(ReadResult(reply, interrupt));
            }

            var failure = reply.Flag() ? reply.ReadFailure() : null;
            return count + (failure is null ? 0 : 1) is var answered && answered > 0 && answered <= statements.Count
                ? failure
                : throw Wire.Malformed($"it answers {answered} of {statements.Count} statements");
        }
    }

    public override async ValueTask RunEach(RemoteCommand command, ParameterRows rows, Interrupt interrupt, bool async)
    {
        WriteStatement(MessageKind.ExecuteEach, command.Current, rows.Values, interrupt.TimeoutSeconds);
        if (await Exchange(ReadOutcome, interrupt, async).ConfigureAwait(false) is { } failure)
        {
            throw failure;
        }

        HsqlException? ReadOutcome(MessageReader reply) => (rows.Done = reply.Int32()) == rows.Count ? null : reply.ReadFailure();
    }

    public override ValueTask<IReadOnlyList<ResultColumn>> Describe(RemoteStatement statement, SqlValue[] values, bool async)
    {
        WriteStatement(MessageKind.Describe, statement, values, timeoutSeconds: 0);
        return Exchange<IReadOnlyList<ResultColumn>>(reply => reply.ReadResultColumns(), null, async);
    }

    public override ValueTask CheckSyntax(RemoteStatement statement, bool async)
    {
        WriteStatement(MessageKind.Parse, statement, [], timeoutSeconds: 0);
        return Exchange(async);
    }

    public override ValueTask RefuseChanges(bool async)
    {
        BeginRequest(MessageKind.RefuseChanges, timeoutSeconds: 0);
        return Exchange(async);
    }

    public ValueTask<RowBatch?> Fetch(int cursor, Func<MessageReader, RowBatch?> read, Interrupt interrupt, bool async)
    {
        BeginRequest(MessageKind.Fetch, interrupt.TimeoutSeconds).Int32(cursor);
        return Exchange(read, interrupt, async);
    }

    public void CloseCursor(int cursor)
    {
        if (IsOpen)
        {
            Link.Begin(MessageKind.CloseCursor).Int32(cursor);
            Link.Post();
        }
    }

    protected override ValueTask Step(TransactionStep step, string savepoint, bool async)
    {
        var request = BeginRequest(MessageKind.Step, timeoutSeconds: 0);
        request.Int32((int)step);
        request.Text(savepoint);
        return Exchange(async);
    }

    private MessageWriter BeginRequest(MessageKind kind, int timeoutSeconds)
    {
        var request = Link.Begin(kind);
        request.Int32(++_sequence);
        request.Int32(timeoutSeconds);
        request.Int32(MaxRows);
        request.Int32((int?)PendingBegin ?? 0);
        return request;
    }

    private StatementResult ReadResult(MessageReader reply, Interrupt interrupt) =>
        new(reply.Int64(), NativeRows.Read(this, reply, interrupt));

    private void WriteStatement(MessageKind kind, RemoteStatement statement, IList<SqlValue> values, int timeoutSeconds) =>
        WriteStatement(BeginRequest(kind, timeoutSeconds), statement, values);

    private static void WriteStatement(MessageWriter request, RemoteStatement statement, IList<SqlValue> values)
    {
        request.Text(statement.Text);
        request.Int32(statement.Start.Line);
        request.Int32(statement.Start.Column);
        request.Int32(values.Count);
        for (var i = 0; i < values.Count; i++)
        {
            request.WriteValue(values[i]);
        }
    }

    private async ValueTask Exchange(bool async) => await Exchange(reply => reply.Kind, null, async).ConfigureAwait(false);

    private async ValueTask<T> Exchange<T>(Func<MessageReader, T> read, Interrupt? interrupt, bool async)
    {
        var cancel = interrupt is null ? null : new CancelRequest(Link, _sequence, GraceSeconds);
        interrupt?.Cancelling = cancel!.Send;
        try
        {
            interrupt?.ThrowIfCancelled();
            var patience = interrupt?.TimeoutSeconds is > 0 and < int.MaxValue - GraceSeconds ? interrupt.TimeoutSeconds + GraceSeconds : 0;
            return await Link.Exchange(reply => read(TakeState(reply)), patience, async).ConfigureAwait(false);
        }
        catch (HsqlException) when (Link.Reply is { IsComplete: true, Kind: MessageKind.Error })
        {
            // Only the loss of the session is answered in 1.8's form.
            Link.Dispose();
            throw;
        }
        finally
        {
            interrupt?.Cancelling = null;
            cancel?.NoteAnswer();
        }
    }

    private MessageReader TakeState(MessageReader reply)
    {
        var state = reply.Kind is MessageKind.Done or MessageKind.Failed ? reply.ReadState() : throw Wire.Malformed("it is no reply");

        // The server's first id for a transaction that began here stands for the id that the caller already has.
        if (state.TransactionId == 0 || (state.TransactionId != _serverTransactionId && PendingBegin is null))
        {
            NoteTransaction(isOpen: state.TransactionId != 0);
        }

        (_serverTransactionId, PendingBegin) = (state.TransactionId, null);
        (HasUncommittedChanges, MaxRows) = (state.HasUncommittedChanges, state.MaxRows);
        if (!state.IsOpen)
        {
            Link.Dispose();
        }

        return reply.Kind == MessageKind.Done ? reply : throw reply.ReadFailure();
    }
}
