using System.Net.Sockets;
using System.Security.Authentication;
using Hsql.Ado;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>One session's way to its server. Any failure of the network breaks it for good.</summary>
internal sealed class Link : IDisposable
{
    /// <summary>The longest reply to a login, so that another protocol's greeting is not taken for a length to wait for.</summary>
    public const int MostLoginBytes = 64 << 10;

    private readonly IChannel _channel;
    private readonly Timer _watchdog;
    private volatile HsqlException? _failure;

    public Link(IChannel channel, ChannelPool pool, string path)
    {
        (_channel, Pool, Path) = (channel, pool, path);
        _watchdog = new(_ => Break(SqlError.Cancelled.With(
            $"The server {pool.Address} did not answer in time, so the connection was closed. The statement may still take effect.",
            new TimeoutException())));
    }

    public ChannelPool Pool { get; }

    public string Path { get; }

    public MessageWriter Request { get; } = new();

    public MessageReader Reply { get; } = new();

    /// <summary>What names the session in each message.</summary>
    public long Key { get; set; }

    public bool IsLoggedIn { get; set; }

    public bool IsOpen => _failure is null;

    public static bool IsNetworkFailure(Exception e) => e is IOException or SocketException or HttpRequestException
        or AuthenticationException or InvalidDataException or ObjectDisposedException or OperationCanceledException;

    public static int ToMilliseconds(int seconds) => seconds is > 0 and < int.MaxValue / 1000 ? seconds * 1000 : Timeout.Infinite;

    /// <summary>Starts the next request.</summary>
    public MessageWriter Begin(MessageKind kind)
    {
        if (_failure is not null)
        {
            throw SqlError.ConnectionClosed.With("The connection is closed.", _failure);
        }

        Request.Clear();
        Request.Begin(kind, Key);
        return Request;
    }

    /// <summary>Sends the request, and reads its reply. A failure of 1.8's kind is thrown.</summary>
    /// <param name="read">Takes the reply apart.</param>
    /// <param name="patienceSeconds">How long the server may take; 0 is no limit.</param>
    /// <param name="async">Whether to wait without a thread.</param>
    public async ValueTask<T> Exchange<T>(Func<MessageReader, T> read, int patienceSeconds, bool async)
    {
        try
        {
            Request.End(0);
            _watchdog.Change(ToMilliseconds(patienceSeconds), Timeout.Infinite);
            await _channel.Exchange(Request.Written, Reply, IsLoggedIn ? Array.MaxLength : MostLoginBytes, async).ConfigureAwait(false);
            _watchdog.Change(Timeout.Infinite, Timeout.Infinite);
            return Reply.Kind == MessageKind.Error ? throw Reply.ReadError() : read(Reply);
        }
        catch (Exception e) when (IsNetworkFailure(e))
        {
            Break(IsLoggedIn ? Lost(Pool.Address, e) : Unreachable(Pool.Address, e));
            throw _failure!;
        }
    }

    /// <summary>Sends the request, which has no reply.</summary>
    public void Post()
    {
        try
        {
            Request.End(0);
            _channel.Post(Request.Written);
        }
        catch (Exception e) when (IsNetworkFailure(e))
        {
            Break(Lost(Pool.Address, e));
        }
    }

    public static HsqlException Unreachable(ServerAddress address, Exception cause)
    {
        var root = cause.GetBaseException();
        var answered = root is not (UntrustedServerException or ObjectDisposedException
            or SocketException { SocketErrorCode: not (SocketError.ConnectionReset or SocketError.Shutdown) });
        var hint = answered
            ? " It may be no Hsql or HSQLDB 1.8 server (HSQLDB 2 has another protocol), or need another of hsql, hsqls, http and https."
            : "";
        return SqlError.ConnectionFailed.With($"Cannot connect to {address}: {root.Message.TrimEnd('.')}.{hint}", cause);
    }

    public static HsqlException Abandoned(Exception? cause = null) => SqlError.Cancelled.With(
        "The command was cancelled by closing its connection. The statement may still take effect.", cause);

    /// <summary>Makes the running exchange fail with an error. Any thread may call it.</summary>
    public void Break(HsqlException failure)
    {
        if (End(failure))
        {
            _channel.Dispose();
        }
    }

    /// <summary>Gives the connection to the pool, once the server has ended its session.</summary>
    public void Release()
    {
        if (End(Closed()))
        {
            Pool.Return(_channel);
        }
    }

    public void Dispose() => Break(Closed());

    private static HsqlException Lost(ServerAddress address, Exception cause) =>
        SqlError.ConnectionFailed.With($"The connection to {address} failed: {cause.GetBaseException().Message}", cause);

    private static HsqlException Closed() => SqlError.ConnectionClosed.With("The connection is closed.");

    private bool End(HsqlException failure)
    {
        _watchdog.Dispose();
        return Interlocked.CompareExchange(ref _failure, failure, null) is null;
    }
}
