using Dapper;
using Hsql.Tests.Ado;

namespace Hsql.Tests.Durability;

public sealed class KilledProcessTests : AdoTest
{
    private const int Writers = 4;
    private const int Parts = 3;

    private string ConnectionString =>
        $"Data Source=file:{Path.Combine(Folder, "db")};shutdown=true;hsqldb.cache_scale=8;hsqldb.cache_size_scale=6";

    [Theory]
    [InlineData(1, "MEMORY", "SET WRITE_DELAY FALSE")]
    [InlineData(2, "MEMORY", "SET WRITE_DELAY 10; SET SCRIPTFORMAT COMPRESSED")]
    [InlineData(3, "CACHED", "SET WRITE_DELAY 20 MILLIS; SET SCRIPTFORMAT TEXT")]
    [InlineData(4, "CACHED", "SET WRITE_DELAY FALSE")]
    [InlineData(5, "TEXT", "SET WRITE_DELAY FALSE")]
    public async Task Killed_writer_leaves_every_acknowledged_commit_and_no_part_of_another(int seed, string store, string settings)
    {
        var random = new Random(seed);
        var acknowledged = new int[Writers];
        CreateTables(store, settings);
        for (var kill = 0; kill < 3; kill++)
        {
            using var writer = new WriterProcess(ConnectionString, Parts);
            await writer.WaitForCommits(random.Next(1, 400));
            Thread.SpinWait(random.Next(100_000));
            await writer.Kill();
            foreach (var (id, number) in writer.Acknowledged)
            {
                acknowledged[id] = number;
            }

            CheckAndCatchUp(acknowledged, shutdown: kill % 3 == 2 ? "SHUTDOWN;" : "SHUTDOWN IMMEDIATELY");
        }
    }

    [Fact]
    public async Task Second_process_is_told_that_the_files_are_in_use_until_the_first_dies()
    {
        CreateTables("CACHED", "SET WRITE_DELAY FALSE");
        using var writer = new WriterProcess(ConnectionString, Parts);
        await writer.WaitForCommits(1);

        Assert.Contains("in use", Fails(SqlError.DatabaseInUse, () => Open(ConnectionString)).Message, StringComparison.Ordinal);
        Fails(SqlError.DatabaseInUse, () => Open(ConnectionString + ";readonly=true"));
        await writer.Kill();

        using var connection = Open(ConnectionString);
        Assert.NotEqual(0, connection.ExecuteScalar<int>("SELECT COUNT(*) FROM entries"));
    }

    private void CreateTables(string store, string settings)
    {
        using var connection = Open(ConnectionString);
        connection.Execute(settings);
        connection.Execute($"""
            CREATE TABLE progress (writer INTEGER PRIMARY KEY, done INTEGER);
            CREATE {store} TABLE entries (writer INTEGER, number INTEGER, part INTEGER, note VARCHAR, PRIMARY KEY (writer, number, part));
            {(store == "TEXT" ? "SET TABLE entries SOURCE \"entries.csv\"" : "")}
            """);
        connection.Execute("INSERT INTO progress VALUES (@writer, 0)", Enumerable.Range(0, Writers).Select(writer => new { writer }));
    }

    // A writer may have made one more commit than it lived to acknowledge.
    private void CheckAndCatchUp(int[] acknowledged, string shutdown)
    {
        using var connection = Open(ConnectionString);
        for (var writer = 0; writer < Writers; writer++)
        {
            var done = connection.ExecuteScalar<int>("SELECT done FROM progress WHERE writer = @writer", new { writer });
            Assert.InRange(done, acknowledged[writer], acknowledged[writer] + 1);
            Assert.Equal(
                from number in Enumerable.Range(1, done)
                from part in Enumerable.Range(0, Parts)
                where part > 0 || number == done
                select (number, part),
                connection.Query<(int, int)>("SELECT number, part FROM entries WHERE writer = @writer ORDER BY 1, 2", new { writer }));
            acknowledged[writer] = done;
        }

        connection.Execute(shutdown);
    }
}
