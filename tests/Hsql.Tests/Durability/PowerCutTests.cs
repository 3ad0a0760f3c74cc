using Hsql.Ado;
using Hsql.Tests.Durability.Simulation;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Hsql.Tests.Durability;

public sealed class PowerCutTests(ITestOutputHelper output)
{
    private const int Steps = 60;

    [Fact]
    public void Power_cut_at_any_step_leaves_every_acknowledged_commit_and_no_part_of_another()
    {
        var (total, seeds, evictions, edits, conflicts) = (0, 0, 0, 0, 0);
        Parallel.For(0, Environment.ProcessorCount, _ =>
        {
            while (Volatile.Read(ref total) < Effort.Cuts)
            {
                var cuts = new PowerCuts(Interlocked.Increment(ref seeds));
                cuts.CutEverywhere(new(), Steps);
                Interlocked.Add(ref total, cuts.Count);
                Interlocked.Add(ref evictions, cuts.Evictions);
                Interlocked.Add(ref edits, cuts.Edits.All);
                Interlocked.Add(ref conflicts, cuts.Edits.InConflict);
            }
        });

        output.WriteLine($"{total} cuts in {seeds} workloads, with {evictions} evictions, {edits} edits and {conflicts} conflicts");
        Assert.InRange(conflicts, 10, edits - 10);
        Assert.InRange(evictions, 10, int.MaxValue);
        Assert.InRange(total / seeds, 4 * Steps, int.MaxValue);
    }

    [Theory]
    [InlineData(".log")]
    [InlineData(".log.new")]
    [InlineData(".script.new")]
    [InlineData(".properties.new")]
    [InlineData(".data")]
    [InlineData(".text-next.new")]
    [InlineData(".backup.hsql-new")]
    [InlineData("/simulated")]
    public void Leaving_out_one_kind_of_sync_is_noticed(string suffix)
    {
        var failure = Assert.Throws<XunitException>(() =>
        {
            for (var seed = 1; seed <= 5; seed++)
            {
                new PowerCuts(seed).CutEverywhere(new() { IgnoresSync = IsLeftOut }, Steps);
            }
        });

        Assert.Contains(", cut ", failure.Message, StringComparison.Ordinal);

        bool IsLeftOut(DiskStep step, string path) =>
            step is DiskStep.Sync or DiskStep.SyncDirectory && path.Replace('\\', '/').EndsWith(suffix, StringComparison.Ordinal);
    }

    [Fact]
    public void Restore_that_is_cut_leaves_no_part_of_the_database_and_can_be_repeated()
    {
        var (original, random) = (new SimulatedDisk(), new Random(1));
        using var workload = new Workload(original, seed: 1);
        workload.Steps(30);
        workload.BackUp();
        var (whole, disk) = (workload.Committed.Describe(), new SimulatedDisk());
        disk[SimulatedDatabase.Backup] = original[SimulatedDatabase.Backup];
        List<SimulatedDisk> survivors = [];
        disk.BeforeStep = (step, _) => survivors.AddRange(step == DiskStep.Read ? [] : [disk.AfterPowerCut(random)]);
        using var restored = new SimulatedDatabase(disk);
        restored.Restore();
        disk.BeforeStep = null;

        Assert.Equal(whole, Open(disk.AfterPowerCut(random), restores: false));
        foreach (var survivor in survivors)
        {
            var found = Open(survivor.Copy(), restores: false);
            Assert.Contains(found, new[] { null, Model.Empty.Describe(), whole });
            Assert.Equal(whole, found == whole ? found : Open(survivor, restores: true));
        }

        static string? Open(SimulatedDisk disk, bool restores)
        {
            using var database = new SimulatedDatabase(disk);
            if (restores)
            {
                database.Restore();
            }

            HsqlConnection? connection = null;
            return Record.Exception(() => connection = database.Connect()) is HsqlException ? null : Contents.Of(connection!);
        }
    }

    [Theory]
    [InlineData("MEMORY", "ID")]
    [InlineData("MEMORY", "N")]
    [InlineData("CACHED", "ID")]
    [InlineData("CACHED", "NOTE")]
    [InlineData("TEXT", "ID")]
    [InlineData("TEXT", "NOTE")]
    public void Queries_that_check_the_indexes_use_them(string store, string column)
    {
        using var database = new SimulatedDatabase(new());
        var connection = database.Connect();
        connection.Run($"""
            CREATE {store} TABLE t(id INTEGER PRIMARY KEY, n INTEGER, note VARCHAR); CREATE INDEX a ON t(n); CREATE INDEX b ON t(note);
            {(store == "TEXT" ? "SET TABLE t SOURCE \"t.csv\";" : "")}
            INSERT INTO t WITH RECURSIVE n(i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM n WHERE i < 40) SELECT i, i, 'note' FROM n
            """);

        var plan = string.Join('\n', connection.Rows($"EXPLAIN PLAN FOR {Contents.ThroughIndex("t", column)}"));

        Assert.Contains("Seek T", plan, StringComparison.Ordinal);
    }
}
