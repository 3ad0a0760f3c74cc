using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Persistence;

/// <summary>The heap is measured here, so no other test may run meanwhile.</summary>
[CollectionDefinition(nameof(SpaceTests), DisableParallelization = true)]
[Collection(nameof(SpaceTests))]
public sealed class SpaceTests(Xunit.Abstractions.ITestOutputHelper output) : IDisposable
{
    private readonly TestDatabase _database = TestDatabase.InFiles("hsqldb.write_delay_millis=1000");

    private long DataSize => new FileInfo(_database.PathOf(".data")) is { Exists: true } file ? file.Length : 0;

    public void Dispose() => _database.Dispose();

    [Theory]
    [InlineData("CACHED", "n = n + 1")]
    [InlineData("CACHED", "id = id + 1000, n = n + 1")]
    [InlineData("MEMORY", "id = id + 1000, n = n + 1")]
    public void Rewriting_rows_levels_off_in_file_size_and_in_memory(string store, string assignments)
    {
        var connection = Fill(store, 1000);
        connection.Run("SET LOGSIZE 1");
        List<(long Files, long Heap)> sizes = [];
        for (var round = 1; round <= 1000; round++)
        {
            connection.Run($"UPDATE t SET {assignments}");
            if (round % 250 == 0)
            {
                sizes.Add((DataSize + new FileInfo(_database.PathOf(".script")).Length, GC.GetTotalMemory(forceFullCollection: true)));
            }
        }

        output.WriteLine(string.Join(", ", sizes));
        Assert.Equal("1000 | 1000", connection.Row("SELECT COUNT(*), MIN(n) FROM t"));
        Assert.InRange(sizes[^1].Files, 0, 1 << 20);
        Assert.InRange(sizes[^1].Heap - sizes[0].Heap, long.MinValue, 1 << 20);
    }

    [Theory]
    [InlineData("CHECKPOINT DEFRAG")]
    [InlineData("SHUTDOWN COMPACT")]
    [InlineData("SET CHECKPOINT DEFRAG 1; CHECKPOINT")]
    public void Compaction_returns_the_space_of_deleted_rows(string compaction)
    {
        var connection = Fill("CACHED", 100_000);
        connection.Run("CHECKPOINT");
        var full = DataSize;
        connection.Run($"DELETE FROM t WHERE MOD(id, 10) > 0; {compaction}");
        output.WriteLine($"{full} bytes became {DataSize}.");
        Assert.InRange(DataSize, 1, full / 5);
        _database.Connect().Run("SHUTDOWN IMMEDIATELY");
        Assert.Equal("10000 | 499950000", _database.Connect().Row("SELECT COUNT(*), SUM(id) FROM t WHERE id >= 0"));
    }

    [Fact]
    public void A_checkpoint_writes_only_what_changed()
    {
        var connection = Fill("CACHED", 100_000);
        connection.Run("SHUTDOWN");
        var before = File.ReadAllBytes(_database.PathOf(".data"));
        _database.Connect().Run("UPDATE t SET n = 1 WHERE id = 500; CHECKPOINT; SHUTDOWN");
        var after = File.ReadAllBytes(_database.PathOf(".data"));
        Assert.InRange(Enumerable.Range(0, after.Length).Count(i => i >= before.Length || before[i] != after[i]), 1, 64 << 10);
        Assert.InRange(new FileInfo(_database.PathOf(".script")).Length, 1, 4 << 10);
    }

    [Fact]
    public void SHUTDOWN_SCRIPT_leaves_the_rows_as_SQL_and_the_next_opening_puts_them_back()
    {
        Fill("CACHED", 1000).Run("CHECKPOINT; SHUTDOWN SCRIPT");
        Assert.False(File.Exists(_database.PathOf(".data")));
        Assert.Contains("VALUES (999, 0, ", File.ReadAllText(_database.PathOf(".script")), StringComparison.Ordinal);
        _database.Connect().Run("SHUTDOWN");
        Assert.InRange(new FileInfo(_database.PathOf(".script")).Length, 1, 4 << 10);
        Assert.Equal("1000", _database.Connect().Row("SELECT COUNT(*) FROM t"));
    }

    private HsqlConnection Fill(string store, int rows)
    {
        var connection = _database.Connect();
        connection.Run($"""
            CREATE {store} TABLE t(id INTEGER PRIMARY KEY, n INTEGER, text VARCHAR(80));
            INSERT INTO t
            WITH RECURSIVE numbers(i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM numbers WHERE i < {rows - 1})
            SELECT i, 0, REPEAT('x', 50) || i FROM numbers
            """);
        return connection;
    }
}
