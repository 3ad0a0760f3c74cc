using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Scripts;

/// <summary>Runs every script of this folder. <see cref="SqlScript"/> gives the format.</summary>
public sealed class ScriptTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Scripts");
    private static readonly string[] Stores = ["memory", "cached", "text"];

    public static TheoryData<string> Names => [.. Directory.GetFiles(Folder, "*.sql").Select(path => Path.GetFileName(path)).Order()];

    public static TheoryData<string> QueryNames =>
    [
        "returning.sql",
        .. Directory.GetFiles(Folder, "query-*.sql").Select(path => Path.GetFileName(path)).Except(["query-plans.sql"]).Order(),
    ];

    public static TheoryData<string, string> NamesAndStores
    {
        get
        {
            TheoryData<string, string> cases = [];
            foreach (var name in Names)
            {
                Array.ForEach(Stores, store => cases.Add(name, store));
            }

            return cases;
        }
    }

    public static TheoryData<string, string, string> NamesStoresAndShutdowns
    {
        get
        {
            TheoryData<string, string, string> cases = [];
            foreach (var name in Names)
            {
                foreach (var shutdown in new[] { "SHUTDOWN", "SHUTDOWN IMMEDIATELY", "SHUTDOWN SCRIPT" })
                {
                    cases.Add(name, "memory", shutdown);
                    cases.Add(name, "cached", shutdown);
                    cases.Add(name, "text", shutdown);
                }

                cases.Add(name, "cached", "SHUTDOWN COMPACT");
                cases.Add(name, "text", "SHUTDOWN COMPACT");
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Script_gives_its_results_in_memory(string name)
    {
        using var database = TestDatabase.InMemory();
        Load(name).Run(database.Connect());
    }

    [Theory]
    [MemberData(nameof(QueryNames))]
    public void Script_gives_its_results_when_it_spills(string name)
    {
        using var database = TestDatabase.InMemory(SpillWatch.NoMemory);
        var connection = database.Connect();
        using var watch = new SpillWatch(connection);
        Load(name).Run(connection, ordersEveryResult: false);
        watch.AssertSpilledAndReleased();
    }

    [Theory]
    [MemberData(nameof(NamesStoresAndShutdowns))]
    public void Script_leaves_a_database_that_reopens_the_same(string name, string store, string shutdown)
    {
        using var database = TestDatabase.On(store);
        using (var connection = database.Connect())
        {
            Load(name).Run(connection);
        }

        var before = DatabaseDump.Of(database.Connect());
        database.Connect().Run(shutdown);
        Assert.Equal(before, DatabaseDump.Of(database.Connect()));
    }

    [Theory]
    [MemberData(nameof(NamesAndStores))]
    public void Script_leaves_a_database_that_SCRIPT_makes_again(string name, string store)
    {
        using var original = TestDatabase.On(store);
        using var copy = store == "memory" ? TestDatabase.InMemory() : TestDatabase.On("memory");
        using (var connection = original.Connect())
        {
            Load(name).Run(connection);
        }

        original.Connect().Run($"SCRIPT '{original.PathOf(".sql")}'");
        copy.Connect().Run(File.ReadAllText(original.PathOf(".sql")));
        Assert.Equal(DatabaseDump.Of(original.Connect()), DatabaseDump.Of(copy.Connect()));
    }

    [Theory]
    [MemberData(nameof(NamesAndStores))]
    public void Script_leaves_a_database_that_restore_and_salvage_copy_whole(string name, string store)
    {
        using var original = TestDatabase.On(store);
        using (var connection = original.Connect())
        {
            Load(name).Run(connection);
        }

        var expected = DatabaseDump.Of(original.Connect());
        original.Connect().Run("BACKUP DATABASE; SHUTDOWN IMMEDIATELY");
        List<string> findings = [];
        using (var source = HsqlDataSource.Create(original.ConnectionString))
        {
            source.Check(findings.Add);
        }

        AssertCopies(target => target.Restore(original.PathOf(".backup")));

        // That script leaves orphans on purpose, for whose sake a salvage gives up their key.
        Assert.Equal(name == "foreign-keys.sql", findings.Count > 0);
        if (findings.Count == 0)
        {
            AssertCopies(target => target.Salvage(original.PathOf(""), findings.Add));
            Assert.Empty(findings);
        }

        void AssertCopies(Action<HsqlDataSource> fill)
        {
            using var copy = TestDatabase.InFiles();
            using (var target = HsqlDataSource.Create(copy.ConnectionString))
            {
                fill(target);
            }

            Assert.Equal(expected, DatabaseDump.Of(copy.Connect()));
        }
    }

    // Each statement is followed by a checkpoint or not at random, so that the log's DDL is replayed on every sort of loaded catalog.
    [Theory]
    [MemberData(nameof(Names))]
    public void Script_recovers_from_any_checkpoint(string name)
    {
        for (var seed = 0; seed < 2 * Stores.Length; seed++)
        {
            var random = new Random(seed);
            using var database = TestDatabase.On(Stores[seed / 2], $"hsqldb.script_format={(seed % 2 == 0 ? "text" : "binary")}");
            var admin = database.Connect();
            using (var connection = database.Connect())
            {
                Load(name).Run(connection, afterEach: () => admin.Run(random.Next(25) == 0 ? "CHECKPOINT" : ";"));
            }

            var before = DatabaseDump.Of(admin);
            admin.Run("SHUTDOWN IMMEDIATELY");
            Assert.Equal(before, DatabaseDump.Of(database.Connect()));
        }
    }

    internal static SqlScript Load(string name) => new(name, File.ReadAllLines(Path.Combine(Folder, name)));
}
