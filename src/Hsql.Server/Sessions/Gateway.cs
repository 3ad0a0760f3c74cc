using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using Hsql.Ado;
using Hsql.Remote.Protocol;
using Microsoft.Extensions.Logging;

namespace Hsql.Server.Sessions;

/// <summary>Who is asking.</summary>
/// <param name="Address">Its address, if it came over IP.</param>
/// <param name="IsLocal">Whether it is surely on this machine.</param>
internal readonly record struct Peer(IPAddress? Address, bool IsLocal);

/// <summary>The databases and sessions behind one endpoint, whatever carries its messages.</summary>
internal sealed class Gateway : IAsyncDisposable
{
    /// <summary>The most bytes of a message from a client that has not logged in.</summary>
    public const int MaxLoginSize = 4096;

    private readonly Dictionary<string, ServedDatabase> _databases = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<long, ClientSession> _sessions = new();
    private readonly TaskCompletionSource _shutDown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly LoginQueue _logins;
    private readonly ClassicValues _values;
    private int _admitted;
    private volatile bool _isStopping;

    public Gateway(HsqlEndpointOptions options, ILogger logger)
    {
        (Options, Logger, _values) = (options, logger, new(new(options.TimeZone)));
        try
        {
            foreach (var (alias, source) in options.Databases)
            {
                _databases[alias] = new(alias.ToLowerInvariant(), source, [.. options.ProtectedFiles.Select(Path.GetFullPath)]);
            }
        }
        catch
        {
            _databases.Values.ToList().ForEach(database => database.Dispose());
            throw;
        }

        (_logins, Deadlines) = (new(options.LoginTimeout), new());
    }

    public HsqlEndpointOptions Options { get; }

    public ILogger Logger { get; }

    public Deadlines Deadlines { get; }

    public IReadOnlyCollection<ServedDatabase> Databases => _databases.Values;

    /// <summary>Completes once clients have shut down every database.</summary>
    public Task AllShutDown => _shutDown.Task;

    /// <summary>A key is of use only from the address that it was given to, and a local one not through a proxy.</summary>
    public ClientSession? Find(long key, Peer peer) =>
        _sessions.TryGetValue(key, out var session) && session.Peer == peer ? session : null;

    /// <summary>Answers a message that comes without a session, and returns the session if it was a good login.</summary>
    public async ValueTask<ClientSession?> Greet(MessageReader request, MessageWriter reply, Peer peer, CancellationToken cancellation)
    {
        if (request.Kind == MessageKind.Cancel)
        {
            Find(request.Key, peer)?.Cancel(request.Int32());
            return null;
        }

        if (request.Kind != MessageKind.Connect)
        {
            reply.WriteError(SqlError.ConnectionClosed.With("The session has ended, or was idle for too long. Connect again."));
            return null;
        }

        var (user, password, alias, isNative) = (request.Text(), request.Text(), request.Text(), request.Int32() == Wire.Extension);
        try
        {
            var session = await Admit(alias, user, password, peer, isNative, cancellation).ConfigureAwait(false);
            reply.WriteCount(isNative ? Wire.Extension : 0, session.Key);
            return session;
        }
        catch (HsqlException failure)
        {
            // The message may have a stranger's text, which must not pass for a line of the log.
            Logger.LoginRefused(peer.Address, string.Concat(failure.Message.Select(c => char.IsControl(c) ? ' ' : c)));
            reply.WriteError(failure);
            return null;
        }
    }

    /// <summary>Logs why a client is dropped, and returns what it can still be told.</summary>
    public HsqlException? Explain(Exception failure, Peer peer)
    {
        switch (failure)
        {
            case InvalidDataException:
                Logger.Dropped(peer.Address, failure.Message);
                return SqlError.ConnectionFailed.With(failure.Message);
            case HsqlException untold:
                Logger.Dropped(peer.Address, $"It could not be told of error {untold.SqlState}.");
                return null;
            case OutOfMemoryException:
                Logger.Dropped(peer.Address, "There was no memory for its request or the reply.");
                return null;
            case IOException or OperationCanceledException:
                return null;
            default:
                // The message might quote a value.
                Logger.RequestFailed(peer.Address, failure.GetType(), failure.StackTrace);
                return null;
        }
    }

    public void Forget(ClientSession session)
    {
        if (_sessions.TryRemove(session.Key, out _))
        {
            Interlocked.Decrement(ref _admitted);
        }

        if (!_databases.Values.Any(database => database.IsOpen))
        {
            _shutDown.TrySetResult();
        }
    }

    /// <summary>Stops each running statement, and rolls back each transaction.</summary>
    public Task EndSessions()
    {
        _isStopping = true;
        Interlocked.MemoryBarrier();

        // All stop before any rolls back, or one that waits for a lock would get it and commit.
        var sessions = _sessions.Values.ToList();
        sessions.ForEach(session => session.Abandon());
        return Task.WhenAll(sessions.Select(session => session.DisposeAsync().AsTask()));
    }

    public async ValueTask DisposeAsync()
    {
        await EndSessions().ConfigureAwait(false);
        Deadlines.Dispose();
        _databases.Values.ToList().ForEach(database => database.Dispose());
    }

    private async ValueTask<ClientSession> Admit(
        string alias, string user, string password, Peer peer, bool isNative, CancellationToken cancellation)
    {
        var database = _databases.GetValueOrDefault(alias)
            ?? throw SqlError.DatabaseNotFound.With($"The server has no database with the alias '{alias}'.");
        var login = new Login(_logins, database, user, password, peer.IsLocal || Options.AllowEmptyAdminPassword);
        var local = await login.OpenInTurn(cancellation).ConfigureAwait(false);
        if (Interlocked.Increment(ref _admitted) > Options.MaxConnections)
        {
            Interlocked.Decrement(ref _admitted);
            local.Dispose();
            throw SqlError.LimitExceeded.With($"The server already has its limit of {Options.MaxConnections} connections.");
        }

        // All 64 bits are secret: 1.8's driver returns both its ids as it got them.
        var key = BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));
        Logger.LoggedIn(local.User, database.Alias, peer.Address);
        var session = _sessions[key] = new(this, key, peer, login, local, isNative ? null : _values);
        Interlocked.MemoryBarrier();
        if (_isStopping)
        {
            await session.DisposeAsync().ConfigureAwait(false);
            throw SqlError.ConnectionFailed.With("The server is stopping.");
        }

        return session;
    }
}
