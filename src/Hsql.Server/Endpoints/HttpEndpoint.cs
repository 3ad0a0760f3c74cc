using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using System.Net;
using Hsql.Ado;
using Hsql.Remote.Protocol;
using Hsql.Server.Sessions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Hsql.Server.Endpoints;

/// <summary>Answers one message for each POST. The key in its header says whose session it is for.</summary>
internal sealed class HttpEndpoint(Gateway gateway)
{
    private const int KindOffset = 4;
    private const int KeyOffset = 8;
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Original-For", "X-Real-IP", "Via"];

    private readonly HsqlEndpointOptions _options = gateway.Options;

    public async Task Handle(HttpContext context)
    {
        // No driver sends it, and a web page must not reach a database through its visitor's browser.
        if (context.Request.Headers.Origin.Count > 0)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return;
        }

        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } bodyLimit)
        {
            bodyLimit.MaxRequestBodySize = null;
        }

        var peer = PeerOf(context);
        using var deadline = gateway.Deadlines.Add(reason =>
        {
            gateway.Logger.Dropped(peer.Address, reason);
            context.Abort();
        });
        using var reply = new Reply();
        ClientSession? session = null;
        try
        {
            session = await Answer(context, peer, deadline, reply).ConfigureAwait(false);
        }
        catch (Exception failure)
        {
            reply.Clear();
            if (gateway.Explain(failure, peer) is { } error)
            {
                reply.Writer.WriteError(error);
            }
            else if (failure is HsqlException)
            {
                context.Response.StatusCode = StatusCodes.Status409Conflict;
            }
            else
            {
                context.Abort();
                return;
            }
        }

        (context.Response.ContentType, context.Response.ContentLength) = ("application/octet-stream", reply.Length);
        context.Response.Headers.CacheControl = "no-store";
        var isSent = await context.Response.BodyWriter.TrySend(reply, deadline, _options.StallTimeout).ConfigureAwait(false);
        if (session is not null && !isSent)
        {
            deadline.StartWork();
            await session.DisposeAsync().ConfigureAwait(false);
        }
    }

    // Behind a proxy, every client seems to come from this machine.
    private static Peer PeerOf(HttpContext context) => context.Connection.RemoteIpAddress is { } address
        ? new(address, IPAddress.IsLoopback(address) && !Array.Exists(ProxyHeaders, context.Request.Headers.ContainsKey))
        : default;

    /// <summary>Returns the session that the reply is for, if one was open.</summary>
    private async ValueTask<ClientSession?> Answer(HttpContext context, Peer peer, Deadline deadline, Reply reply)
    {
        var input = context.Request.BodyReader;
        deadline.Set(_options.LoginTimeout, "It did not send its request in time.");
        var read = await input.ReadAtLeastAsync(Wire.HeaderSize).ConfigureAwait(false);
        var header = read.Buffer.Length < Wire.HeaderSize ? new byte[Wire.HeaderSize] : read.Buffer.Slice(0, Wire.HeaderSize).ToArray();
        var isLarge = BinaryPrimitives.ReadInt32BigEndian(header) > Gateway.MaxLoginSize;
        var kind = (MessageKind)BinaryPrimitives.ReadInt32BigEndian(header.AsSpan(KindOffset));
        var key = BinaryPrimitives.ReadInt64BigEndian(header.AsSpan(KeyOffset));
        if (kind is MessageKind.Cancel or MessageKind.Connect || gateway.Find(key, peer) is not { Presence: { } presence } session)
        {
            var greeting = await Receive(input, read, hasSession: false, deadline).ConfigureAwait(false);
            if (await gateway.Greet(greeting, reply.Writer, peer, context.RequestAborted).ConfigureAwait(false) is { } opened)
            {
                var idleness = gateway.Deadlines.Add(reason => Expire(opened, reason));
                opened.Presence = new(idleness);
                idleness.Set(_options.HttpIdleTimeout, HttpPresence.Idle);
            }

            return null;
        }

        if (!presence.TryEnter(isLarge))
        {
            input.AdvanceTo(read.Buffer.End);
            throw new InvalidDataException("The session has too many requests in flight.");
        }

        try
        {
            var request = await Receive(input, read, hasSession: true, deadline).ConfigureAwait(false);
            await Answer(session, request, reply, context.RequestAborted).ConfigureAwait(false);
            return session;
        }
        catch
        {
            // As on a socket, a client that breaks off or sends nonsense has lost its session.
            deadline.StartWork();
            await session.DisposeAsync().ConfigureAwait(false);
            throw;
        }
        finally
        {
            presence.Leave(isLarge, session.HasUncommittedChanges ? _options.HttpIdleTransactionTimeout : _options.HttpIdleTimeout);
        }
    }

    private static async ValueTask Answer(ClientSession session, MessageReader request, Reply reply, CancellationToken aborted)
    {
        // Closing a cursor is not waited for, so the end of its connection says nothing.
        aborted = request.Kind == MessageKind.CloseCursor ? default : aborted;
        using (aborted.Register(session.Abandon))
        {
            await session.Answer(request, reply).ConfigureAwait(false);
        }

        if (!session.IsOpen || aborted.IsCancellationRequested)
        {
            await session.DisposeAsync().ConfigureAwait(false);
        }
    }

    private async ValueTask<MessageReader> Receive(PipeReader input, ReadResult read, bool hasSession, Deadline deadline)
    {
        var request = new MessageReader();
        request.Expect(hasSession ? _options.MaxMessageSize : Gateway.MaxLoginSize);
        while (input.Take(read, request) ? !request.IsComplete : throw Wire.Malformed("it ends too soon"))
        {
            if (hasSession)
            {
                deadline.Set(_options.StallTimeout, "It stopped in the middle of a request.");
            }

            read = await input.ReadAsync().ConfigureAwait(false);
        }

        deadline.StartWork();
        return request;
    }

    private void Expire(ClientSession session, string reason)
    {
        gateway.Logger.Dropped(session.Peer.Address, reason);
        _ = Task.Run(() => session.DisposeAsync().AsTask());
    }
}
