using Hsql.Ado;

namespace Hsql.Tests.Support;

/// <summary>A new database, in memory or in a folder of its own, that is shut down and removed with its connections.</summary>
internal sealed class TestDatabase : IDisposable
{
    private readonly List<HsqlConnection> _connections = [];
    private readonly DirectoryInfo? _folder;

    private TestDatabase(DirectoryInfo? folder, string options)
    {
        _folder = folder;
        ConnectionString = $"Data Source={(folder is null ? $"mem:{Guid.NewGuid():N}" : $"file:{PathOf("")}")};{options}";
    }

    public string ConnectionString { get; }

    public static TestDatabase InMemory(string options = "") => new(null, options);

    public static TestDatabase InFiles(string options = "") => new(Directory.CreateTempSubdirectory("hsql-"), options);

    /// <summary>A file database whose plain CREATE TABLE uses a store, with the smallest page cache and no sync for each commit.</summary>
    public static TestDatabase On(string store, string options = "") => InFiles(
        $"hsqldb.default_table_type={store};hsqldb.cache_scale=8;hsqldb.cache_size_scale=6;hsqldb.write_delay_millis=1000;{options}");

    /// <summary>The path of one of its files, such as ".log".</summary>
    public string PathOf(string extension) => Path.Combine(_folder!.FullName, $"db{extension}");

    public HsqlConnection Connect(string options = "")
    {
        var connection = new HsqlConnection($"{ConnectionString};{options}");
        connection.Open();
        lock (_connections)
        {
            _connections.Add(connection);
        }

        return connection;
    }

    public void Dispose()
    {
        _connections.ForEach(connection => connection.Dispose());
        try
        {
            using var last = new HsqlConnection($"{ConnectionString};ifexists=true");
            last.Open();
            last.Run("SHUTDOWN IMMEDIATELY");
        }
        catch (HsqlException)
        {
            // The test shut it down, or damaged it on purpose.
        }

        _folder?.Delete(recursive: true);
    }
}
