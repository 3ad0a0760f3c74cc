using System.Globalization;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Hsql.Remote.Protocol;

namespace Hsql.Tests.Serving.Hosting;

/// <summary>A client that sends exactly the bytes it is given, in a POST where the server speaks HTTP.</summary>
internal sealed class WireClient(Socket socket, Stream stream, bool isHttp) : IDisposable
{
    public long Key { get; set; }

    public string Path { get; set; } = "/";

    /// <summary>More lines for each POST.</summary>
    public string Headers { get; set; } = "";

    public static async Task<WireClient> Dial(IPEndPoint server, bool isHttp, bool isSecure = false, string from = "127.0.0.1")
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        socket.Bind(new IPEndPoint(IPAddress.Parse(from), 0));
        await socket.ConnectAsync(server);
        Stream stream = new NetworkStream(socket, ownsSocket: true);
        if (isSecure)
        {
            var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust };
            policy.RevocationMode = X509RevocationMode.NoCheck;
            policy.CustomTrustStore.Add(CertificateChain.Root);
            var secure = new SslStream(stream);
            await secure.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions { TargetHost = "127.0.0.1", CertificateChainPolicy = policy });
            stream = secure;
        }

        return new(socket, stream, isHttp);
    }

    /// <summary>Writes numbers and texts by their types.</summary>
    public byte[] Message(MessageKind kind, params object[] fields)
    {
        var writer = new MessageWriter();
        writer.Begin(kind, Key);
        foreach (var field in fields)
        {
            Action write = field switch
            {
                string text => () => writer.Text(text),
                bool flag => () => writer.Flag(flag),
                short small => () => writer.Int16(small),
                long large => () => writer.Int64(large),
                SqlValue value => () => writer.WriteValue(value),
                _ => () => writer.Int32((int)field),
            };
            write();
        }

        writer.End(0);
        return writer.Written.ToArray();
    }

    public byte[] Statement(string sql) => Message(MessageKind.Run, 0, 0, sql);

    /// <summary>Returns the error, if any.</summary>
    public async Task<string?> LogIn(string user = "SA", string password = "", bool isNative = false)
    {
        await Send(Message(MessageKind.Connect, user, password, "db", isNative ? Wire.Extension : 0));
        var reply = await Receive();
        Key = reply!.Key;
        return ErrorOf(reply);
    }

    /// <inheritdoc cref="LogIn"/>
    public Task<string?> Run(string sql) => Ask(Statement(sql));

    /// <inheritdoc cref="LogIn"/>
    public async Task<string?> Ask(byte[] message)
    {
        await Send(message);
        return ErrorOf(await Receive() ?? throw new EndOfStreamException());
    }

    /// <summary>Sends a message, but for its last bytes.</summary>
    public async Task Send(byte[] message, int withheld = 0)
    {
        var head = isHttp ? $"POST {Path} HTTP/1.1\r\nHost: 127.0.0.1\r\n{Headers}Content-Length: {message.Length}\r\n\r\n" : "";
        await stream.WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head), .. message[..^withheld]]);
    }

    /// <summary>Null if the server hangs up or sends no message.</summary>
    public async Task<MessageReader?> Receive()
    {
        using var patience = new CancellationTokenSource(ServerRig.Patience);
        try
        {
            var (head, one) = (new StringBuilder(), new byte[1]);
            while (isHttp && head is not [.., '\r', '\n', '\r', '\n'])
            {
                await stream.ReadExactlyAsync(one, patience.Token);
                head.Append((char)one[0]);
            }

            if (isHttp && int.Parse(head.ToString().Split("Content-Length: ")[1].Split('\r')[0], CultureInfo.InvariantCulture) == 0)
            {
                return null;
            }

            var reply = new MessageReader();
            for (reply.Expect(int.MaxValue); !reply.IsComplete;)
            {
                reply.Advance(await stream.ReadAtLeastAsync(reply.GetRoom(), 1, cancellationToken: patience.Token));
            }

            return reply;
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>Ends the connection with a reset, as a crash does.</summary>
    public void Crash() => socket.Close(0);

    public void Dispose() => stream.Dispose();

    private static string? ErrorOf(MessageReader reply) => reply.Kind switch
    {
        MessageKind.Error => reply.ReadError().Message,
        MessageKind.Failed when reply.ReadState().IsOpen => reply.ReadFailure().Message,
        _ => null,
    };
}
