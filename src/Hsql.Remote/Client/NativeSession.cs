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
        WriteStatement(statement, values, interrupt.TimeoutSeconds, describeOnly: false);
        return Exchange(reply => new StatementResult(reply.Int64(), NativeRows.Read(this, reply, interrupt)), interrupt, async);
    }

    public override IReadOnlyList<ResultColumn> Describe(RemoteStatement statement, SqlValue[] values)
    {
        WriteStatement(statement, values, timeoutSeconds: 0, describeOnly: true);
        return Exchange(reply => reply.ReadResultColumns(), null, async: false).Completed();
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

    protected override async ValueTask Step(TransactionStep step, string savepoint, bool async)
    {
        var request = BeginRequest(MessageKind.Step, timeoutSeconds: 0);
        request.Int32((int)step);
        request.Text(savepoint);
        await Exchange(reply => reply.Kind, null, async).ConfigureAwait(false);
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

    private void WriteStatement(RemoteStatement statement, SqlValue[] values, int timeoutSeconds, bool describeOnly)
    {
        var request = BeginRequest(MessageKind.Execute, timeoutSeconds);
        request.Flag(describeOnly);
        request.Text(statement.Text);
        request.Int32(statement.Start.Line);
        request.Int32(statement.Start.Column);
        request.Int32(values.Length);
        foreach (var value in values)
        {
            request.WriteValue(value);
        }
    }

    private async ValueTask<T> Exchange<T>(Func<MessageReader, T> read, Interrupt? interrupt, bool async)
    {
        var sequence = _sequence;
        interrupt?.Cancelling = () => _ = SendCancel(sequence);
        try
        {
            if (interrupt is { IsCancelled: true })
            {
                throw SqlError.Cancelled.With("The command was cancelled.");
            }

            var patience = interrupt is { TimeoutSeconds: > 0 and < int.MaxValue - GraceSeconds and var seconds } ? seconds + GraceSeconds : 0;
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

    // It names the request, so that it cannot stop a later one.
    private async Task SendCancel(int sequence)
    {
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(GraceSeconds));
            using var channel = await Link.Pool.Open(Link.Path, async: true, patience.Token).ConfigureAwait(false);
            var message = new MessageWriter();
            var start = message.Begin(MessageKind.Cancel, Link.Key);
            message.Int32(sequence);
            message.End(start);
            channel.Post(message.Written);
        }
        catch (Exception e) when (Link.IsNetworkFailure(e) || e is HsqlException)
        {
            if (sequence == Volatile.Read(ref _sequence))
            {
                Link.Break(SqlError.Cancelled.With("The command was cancelled by closing its connection.", e));
            }
        }
    }
}
