using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Server.Sessions;

/// <summary>One client's session. Its requests take turns, and it can be cancelled or ended from any thread.</summary>
internal sealed class ClientSession : IAsyncDisposable
{
    private readonly Gateway _gateway;
    private readonly Login _login;
    private readonly ClassicValues? _values;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly Cancellation _cancellation = new();
    private ILocalSession _session;
    private IRequests _requests;

    /// <param name="gateway">Its endpoint.</param>
    /// <param name="key">Its secret name.</param>
    /// <param name="peer">Its client.</param>
    /// <param name="login">What opened the engine's session.</param>
    /// <param name="session">That session.</param>
    /// <param name="values">Null for a client that speaks Hsql's extension.</param>
    public ClientSession(Gateway gateway, long key, Peer peer, Login login, ILocalSession session, ClassicValues? values)
    {
        (_gateway, Key, Peer, _login, _session, _values) = (gateway, key, peer, login, session, values);
        _requests = CreateRequests();
    }

    public long Key { get; }

    public Peer Peer { get; }

    public bool IsNative => _values is null;

    public bool IsOpen => _session.IsOpen;

    public bool HasUncommittedChanges => _session.HasUncommittedChanges;

    /// <summary>Null on a socket. It goes with the session.</summary>
    public HttpPresence? Presence { get; set; }

    /// <exception cref="InvalidDataException">The request is malformed.</exception>
    /// <exception cref="HsqlException">A failure that the client could not be told of, so that it must be dropped.</exception>
    public async ValueTask Answer(MessageReader request, Reply reply)
    {
        _gateway.Logger.Request(request.Kind, Peer.Address);
        await _turn.WaitAsync().ConfigureAwait(false);
        try
        {
            switch (request.Kind)
            {
                case MessageKind.Disconnect:
                    CloseSession();
                    reply.Writer.WriteCount(0);
                    break;
                case MessageKind.Reset when IsOpen:
                    CloseSession();
                    _session = _login.Open();
                    _requests = CreateRequests();
                    reply.Writer.WriteCount(0, Key);
                    break;
                default:
                    await _requests.Answer(request, reply).ConfigureAwait(false);
                    break;
            }
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Stops the request with this number, now or once it arrives.</summary>
    public void Cancel(int sequence) => _cancellation.Cancel(sequence);

    /// <summary>Stops the running request and every later one.</summary>
    public void Abandon() => _cancellation.CancelAll();

    public async ValueTask DisposeAsync()
    {
        Abandon();
        Presence?.Dispose();
        await _turn.WaitAsync().ConfigureAwait(false);
        try
        {
            CloseSession();
        }
        catch (HsqlException failure)
        {
            _gateway.Logger.CloseFailed(Peer.Address, failure);
        }
        finally
        {
            _turn.Release();
            _gateway.Forget(this);
        }
    }

    private IRequests CreateRequests() => _values is null
        ? new NativeRequests(_session, _cancellation)
        : new ClassicRequests(_session, _cancellation, _values, _login.Database.Alias);

    private void CloseSession()
    {
        _requests.Dispose();
        _session.Dispose();
    }
}

/// <summary>The requests of one dialect of the protocol, with the statements and cursors that they leave open.</summary>
internal interface IRequests : IDisposable
{
    ValueTask Answer(MessageReader request, Reply reply);
}
