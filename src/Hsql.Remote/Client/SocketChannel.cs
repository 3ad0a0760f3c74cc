using System.Net.Security;
using System.Net.Sockets;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>One TCP connection, perhaps with TLS.</summary>
internal sealed class SocketChannel(Socket socket, Stream stream) : IChannel
{
    // Takes a small reply in one read.
    private readonly byte[] _buffer = new byte[8192];
    private ReadOnlyMemory<byte> _unread;

    public static async ValueTask<SocketChannel> Open(ServerAddress address, bool async, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            using var abort = cancellation.Register(socket.Dispose);
            if (async)
            {
                await socket.ConnectAsync(address.Host, address.Port, cancellation).ConfigureAwait(false);
            }
            else
            {
                socket.Connect(address.Host, address.Port);
            }

            // Set earlier, it would keep the socket from trying a name's second address.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            Stream stream = new NetworkStream(socket, ownsSocket: true);
            return new(socket, address.IsSecure ? await Secure(new(stream), address, async, cancellation).ConfigureAwait(false) : stream);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public async ValueTask Exchange(ReadOnlyMemory<byte> request, MessageReader reply, int mostBytes, bool async)
    {
        if (async)
        {
            await stream.WriteAsync(request).ConfigureAwait(false);
        }
        else
        {
            stream.Write(request.Span);
        }

        for (reply.Expect(mostBytes); !reply.IsComplete;)
        {
            var room = reply.GetRoom();
            var count = Math.Min(room.Length, _unread.Length);
            _unread[..count].CopyTo(room);
            _unread = _unread[count..];
            if (count == 0)
            {
                var isLarge = room.Length > _buffer.Length;
                var target = isLarge ? room : _buffer;
                var read = async ? await stream.ReadAsync(target).ConfigureAwait(false) : stream.Read(target.Span);
                (count, _unread) = read == 0 ? throw new EndOfStreamException("The server closed the connection.")
                    : isLarge ? (read, default(ReadOnlyMemory<byte>))
                    : (0, _buffer.AsMemory(0, read));
            }

            reply.Advance(count);
        }
    }

    public void Post(ReadOnlyMemory<byte> request) => stream.Write(request.Span);

    public void Dispose()
    {
        socket.Dispose();
        stream.Dispose();
    }

    private static async ValueTask<Stream> Secure(SslStream stream, ServerAddress address, bool async, CancellationToken cancellation)
    {
        if (async)
        {
            await stream.AuthenticateAsClientAsync(Tls.OptionsFor(address), cancellation).ConfigureAwait(false);
        }
        else
        {
            stream.AuthenticateAsClient(Tls.OptionsFor(address));
        }

        return stream;
    }
}
