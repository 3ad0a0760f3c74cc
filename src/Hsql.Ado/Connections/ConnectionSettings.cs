using System.Collections.Concurrent;
using Hsql.Engine;

namespace Hsql.Ado;

/// <summary>A parsed connection string, shared by every connection that uses it.</summary>
internal sealed class ConnectionSettings
{
    private const int MostCached = 256;

    private static readonly ConcurrentDictionary<string, ConnectionSettings> Cache = new();

    private readonly HsqlConnectionStringBuilder _keys;
    private ConnectRequest? _request;
    private ConnectionSettings? _withoutDatabase;

    private ConnectionSettings(string connectionString)
    {
        _keys = new(connectionString);
        ConnectionString = connectionString;
        DataSource = _keys.DataSource;
        CommandTimeout = _keys.CommandTimeout;
        Enlist = _keys.Enlist;
    }

    public string ConnectionString { get; }

    public string DataSource { get; }

    public string User => _keys.UserID;

    public string Password => _keys.Password;

    public int CommandTimeout { get; }

    public bool Enlist { get; }

    public static ConnectionSettings Parse(string connectionString)
    {
        if (Cache.TryGetValue(connectionString, out var settings))
        {
            return settings;
        }

        if (Cache.Count >= MostCached)
        {
            Cache.Clear();
        }

        return Cache[connectionString] = new(connectionString);
    }

    /// <summary>The keys that are about a connection, for a nameless database. No other connection can open anything with them.</summary>
    public ConnectionSettings WithoutDatabase() => _withoutDatabase ??= new(new HsqlConnectionStringBuilder
    {
        UserID = _keys.UserID,
        Password = _keys.Password,
        CommandTimeout = CommandTimeout,
        Enlist = Enlist,
    }.ConnectionString);

    /// <summary>What to ask the engine for. A relative path is resolved each time, since the current directory can change.</summary>
    public ConnectRequest ToRequest()
    {
        var request = _request ??= CreateRequest();
        var name = request is { IsFile: true, IsResource: false } ? Path.GetFullPath(request.Name) : request.Name;
        return name == request.Name ? request : request with { Name = name };
    }

    private ConnectRequest CreateRequest()
    {
        var properties = _keys.GetDatabaseProperties();
        if (DataSource.Length == 0)
        {
            var found = properties.Count == 0 ? "" : $" It has: {string.Join(", ", properties.Keys)}.";
            throw SqlError.InvalidArgument.With($"The connection string needs a Data Source, such as Data Source=file:shop.{found}");
        }

        var address = DatabaseAddress.Parse(DataSource);
        return new(address.IsFile, address.Name, _keys.UserID, _keys.Password, properties) { IsOnServer = address.IsOnServer };
    }
}
