namespace Hsql.Remote.Client;

/// <summary>The idle connections to one server. None has a session, so none can carry an earlier user's state.</summary>
internal sealed class ChannelPool(ServerAddress address) : IDisposable
{
    private const int MostIdle = 100;

    // Less than a server waits for a pooled connection's next login.
    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);

    private readonly Lazy<HttpSender> _http = new(() => new(address), LazyThreadSafetyMode.PublicationOnly);
    private readonly List<(IChannel Channel, long Since)> _idle = [];
    private Timer? _sweeper;
    private bool _isDisposed;

    public ServerAddress Address => address;

    public async ValueTask<IChannel> Open(string path, bool async, CancellationToken cancellation) => address.IsHttp
        ? new HttpChannel(_http.Value, new Uri($"{address}{path}"))
        : await SocketChannel.Open(address, async, cancellation).ConfigureAwait(false);

    public IChannel? TakeIdle()
    {
        lock (_idle)
        {
            if (_idle is not [.., var (channel, _)])
            {
                return null;
            }

            _idle.RemoveAt(_idle.Count - 1);
            return channel;
        }
    }

    public void Return(IChannel channel)
    {
        lock (_idle)
        {
            if (!_isDisposed && !address.IsHttp && _idle.Count < MostIdle)
            {
                _idle.Add((channel, Environment.TickCount64));
                _sweeper ??= new(_ => CloseOlderThan(Lifetime), null, Lifetime, Lifetime / 2);
                return;
            }
        }

        channel.Dispose();
    }

    public void Dispose()
    {
        lock (_idle)
        {
            _isDisposed = true;
        }

        CloseOlderThan(TimeSpan.Zero);
        (_http.IsValueCreated ? _http.Value : null)?.Dispose();
    }

    private void CloseOlderThan(TimeSpan age)
    {
        lock (_idle)
        {
            var old = _idle.FindAll(idle => Environment.TickCount64 - idle.Since >= age.TotalMilliseconds);
            old.ForEach(idle => idle.Channel.Dispose());
            _idle.RemoveRange(0, old.Count);
            if (_idle.Count == 0)
            {
                _sweeper?.Dispose();
                _sweeper = null;
            }
        }
    }
}
