using System.Buffers;
using System.IO.Pipelines;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace Hsql.Server.Transport;

/// <summary>An accepted socket, as Kestrel's middleware needs it.</summary>
internal sealed class ThreadedConnection : DefaultConnectionContext, IDuplexPipe, IMemoryPoolFeature
{
    private readonly CancellationTokenSource _closed = new();
    private readonly ThreadedStream _stream;

    public ThreadedConnection(Socket socket, Lookout lookout)
    {
        // A machine that loses its power or its network closes nothing, and would keep its locks until the idle limit.
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 60);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 10);
        socket.NoDelay = true;
        (LocalEndPoint, RemoteEndPoint, ConnectionClosed) = (socket.LocalEndPoint, socket.RemoteEndPoint, _closed.Token);
        _stream = new(socket, lookout);
        (Input, Output, Transport) =
            (PipeReader.Create(_stream, new(leaveOpen: true)), PipeWriter.Create(_stream, new(leaveOpen: true)), this);
        Features.Set(this);
        Features.Set<IMemoryPoolFeature>(this);
    }

    public PipeReader Input { get; }

    public PipeWriter Output { get; }

    public MemoryPool<byte> MemoryPool => MemoryPool<byte>.Shared;

    /// <summary>Nothing reads while a request runs, so someone else must look whether its client is still there.</summary>
    public void NoticeClosing()
    {
        if (_stream.HasEnded())
        {
            _ = _closed.CancelAsync();
        }
    }

    public override void Abort(ConnectionAbortedException abortReason)
    {
        _stream.Abort();
        _ = _closed.CancelAsync();
    }

    public override ValueTask DisposeAsync()
    {
        _stream.Dispose();
        return base.DisposeAsync();
    }
}
