using System.Data;
using System.Diagnostics.CodeAnalysis;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>Finds, creates and deletes the database of a connection, which may be open or closed, for the EF Core provider.</summary>
/// <param name="connection">The connection. It is neither opened nor closed, though deleting its database ends its session.</param>
[Experimental("HSQL001")]
public sealed class DatabaseControl(HsqlConnection connection)
{
    private const string StrictSize = "sql.enforce_strict_size";

    private readonly ConnectRequest _request = connection.Request;
    private readonly EngineHost _host = connection.Host;

    /// <summary>Whether it is a server's, which a client can neither create nor delete.</summary>
    public bool IsOnServer => _request.IsOnServer;

    /// <summary>Whether it has no files.</summary>
    public bool IsInMemory => _request is { IsOnServer: false, IsFile: false };

    /// <summary>
    /// An object that stays the same for only as long as the database and its definitions do; null while the database is closed.
    /// That of a server's database changes only by <see cref="NoteEmptied"/>.
    /// </summary>
    public object? Generation => IsOnServer
        ? _host.ServerGenerations.GetOrAdd(_request.Name, static _ => new())
        : _host.Engine.GenerationOf(_request, connection.State == ConnectionState.Open ? connection.Gate.Session : null);

    /// <summary>Whether it is open in this process and has no table, view or sequence, which takes no query to find out.</summary>
    public bool IsKnownToBeEmpty => !IsOnServer && DatabaseEngine.DefinesNothing(Generation);

    /// <summary>Whether the database exists. It creates nothing.</summary>
    /// <param name="logIn">Whether to fail too if a connection would. A server's database can be found in no other way.</param>
    /// <param name="async">Whether to wait without a thread. If false, the returned task is complete.</param>
    /// <param name="cancellation">Stops a login to a server.</param>
    public async ValueTask<bool> Exists(bool logIn, bool async, CancellationToken cancellation)
    {
        if (!IsOnServer && _host.Engine.Exists(_request) is var exists && !(exists && logIn))
        {
            return exists;
        }

        try
        {
            var session = await _host.Connect(IsOnServer ? _request : MustExist(), async, cancellation).ConfigureAwait(false);
            await new SessionGate(session).CloseSession(async).ConfigureAwait(false);
            return true;
        }
        catch (HsqlException failure) when (failure.Error == SqlError.DatabaseNotFound)
        {
            return false;
        }
    }

    /// <summary>Creates a local database if it is missing. It enforces sizes, unless the connection string says otherwise.</summary>
    public void Create() => _host.Engine.Connect(_request.Properties.ContainsKey(StrictSize) ? _request : With(StrictSize)).Dispose();

    /// <summary>Ends the sessions of a local database, and removes it with its files.</summary>
    public void Delete() => _host.Engine.Delete(MustExist());

    /// <summary>Starts a new <see cref="Generation"/> of a server's database.</summary>
    public void NoteEmptied() => _host.ServerGenerations.TryRemove(_request.Name, out _);

    private ConnectRequest MustExist() => With("ifexists");

    private ConnectRequest With(string flag) =>
        _request with { Properties = new Dictionary<string, string>(_request.Properties) { [flag] = "true" } };
}
