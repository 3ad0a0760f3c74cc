using System.Diagnostics;
using System.Net.Sockets;

namespace Hsql.Server.Transport;

/// <summary>A blocking socket behind async methods. They move to the stream's own thread, where their caller then stays.</summary>
internal sealed class ThreadedStream(Socket socket, Lookout lookout) : Stream
{
    // More than TLS sends before it closes.
    private const int MostReadAhead = 512;

    private readonly OwnThread _thread = new();
    private readonly Lock _reading = new();
    private readonly List<byte> _readAhead = [];
    private bool _answersQuickly;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Cancelling it ends the input for good.</summary>
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await _thread;
        using var stop = cancellationToken.UnsafeRegister(static stream => ((ThreadedStream)stream!).Shut(SocketShutdown.Receive), this);
        var count = buffer.IsEmpty ? 0 : Read(buffer.Span);
        cancellationToken.ThrowIfCancellationRequested();
        return count;
    }

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await _thread;
        Write(buffer.Span);
    }

    public override int Read(Span<byte> buffer)
    {
        lock (_reading)
        {
            if (Math.Min(_readAhead.Count, buffer.Length) is > 0 and var early)
            {
                _readAhead[..early].CopyTo(buffer);
                _readAhead.RemoveRange(0, early);
                return early;
            }

            try
            {
                var started = Stopwatch.GetTimestamp();
                var count = _answersQuickly ? lookout.Receive(socket, buffer, started) : socket.Receive(buffer);
                _answersQuickly = Lookout.WasShort(started);
                return count;
            }
            catch (Exception e) when (e is SocketException or ObjectDisposedException)
            {
                throw new IOException(e.Message, e);
            }
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            while (!buffer.IsEmpty)
            {
                buffer = buffer[socket.Send(buffer)..];
            }
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            throw new IOException(e.Message, e);
        }
    }

    /// <summary>Whether the client has closed its end. It never waits, and keeps what it reads for the next reader.</summary>
    public bool HasEnded()
    {
        if (!_reading.TryEnter())
        {
            return false;
        }

        try
        {
            Span<byte> bytes = stackalloc byte[MostReadAhead];
            while (_readAhead.Count < MostReadAhead && socket.Poll(0, SelectMode.SelectRead))
            {
                var count = socket.Receive(bytes);
                if (count == 0)
                {
                    return true;
                }

                _readAhead.AddRange(bytes[..count]);
            }

            return false;
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            return true;
        }
        finally
        {
            _reading.Exit();
        }
    }

    /// <summary>Ends a read or a write that is waiting. Any thread may call it.</summary>
    public void Abort() => Shut(SocketShutdown.Both);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Abort();
            socket.Dispose();
            _thread.Stop();
        }

        base.Dispose(disposing);
    }

    private void Shut(SocketShutdown how)
    {
        try
        {
            socket.Shutdown(how);
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            // It has closed already.
        }
    }
}
