namespace Hsql.Wal.Tests;

public sealed class CrashTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Power_cut_at_any_step_keeps_acknowledged_commits_and_no_part_of_others(int seed) =>
        Assert.InRange(CutAtEveryStep(new(), seed), 200, int.MaxValue);

    [Theory]
    [InlineData(nameof(DiskStep.Sync), ".log")]
    [InlineData(nameof(DiskStep.Sync), ".log.new")]
    [InlineData(nameof(DiskStep.Sync), ".script.new")]
    [InlineData(nameof(DiskStep.Sync), ".properties.new")]
    [InlineData(nameof(DiskStep.SyncDirectory), "")]
    public void Simulation_notices_a_missing_sync(string ignored, string suffix)
    {
        var disk = new SimulatedDisk
        {
            IgnoresSync = (step, path) => $"{step}" == ignored && path.EndsWith(suffix, StringComparison.Ordinal),
        };

        Assert.True(Record.Exception(() => CutAtEveryStep(disk, seed: 1)) is HsqlException or Xunit.Sdk.XunitException);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Failure_at_any_step_is_a_sql_error_and_loses_nothing(int seed, bool persists)
    {
        for (var (failing, steps) = (1, int.MaxValue); failing <= steps; failing++)
        {
            var disk = new SimulatedDisk();
            var workload = new Workload(disk, seed);
            steps = 0;
            disk.BeforeStep = (_, _) =>
            {
                if (++steps == failing || (persists && steps > failing))
                {
                    throw new IOException("No space left on device");
                }
            };

            if (Record.Exception(workload.Run) is { } error)
            {
                Assert.Contains(TestDatabase.Name, Assert.IsType<HsqlException>(error).Message, StringComparison.Ordinal);
            }

            disk.BeforeStep = null;
            workload.Check(TestDatabase.Read(disk.AfterPowerCut(new(failing))));

            // Without a power cut, what is recovered must from then on outlast one.
            using var reopened = new TestDatabase(disk);
            workload.Check(reopened.Lines);
            reopened.Commit("after");
            Assert.Equal(reopened.Lines, TestDatabase.Read(disk.AfterPowerCut(new(failing))));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Commit_that_is_recovered_after_a_failed_sync_is_really_on_the_disk(bool failsInRecovery)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var disk = new SimulatedDisk(seed);
            using var first = new TestDatabase(disk);
            first.Commit("one");
            first.Commit("two");
            var position = first.Append("unsynced");
            disk.Fails = (step, _) => step == DiskStep.Sync;
            Action sync = failsInRecovery ? () => TestDatabase.Read(disk) : () => first.Journal.WaitUntilDurable(position);
            Assert.Throws<HsqlException>(sync);
            disk.Fails = null;

            using var reopened = new TestDatabase(disk);
            reopened.Commit("after");

            Assert.Equal(reopened.Lines, TestDatabase.Read(disk.AfterPowerCut(new(seed))));
        }
    }

    // Each cut is also followed by one in the recovery from it.
    private static int CutAtEveryStep(SimulatedDisk disk, int seed)
    {
        var workload = new Workload(disk, seed);
        var random = new Random(seed);
        var cuts = 0;
        disk.BeforeStep = (step, _) =>
        {
            if (step != DiskStep.Read)
            {
                var survivor = disk.AfterPowerCut(random);
                survivor.BeforeStep = (recoveryStep, _) =>
                {
                    if (recoveryStep != DiskStep.Read && random.Next(4) == 0)
                    {
                        Check(survivor.AfterPowerCut(random));
                    }
                };
                Check(survivor);
            }
        };
        workload.Run();
        return cuts;

        void Check(SimulatedDisk survivor)
        {
            workload.Check(TestDatabase.Read(survivor));
            cuts++;
        }
    }

    /// <summary>Commits, checkpoints with commits in their midst, shutdowns and reopenings.</summary>
    private sealed class Workload(SimulatedDisk disk, int seed)
    {
        private readonly Random _random = new(seed);
        private readonly List<string> _attempted = [];
        private readonly HashSet<int> _commitEnds = [0];
        private int _acknowledged;

        public void Run()
        {
            for (var session = 0; session < 4; session++)
            {
                using var database = new TestDatabase(disk);
                for (var round = 0; round < 2; round++)
                {
                    Commit(database);
                    database.Settings["round"] = $"{_random.Next(2)}";
                    database.Checkpoint((ScriptFormat)_random.Next(3), meanwhile: () => Commit(database));
                    Commit(database);
                }

                if (session % 2 == 1)
                {
                    database.Checkpoint((ScriptFormat)_random.Next(3), isFinal: true);
                }
            }
        }

        public void Check(List<string> recovered)
        {
            Assert.InRange(recovered.Count, _acknowledged, _attempted.Count);
            Assert.Contains(recovered.Count, _commitEnds);
            Assert.True(_attempted.Take(recovered.Count).SequenceEqual(recovered));
        }

        // A few commits share one sync, and now and then one spans records.
        private void Commit(TestDatabase database)
        {
            var position = 0L;
            for (var left = _random.Next(4); left > 0; left--)
            {
                string[] lines = [$"first {_attempted.Count}", new('x', _random.Next(25) == 0 ? 70_000 : _random.Next(1, 600)), "last"];
                _attempted.AddRange(lines);
                _commitEnds.Add(_attempted.Count);
                position = database.Append(lines);
            }

            database.Journal.WaitUntilDurable(position);
            _acknowledged = _attempted.Count;
        }
    }
}
