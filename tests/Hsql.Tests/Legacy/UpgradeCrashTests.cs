using Hsql.Ado;
using Hsql.Tests.Durability.Simulation;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;
using static Hsql.Tests.Durability.Simulation.SimulatedDatabase;
using static Hsql.Tests.Legacy.UpgradeSample;

namespace Hsql.Tests.Legacy;

public sealed class UpgradeCrashTests
{
    private static readonly Dictionary<string, byte[]> Originals = UpgradeSample.Files();

    [Fact]
    public void A_power_cut_at_any_step_leaves_the_old_database_or_the_new()
    {
        var (disk, random, acknowledged) = (NewDisk(), new Random(1), 0);
        List<(SimulatedDisk Disk, int Acknowledged)> cuts = [];
        using (var database = new SimulatedDatabase(disk))
        {
            var connection = database.Connect();
            disk.BeforeStep = (step, _) => cuts.AddRange(
                Enumerable.Range(0, step == DiskStep.Read ? 0 : Effort.Faults).Select(_ => (disk.AfterPowerCut(random), acknowledged)));
            for (; acknowledged < 2; acknowledged++)
            {
                connection.Run(Commit(-1 - acknowledged));
            }

            disk.BeforeStep = null;
            cuts.Add((disk.AfterPowerCut(random), acknowledged));
        }

        HashSet<string> states = [];
        foreach (var (survivor, commits) in cuts)
        {
            var state = StateOf(survivor);
            states.Add(state);
            List<SimulatedDisk> again = [];
            survivor.BeforeStep = (step, _) => again.AddRange(step == DiskStep.Read ? [] : [survivor.AfterPowerCut(random)]);
            Recover(survivor, commits, commits + 1);
            foreach (var second in state == "upgrading" ? Effort.Sample(again, 2, random) : [])
            {
                Recover(second, commits, commits + 1);
            }
        }

        Assert.Equal(["new", "old", "upgrading"], states.Order());
    }

    [Fact]
    public void A_failure_at_any_step_loses_nothing()
    {
        var (retried, reopened) = (0, 0);
        for (var failing = 1; ; failing++)
        {
            var (disk, steps) = (NewDisk(), 0);
            using (var database = new SimulatedDatabase(disk))
            {
                var connection = database.Connect();
                disk.Fails = (_, _) => ++steps == failing;
                var failure = Record.Exception(() => connection.Run(Commit(-1)));
                disk.Fails = null;
                if (steps < failing)
                {
                    break;
                }

                Assert.True(failure is null or HsqlException, $"Step {failing}: {failure}");
                if (failure?.Message.Contains("changed nothing", StringComparison.Ordinal) == true)
                {
                    AssertUntouched(disk);
                    Assert.Empty(AddedRows(connection));
                    connection.Run(Commit(-1));
                    retried++;
                    failure = null;
                }

                reopened += failure is null ? 0 : 1;
                steps = failure is null ? 1 : 0;
            }

            Recover(disk, steps, 1);
        }

        Assert.True(retried > 20 && reopened > 5, $"{retried} were retried, and {reopened} reopened.");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_full_disk_or_a_read_only_folder_fails_only_the_write(bool isFull)
    {
        var disk = NewDisk();
        disk.IsFull = isFull;
        disk.BeforeStep = (step, path) => _ = isFull || step == DiskStep.Read ? 0 : throw new UnauthorizedAccessException(path);
        using (var database = new SimulatedDatabase(disk))
        {
            var connection = database.Connect();
            Assert.Equal(SqlError.FileFailure, Assert.Throws<HsqlException>(() => connection.Run(Commit(-1))).Error);
            connection.Run("CHECKPOINT");
            AssertUntouched(disk);
            Assert.Empty(AddedRows(connection));
            (disk.IsFull, disk.BeforeStep) = (false, null);
            connection.Run(Commit(-1));
        }

        Recover(disk.AfterPowerCut(new(1)), 1, 1);
    }

    [Fact]
    public void Files_that_are_replaced_while_they_are_read_are_not_mixed()
    {
        var disk = NewDisk();
        disk.BeforeStep = (_, path) =>
        {
            if (path == Name + ".log")
            {
                disk[Name + ".script"] = UpgradeSample.Files(cachedRows: 3)["db.script"];
            }
        };
        using var database = new SimulatedDatabase(disk);
        Assert.Equal(SqlError.DatabaseInUse, Assert.Throws<HsqlException>(database.Connect).Error);
    }

    private static SimulatedDisk NewDisk()
    {
        var disk = new SimulatedDisk();
        Originals.ToList().ForEach(file => disk[Folder + file.Key] = file.Value);
        return disk;
    }

    private static string Commit(int id) =>
        $"START TRANSACTION; {string.Concat("cmt".Select(table => $"INSERT INTO {table} VALUES ({id}, 'x');"))} COMMIT";

    private static string StateOf(SimulatedDisk disk) => disk[Name + ".properties"].AsSpan() switch
    {
        var text when text.SequenceEqual(Originals["db.properties"]) => "old",
        var text => text.IndexOf("modified=upgrading"u8) >= 0 ? "upgrading" : "new",
    };

    private static void AssertOriginalsIn(SimulatedDisk disk, string folder) =>
        Assert.All(Originals, file => Assert.Equal(file.Value, disk[folder + file.Key]));

    private static void AssertUntouched(SimulatedDisk disk)
    {
        Assert.Equal(NewDisk().Paths, disk.Paths);
        AssertOriginalsIn(disk, Folder);
    }

    // Whichever database it is must take a write, and end with the originals in the first folder and no drafts.
    private static void Recover(SimulatedDisk disk, int leastCommits, int mostCommits)
    {
        if (StateOf(disk) == "old")
        {
            AssertOriginalsIn(disk, Folder);
        }

        using var database = new SimulatedDatabase(disk);
        var connection = database.Connect();
        disk.BeforeStep = null;
        var rows = AddedRows(connection);
        Assert.InRange(rows.Count / 3, leastCommits, mostCommits);
        Assert.Equal("cmt".SelectMany(table => Enumerable.Range(1, rows.Count / 3).Select(id => $"{table} -{id}")), rows);
        connection.Run($"{Commit(-9)}; SHUTDOWN");
        AssertOriginalsIn(disk, Name + ".original/");
        Assert.Equal(
            [Name + ".data", Name + ".properties", Name + ".script", Folder + Source],
            disk.Paths.Where(path => !path.StartsWith(Name + ".original/", StringComparison.Ordinal)));
    }
}
