using System.Buffers;
using System.Buffers.Binary;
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
        try
        {
            await Answer(context, peer, deadline, reply).ConfigureAwait(false);
        }
        catch (InvalidDataException malformed)
        {
            gateway.Logger.Dropped(peer.Address, malformed.Message);
            reply.Clear();
            reply.Writer.WriteError(SqlError.ConnectionFailed.With(malformed.Message));
        }
        catch (HsqlException failure)
        {
            gateway.Logger.Dropped(peer.Address, $"It could not be told of error {failure.SqlState}.");
            reply.Clear();
            context.Response.StatusCode = StatusCodes.Status409Conflict;
        }
        catch (Exception e) when (e is IOException or OperationCanceledException)
        {
            context.Abort();
            return;
        }

        (context.Response.ContentType, context.Response.ContentLength) = ("application/octet-stream", reply.Length);
        context.Response.Headers.CacheControl = "no-store";
        await context.Response.BodyWriter.Send(reply, deadline, _options.StallTimeout).ConfigureAwait(false);
    }

    // Behind a proxy, every client seems to come from this machine.
    private static Peer PeerOf(HttpContext context) => context.Connection.RemoteIpAddress is { } address
        ? new(address, IPAddress.IsLoopback(address) && !Array.Exists(ProxyHeaders, context.Request.Headers.ContainsKey))
        : default;

    private async ValueTask Answer(HttpContext context, Peer peer, Deadline deadline, Reply reply)
    {
        var input = context.Request.BodyReader;
        deadline.Set(_options.LoginTimeout, "It did not send its request in time.");
        var read = await input.ReadAtLeastAsync(Wire.HeaderSize).ConfigureAwait(false);
        var key = read.Buffer.Length < Wire.HeaderSize ? 0 : BinaryPrimitives.ReadInt64BigEndian(read.Buffer.Slice(KeyOffset, sizeof(long)).ToArray());
        var session = gateway.Find(key, peer);
        var request = new MessageReader();
        request.Expect(session is null ? Gateway.MaxLoginSize : _options.MaxMessageSize);
        while (input.Take(read, request) ? !request.IsComplete : throw Wire.Malformed("it ends too soon"))
        {
            if (session is not null)
            {
                deadline.Set(_options.StallTimeout, "It stopped in the middle of a request.");
            }

            read = await input.ReadAsync().ConfigureAwait(false);
        }

        deadline.Clear();
        if (session is null || request.Kind is MessageKind.Cancel or MessageKind.Connect)
        {
            session = await gateway.Greet(request, reply.Writer, peer, context.RequestAborted).ConfigureAwait(false);
            session?.Idleness = gateway.Deadlines.Add(reason => Expire(session, reason));
            AllowIdling(session);
            return;
        }

        var goesOn = false;
        try
        {
            // Closing a cursor is not waited for, so the end of its connection says nothing.
            using var gone = request.Kind == MessageKind.CloseCursor ? default : context.RequestAborted.Register(session.Abandon);
            session.Idleness?.Clear();
            await session.Answer(request, reply).ConfigureAwait(false);
            goesOn = session.IsOpen && (request.Kind == MessageKind.CloseCursor || !context.RequestAborted.IsCancellationRequested);
            AllowIdling(session);
        }
        finally
        {
            if (!goesOn)
            {
                await session.DisposeAsync().ConfigureAwait(false);
            }
        }
    }

    private void AllowIdling(ClientSession? session) => session?.Idleness?.Set(
        session.HasUncommittedChanges ? _options.HttpIdleTransactionTimeout : _options.HttpIdleTimeout, "It was idle for too long.");

    private void Expire(ClientSession session, string reason)
    {
        gateway.Logger.Dropped(session.Peer.Address, reason);
        _ = session.DisposeAsync().AsTask();
    }
}
