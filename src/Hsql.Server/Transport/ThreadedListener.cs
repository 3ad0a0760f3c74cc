using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;

namespace Hsql.Server.Transport;

/// <summary>
/// A transport for one of Kestrel's endpoints, which gives each connection a thread. docs/architecture.md has the reason.
/// </summary>
internal sealed class ThreadedTransport(IPEndPoint served) : IConnectionListenerFactory, IConnectionListenerFactorySelector
{
    public bool CanBind(EndPoint endpoint) => ReferenceEquals(endpoint, served);

    public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default) =>
        new(new ThreadedListener(served));
}

/// <inheritdoc/>
internal sealed class ThreadedListener : IConnectionListener
{
    private static readonly TimeSpan FailurePause = TimeSpan.FromMilliseconds(20);

    private readonly Socket _socket;
    private readonly Lookout _lookout = new();

    public ThreadedListener(IPEndPoint endpoint)
    {
        _socket = new(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            if (endpoint.Address.Equals(IPAddress.IPv6Any))
            {
                _socket.DualMode = true;
            }

            _socket.Bind(endpoint);
            _socket.Listen();
            EndPoint = _socket.LocalEndPoint!;
        }
        catch (SocketException failure)
        {
            _socket.Dispose();
            throw failure.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? new AddressInUseException(failure.Message, failure)
                : new IOException(failure.Message, failure);
        }
    }

    public EndPoint EndPoint { get; }

    public async ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default)
    {
        while (true)
        {
            Socket? accepted = null;
            try
            {
                accepted = await _socket.AcceptAsync(cancellationToken).ConfigureAwait(false);
                return new ThreadedConnection(accepted, _lookout);
            }
            catch (Exception e) when (
                accepted is null && e is ObjectDisposedException or SocketException { SocketErrorCode: SocketError.OperationAborted })
            {
                return null;
            }
            catch (SocketException)
            {
                // The client has gone already, or the process has no handle left for the moment.
                accepted?.Dispose();
                await Task.Delay(accepted is null ? FailurePause : TimeSpan.Zero, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        _socket.Dispose();
        return default;
    }
}
