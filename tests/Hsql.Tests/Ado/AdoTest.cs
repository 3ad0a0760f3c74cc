using System.Data;
using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

/// <summary>Gives each test a memory database of its own with a small table T, and a folder for files.</summary>
/// <remarks>A class of tests has a nested class for each route that it runs on.</remarks>
public abstract class AdoTest : IDisposable
{
    private readonly Lazy<string> _folder = new(() => Directory.CreateTempSubdirectory("hsql-ado-").FullName);
    private readonly LoopbackServer? _server;

    protected AdoTest(Route route = Route.InProcess)
    {
        _server = route == Route.InProcess ? null : new(route);
        Source = HsqlDataSource.Create(_server is null ? NewMemoryDatabase() : $"Data Source={_server.Url}");
        Db = Source.OpenConnection();
        Db.Execute("CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(10)); INSERT INTO t VALUES (1, 'one'), (2, 'two'), (3, NULL)");
    }

    protected HsqlDataSource Source { get; }

    protected HsqlConnection Db { get; }

    protected string Folder => _folder.Value;

    public void Dispose()
    {
        Db.Dispose();
        Source.Dispose();
        _server?.Dispose();
        if (_folder.IsValueCreated)
        {
            Directory.Delete(Folder, recursive: true);
        }

        GC.SuppressFinalize(this);
    }

    protected static string NewMemoryDatabase() => $"Data Source=mem:{Guid.NewGuid():N}";

    protected static HsqlConnection Open(string connectionString)
    {
        var connection = new HsqlConnection(connectionString);
        connection.Open();
        return connection;
    }

    protected static HsqlException Fails(SqlError expected, Action action)
    {
        var error = Assert.Throws<HsqlException>(action);
        Assert.True(expected == error.Error, $"Expected {expected}, but got {error.Error}: {error.Message}");
        return error;
    }

    protected HsqlCommand Command(string sql) => new(sql, Db);

    protected HsqlDataReader Read(string sql, CommandBehavior behavior = CommandBehavior.Default) => Command(sql).ExecuteReader(behavior);

    protected int[] Ids(HsqlConnection? connection = null) => [.. (connection ?? Db).Query<int>("SELECT id FROM t ORDER BY id")];

    /// <summary>Makes a table NUMBERS with N from 0 up to <paramref name="count"/>.</summary>
    protected void CreateNumbers(int count)
    {
        Db.Execute("CREATE TABLE numbers (n INTEGER PRIMARY KEY)");
        Db.Execute($"INSERT INTO numbers VALUES ({string.Join("), (", Enumerable.Range(0, count))})");
    }
}
