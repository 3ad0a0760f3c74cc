using System.Data.Common;
using System.Globalization;
using Hsql.Ado;
using Npgsql;

namespace Hsql.Storage.Postgres.Tests;

/// <summary>The tests share one server and take turns, since some of them stop it.</summary>
[CollectionDefinition(nameof(PostgresServer))]
public sealed class SharedServer : ICollectionFixture<PostgresServer>;

/// <summary>A test with an empty database on the server and a folder of its own.</summary>
[Collection(nameof(PostgresServer))]
public abstract class PostgresTest(PostgresServer server) : IDisposable
{
    private readonly Stack<IDisposable> _opened = [];

    protected PostgresServer Server => server;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("hsql-test-").FullName;

    protected string InFiles => $"file:{Folder}/db";

    protected string RemoteDatabase => field ??= server.CreateDatabase();

    /// <summary>An engine in memory.</summary>
    protected HsqlDataSource Engine => field ??= Compose();

    /// <summary>A connection to <see cref="Engine"/>.</summary>
    protected DbConnection Db => field ??= Connect(Engine);

    public void Dispose()
    {
        CloseAll();
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected HsqlDataSource Compose(string source = "mem:test", Action<HsqlBuilder>? add = null)
    {
        var builder = new HsqlDataSourceBuilder($"Data Source={source}");
        builder.Composition.AddPostgresStore(RemoteDatabase);
        add?.Invoke(builder.Composition);
        return Keep(builder.Build());
    }

    protected DbConnection Connect(HsqlDataSource engine) => Keep(engine.OpenConnection());

    protected DbConnection Open(string source = "mem:test", Action<HsqlBuilder>? add = null) => Connect(Compose(source, add));

    protected void CloseAll()
    {
        while (_opened.TryPop(out var opened))
        {
            opened.Dispose();
        }
    }

    /// <summary>Runs SQL on the server as another program would, and gives the rows as its text.</summary>
    protected List<string> Remote(string sql)
    {
        using var connection = new NpgsqlConnection($"{RemoteDatabase};Pooling=false;Timezone=UTC");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection) { AllResultTypesAreUnknown = true };
        using var reader = command.ExecuteReader();
        return reader.RemainingRows();
    }

    protected List<string> RemoteTables() => Remote("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1");

    protected void AwaitRemoteWaiter() => Assert.True(SpinWait.SpinUntil(
        () => int.Parse(Remote("SELECT count(*) FROM pg_locks WHERE NOT granted")[0], CultureInfo.InvariantCulture) > 0,
        TimeSpan.FromMinutes(1)));

    protected T Keep<T>(T disposable)
        where T : IDisposable
    {
        _opened.Push(disposable);
        return disposable;
    }
}
