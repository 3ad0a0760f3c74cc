using System.Collections.Concurrent;
using System.Net;
using Hsql.Ado;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <inheritdoc/>
internal sealed class ServerConnector : IServerConnector, IDisposable
{
    private readonly ConcurrentDictionary<ServerAddress, ChannelPool> _pools = new();

    public async ValueTask<ISession> Connect(ConnectRequest request, bool async, CancellationToken cancellation)
    {
        var settings = new RemoteSettings(request);
        var pool = _pools.GetOrAdd(settings.Address, address => new(address));
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(Link.ToMilliseconds(settings.ConnectTimeout));
        try
        {
            return await Reach(pool, settings, async, patience.Token).ConfigureAwait(false);
        }
        catch (Exception e) when (patience.IsCancellationRequested && (e is HsqlException || Link.IsNetworkFailure(e)))
        {
            cancellation.ThrowIfCancellationRequested();
            throw SqlError.ConnectionFailed.With(
                $"The server {pool.Address} did not answer within {settings.ConnectTimeout} s.", new TimeoutException(null, e));
        }
        catch (Exception e) when (Link.IsNetworkFailure(e))
        {
            throw Link.Unreachable(pool.Address, e);
        }
    }

    public void Dispose()
    {
        foreach (var pool in _pools.Values)
        {
            pool.Dispose();
        }
    }

    private static async ValueTask<ISession> Reach(ChannelPool pool, RemoteSettings settings, bool async, CancellationToken cancellation)
    {
        while (settings.Pooling && pool.TakeIdle() is { } idle)
        {
            try
            {
                return await LogIn(new(idle, pool, settings.Path), settings.Alias).ConfigureAwait(false);
            }
            catch (HsqlException failure) when (failure.Error == SqlError.ConnectionFailed && !cancellation.IsCancellationRequested)
            {
                // The server has closed it meanwhile.
            }
        }

        try
        {
            return await LogInAt(settings.Path, settings.Alias).ConfigureAwait(false);
        }
        catch (HsqlException failure) when (settings.Alias.Length > 0
            && failure.InnerException is HttpRequestException { StatusCode: HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed })
        {
            // In http://host/db the last segment may be an application's route, and no alias.
            return await LogInAt($"{settings.Path.TrimEnd('/')}/{Uri.EscapeDataString(settings.Alias)}", "").ConfigureAwait(false);
        }

        async ValueTask<ISession> LogInAt(string path, string alias) =>
            await LogIn(new(await pool.Open(path, async, cancellation).ConfigureAwait(false), pool, path), alias).ConfigureAwait(false);

        async ValueTask<ISession> LogIn(Link link, string alias)
        {
            try
            {
                using var abort = cancellation.Register(link.Dispose);
                var login = link.Begin(MessageKind.Connect);
                login.Text(settings.User);
                login.Text(settings.Password);
                login.Text(alias.ToLowerInvariant());
                login.Int32(Wire.Extension);
                (link.Key, var granted) = await link.Exchange(ReadWelcome, patienceSeconds: 0, async).ConfigureAwait(false);
                link.IsLoggedIn = true;
                RemoteSession session = granted == Wire.Extension
                    ? new NativeSession(link, settings.Pooling)
                    : new ClassicSession(link, settings.Zone);
                if (settings.IsReadOnly)
                {
                    await session.RefuseChanges(async).ConfigureAwait(false);
                }

                // From here on the token cannot close the link, so one that is open stays so.
                abort.Unregister();
                cancellation.ThrowIfCancellationRequested();
                return session;
            }
            catch
            {
                link.Dispose();
                throw;
            }
        }
    }

    private static (long Key, int Granted) ReadWelcome(MessageReader reply) =>
        reply.Kind == MessageKind.Count ? (reply.Key, reply.Int32()) : throw Wire.Malformed("it is no answer to a login");
}
