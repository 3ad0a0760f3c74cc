using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace Hsql.Tests.Client;

/// <summary>Stands between clients and a test's <c>hsql://</c> server, and can hold, change or lose the server's replies.</summary>
internal sealed class Relay : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private int _connections;

    public Relay(int serverPort)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = Serve(await _listener.AcceptTcpClientAsync(_stop.Token), serverPort);
            }
        });
    }

    public string ConnectionString => $"Data Source=hsql://{_listener.LocalEndpoint}/db";

    public int Connections => Volatile.Read(ref _connections);

    /// <summary>Takes each reply, and gives what the client gets instead. Null ends the connection.</summary>
    public Func<byte[], Task<byte[]?>> OnReply { get; set; } = Task.FromResult<byte[]?>;

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
    }

    private async Task Serve(TcpClient accepted, int serverPort)
    {
        Interlocked.Increment(ref _connections);
        using var client = accepted;
        using var server = new TcpClient { NoDelay = client.NoDelay = true };
        await server.ConnectAsync(IPAddress.Loopback, serverPort, _stop.Token);
        await Task.WhenAny(client.GetStream().CopyToAsync(server.GetStream(), _stop.Token), PassReplies(server.GetStream(), client));
    }

    private async Task PassReplies(Stream server, TcpClient client)
    {
        while (true)
        {
            var reply = new byte[sizeof(int)];
            await server.ReadExactlyAsync(reply, _stop.Token);
            Array.Resize(ref reply, BinaryPrimitives.ReadInt32BigEndian(reply));
            await server.ReadExactlyAsync(reply.AsMemory(sizeof(int)), _stop.Token);
            if (await OnReply(reply) is not { } passed)
            {
                return;
            }

            await client.GetStream().WriteAsync(passed, _stop.Token);
        }
    }
}
