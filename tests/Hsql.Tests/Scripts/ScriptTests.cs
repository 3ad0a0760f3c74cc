using Hsql.Tests.Support;

namespace Hsql.Tests.Scripts;

/// <summary>Runs every script of this folder. <see cref="SqlScript"/> gives the format.</summary>
public sealed class ScriptTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Scripts");

    public static TheoryData<string> Names => [.. Directory.GetFiles(Folder, "*.sql").Select(path => Path.GetFileName(path)).Order()];

    public static TheoryData<string, string> NamesAndShutdowns
    {
        get
        {
            TheoryData<string, string> cases = [];
            foreach (var name in Names)
            {
                cases.Add(name, "SHUTDOWN");
                cases.Add(name, "SHUTDOWN IMMEDIATELY");
                cases.Add(name, "SHUTDOWN SCRIPT");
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
    [MemberData(nameof(NamesAndShutdowns))]
    public void Script_leaves_a_database_that_reopens_the_same(string name, string shutdown)
    {
        using var database = TestDatabase.InFiles("hsqldb.write_delay_millis=1000");
        using (var connection = database.Connect())
        {
            Load(name).Run(connection);
        }

        var before = DatabaseDump.Of(database.Connect());
        database.Connect().Run(shutdown);
        Assert.Equal(before, DatabaseDump.Of(database.Connect()));
    }

    private static SqlScript Load(string name) => new(name, File.ReadAllLines(Path.Combine(Folder, name)));
}
