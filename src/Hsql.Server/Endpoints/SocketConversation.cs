using System.Net;
using Hsql.Remote.Protocol;
using Hsql.Server.Sessions;
using Hsql.Server.Transport;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Features;

namespace Hsql.Server.Endpoints;

/// <summary>One <c>hsql://</c> connection. A pooled one has one session after another.</summary>
internal sealed class SocketConversation(Gateway gateway, ConnectionContext connection)
{
    private static readonly TimeSpan PooledTimeout = TimeSpan.FromMinutes(2);

    private readonly HsqlEndpointOptions _options = gateway.Options;
    private readonly MessageReader _request = new();
    private readonly Peer _peer =
        connection.RemoteEndPoint is IPEndPoint { Address: var address } ? new(address, IPAddress.IsLoopback(address)) : default;

    private volatile ClientSession? _session;

    public async Task Run(CancellationToken stopping)
    {
        using var deadline = gateway.Deadlines.Add(Drop, connection.Features.GetRequiredFeature<ThreadedConnection>().NoticeClosing);
        using var reply = new Reply();
        using var closed = connection.ConnectionClosed.Register(() => _session?.Abandon());
        using var stop = stopping.Register(connection.Transport.Input.CancelPendingRead);
        try
        {
            deadline.Set(_options.LoginTimeout, "It did not log in in time.");
            while (await Receive(deadline).ConfigureAwait(false))
            {
                var goesOn = await Answer(reply).ConfigureAwait(false);
                if (!await connection.Transport.Output.TrySend(reply, deadline, _options.StallTimeout).ConfigureAwait(false) || !goesOn)
                {
                    break;
                }

                reply.Clear();
                AllowIdling(deadline);
            }
        }
        catch (Exception failure)
        {
            deadline.StartWork();
            await EndSession().ConfigureAwait(false);
            if (gateway.Explain(failure, _peer) is { } error)
            {
                reply.Clear();
                reply.Writer.WriteError(error);
                await connection.Transport.Output.TrySend(reply, deadline, _options.StallTimeout).ConfigureAwait(false);
            }
        }
        finally
        {
            deadline.StartWork();
            await EndSession().ConfigureAwait(false);
        }
    }

    private async ValueTask<bool> Receive(Deadline deadline)
    {
        var input = connection.Transport.Input;
        for (_request.Expect(_session is null ? Gateway.MaxLoginSize : _options.MaxMessageSize); !_request.IsComplete;)
        {
            if (!input.Take(await input.ReadAsync().ConfigureAwait(false), _request))
            {
                return false;
            }

            if (_session is not null && !_request.IsComplete)
            {
                deadline.Set(_options.StallTimeout, "It stopped in the middle of a request.");
            }
        }

        deadline.StartWork();
        return true;
    }

    private async ValueTask<bool> Answer(Reply reply)
    {
        if (_session is not { } session)
        {
            _session = await gateway.Greet(_request, reply.Writer, _peer, connection.ConnectionClosed).ConfigureAwait(false);
            connection.ConnectionClosed.ThrowIfCancellationRequested();
            return _session is not null;
        }

        await session.Answer(_request, reply).ConfigureAwait(false);
        if (_request.Kind == MessageKind.Disconnect)
        {
            await EndSession().ConfigureAwait(false);
            return session.IsNative;
        }

        return session.IsOpen;
    }

    private void AllowIdling(Deadline deadline)
    {
        var (limit, reason) = _session switch
        {
            null => (PooledTimeout, "Its pool did not use it again."),
            { HasUncommittedChanges: true } => (_options.IdleTransactionTimeout, "It was idle for too long in a transaction."),
            _ => (_options.IdleTimeout, "It was idle for too long."),
        };
        deadline.Set(limit, reason);
    }

    private ValueTask EndSession() => Interlocked.Exchange(ref _session, null)?.DisposeAsync() ?? default;

    private void Drop(string reason)
    {
        gateway.Logger.Dropped(_peer.Address, reason);
        connection.Abort(new(reason));
    }
}
