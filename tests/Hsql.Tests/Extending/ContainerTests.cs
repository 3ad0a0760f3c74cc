using System.Data.Common;
using Hsql.Ado;
using Hsql.Planner;
using Hsql.Planner.Plans;
using Hsql.Storage;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Hsql.Tests.Extending;

public sealed class ContainerTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-");
    private readonly ServiceCollection _services = new();

    private string FileDatabase => $"Data Source={Path.Combine(_folder.FullName, "db")}";

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Container_gives_one_data_source_and_new_connections()
    {
        _services.AddHsql("Data Source=mem:x");
        using var provider = _services.BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });
        using var scope = provider.CreateScope();
        var first = scope.ServiceProvider.GetRequiredService<DbConnection>();
        var second = scope.ServiceProvider.GetRequiredService<HsqlConnection>();
        first.Open();
        second.Open();
        first.Run("CREATE TABLE t (a INT); INSERT INTO t VALUES (7)");

        Assert.Same(provider.GetRequiredService<HsqlDataSource>(), provider.GetRequiredService<DbDataSource>());
        Assert.Equal("7", second.Row("SELECT a FROM t"));
    }

    [Fact]
    public void Two_engines_with_one_database_name_share_nothing()
    {
        _services.AddSingleton(new Limit(1));
        _services.AddHsql("Data Source=mem:x", "a").AddFunction("who", () => "a").AddStore("MINE", MemoryStore).AddRewriteRule<Above>();
        _services.AddHsql("Data Source=mem:x", "b").AddFunction("who", () => "b").AddFunction("only_b", () => 1);
        using var provider = _services.BuildServiceProvider();
        using var a = provider.GetRequiredKeyedService<DbDataSource>("a").OpenConnection();
        using var b = provider.GetRequiredKeyedService<HsqlDataSource>("b").OpenConnection();

        a.Run("CREATE MINE TABLE t (n INT); INSERT INTO t VALUES (1), (2)");
        Assert.Contains("MINE", b.Fails("37000", "CREATE MINE TABLE t (n INT)").Message, StringComparison.Ordinal);
        b.Run("CREATE TABLE t (n INT); INSERT INTO t VALUES (0)");

        Assert.Equal("a | 2", a.Row("SELECT who(), n FROM t"));
        Assert.Equal("b | 0", b.Row("SELECT who(), n FROM t"));
        a.Fails("37000", "CALL only_b()");
        Assert.Null(provider.GetService<DbDataSource>());
    }

    [Fact]
    public void A_file_is_in_use_for_a_second_engine_until_the_container_is_disposed()
    {
        var log = new LogRecorder();
        _services.AddSingleton<ILoggerFactory>(log).AddHsql(FileDatabase);
        using var other = HsqlDataSource.Create(FileDatabase);
        using (var provider = _services.BuildServiceProvider())
        {
            provider.GetRequiredService<DbDataSource>().OpenConnection().Run("CREATE TABLE t (a INT); INSERT INTO t VALUES (3)");
            Assert.Contains("in use", Assert.Throws<HsqlException>(other.OpenConnection).Message, StringComparison.Ordinal);
        }

        using var connection = other.OpenConnection();
        Assert.Equal("3", connection.Row("SELECT a FROM t"));
        Assert.Single(log.Named("ShutDown"));
    }

    [Fact]
    public void A_slim_composition_has_only_what_is_added()
    {
        _services.AddSlimHsql(FileDatabase, "memory").AddMemoryStore();
        _services.AddSlimHsql(FileDatabase, "logged").AddMemoryStore().AddWal();
        using var provider = _services.BuildServiceProvider();
        using var empty = HsqlDataSourceBuilder.CreateSlim("Data Source=mem:x").Build();
        using var bare = empty.OpenConnection();
        using var logged = provider.GetRequiredKeyedService<HsqlDataSource>("logged").OpenConnection();

        var noFiles = Assert.Throws<HsqlException>(provider.GetRequiredKeyedService<HsqlDataSource>("memory").OpenConnection);
        Assert.Contains("AddWal", noFiles.Message, StringComparison.Ordinal);
        Assert.Contains("AddMemoryStore", bare.Fails("37000", "CREATE TABLE t (a INT)").Message, StringComparison.Ordinal);
        Assert.Contains("AddCachedStore", logged.Fails("37000", "CREATE CACHED TABLE t (a INT)").Message, StringComparison.Ordinal);
        Assert.Contains("AddTextStore", logged.Fails("37000", "CREATE TEXT TABLE t (a INT)").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_trigger_gets_its_service_from_the_application()
    {
        _services.AddSingleton<List<int>>(_ => []);
        _services.AddHsql("Data Source=mem:x").AddTrigger<Audit>("audit", (audit, e) => audit.Seen.Add(e.NewRow!.Get<int>("a")));
        using var provider = _services.BuildServiceProvider();
        using var db = provider.GetRequiredService<DbDataSource>().OpenConnection();

        db.Run("CREATE TABLE t (a INT); CREATE TRIGGER x AFTER INSERT ON t FOR EACH ROW QUEUE 0 CALL \"audit\"; INSERT INTO t VALUES (5)");

        Assert.Equal([5], provider.GetRequiredService<List<int>>());
    }

    [Fact]
    public void An_added_file_system_holds_the_files()
    {
        _services.AddHsql(FileDatabase).AddFileSystem(new SimulatedDisk());
        using var provider = _services.BuildServiceProvider();
        var source = provider.GetRequiredService<DbDataSource>();
        source.OpenConnection().Run("CREATE CACHED TABLE t (a INT); INSERT INTO t VALUES (5); SHUTDOWN");

        Assert.Equal("5", source.OpenConnection().Row("SELECT a FROM t"));
        Assert.Empty(_folder.GetFiles());
    }

    private static IStore MemoryStore(IServiceProvider services) =>
        services.GetServices<StoreRegistration>().First(store => store.Name == "MEMORY").Create(services);

    private sealed record Limit(int Value);

    private sealed record Audit(List<int> Seen);

    private sealed class Above(Limit limit) : IRewriteRule
    {
        public PlanNode Rewrite(PlanNode plan, RewriteContext context) =>
            plan.Rewrite(node => node is LogicalScan scan ? scan.Where(context.Bind(scan, $"n > {limit.Value}")) : node);
    }
}
