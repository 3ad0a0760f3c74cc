namespace Hsql.Wal.Tests;

public sealed class CommitTests
{
    private readonly SimulatedDisk _disk = new();
    private readonly List<DiskStep> _steps = [];

    [Fact]
    public void Ordinary_commit_is_one_write_and_one_sync()
    {
        using var database = new TestDatabase(_disk);
        database.Commit("first");
        RecordSteps();

        database.Commit("one", "two");

        Assert.Equal([DiskStep.Write, DiskStep.Sync], _steps);
    }

    [Fact]
    public async Task Waiting_commits_share_one_sync()
    {
        using var database = new TestDatabase(_disk);
        long[] positions = [.. Enumerable.Range(0, 8).Select(i => database.Append($"{i}"))];
        RecordSteps();

        await Task.WhenAll(positions.Select((position, i) => i % 2 == 0
            ? database.Journal.WaitUntilDurableAsync(position).AsTask()
            : Task.Run(() => database.Journal.WaitUntilDurable(position))));

        Assert.Equal([DiskStep.Sync], _steps);
    }

    [Fact]
    public async Task Commit_is_durable_when_it_returns_amid_other_commits_and_checkpoints()
    {
        using var database = new TestDatabase(_disk);
        var writers = Task.WhenAll(Enumerable.Range(0, 4).Select(writer => Task.Run(async () =>
        {
            for (var i = 0; i < 40; i++)
            {
                await database.Journal.WaitUntilDurableAsync(database.Append($"{writer}.{i}"));
                Assert.Contains($"{writer}.{i}", TestDatabase.Read(_disk.AfterPowerCut(new(i))));
            }
        })));

        while (!writers.IsCompleted)
        {
            database.Checkpoint();
        }

        await writers;
        Assert.Equal(database.Lines, TestDatabase.Read(_disk.AfterPowerCut(new(0))));
    }

    [Fact]
    public void Under_a_write_delay_a_commit_is_written_at_once_and_synced_later()
    {
        var time = new ManualTimer();
        using var database = new TestDatabase(_disk, time: time);
        database.Journal.WriteDelay = TimeSpan.FromSeconds(2);
        RecordSteps();

        database.Commit("one");
        database.Commit("two");
        time.Fire(TimeSpan.FromSeconds(2));
        database.Commit("three");
        time.Fire(TimeSpan.FromSeconds(2));

        Assert.Equal([DiskStep.Write, DiskStep.Write, DiskStep.Sync, DiskStep.Write, DiskStep.Sync], _steps);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(200_000)]
    public void Commit_whose_source_throws_is_left_out_and_the_log_goes_on(int length)
    {
        using (var database = new TestDatabase(_disk))
        {
            database.Commit("before");
            Assert.Throws<InvalidOperationException>(() => database.Journal.Append(new Changes(sink =>
            {
                sink.Define(new('x', length), "", 0);
                throw new InvalidOperationException();
            })));
            database.Commit("after");
        }

        Assert.Equal(["before", "after"], TestDatabase.Read(_disk));
    }

    [Theory]
    [InlineData(nameof(DiskStep.Write))]
    [InlineData(nameof(DiskStep.Sync))]
    public void After_a_failure_of_the_log_all_writes_are_refused(string failing)
    {
        using var database = new TestDatabase(_disk);
        Fail(Enum.Parse<DiskStep>(failing));
        Expect.Error(SqlError.FileFailure, () => database.Commit("one"), TestDatabase.Log, "disk is full");
        _disk.BeforeStep = null;

        Expect.Error(SqlError.FileFailure, () => database.Commit("two"), "reopened");
        Expect.Error(SqlError.FileFailure, () => database.Checkpoint(), "reopened");
    }

    [Fact]
    public void Failed_write_does_not_fail_the_commits_before_it()
    {
        using var database = new TestDatabase(_disk);
        var position = database.Append("kept");
        Fail(DiskStep.Write);
        Assert.Throws<HsqlException>(() => database.Append("lost"));

        database.Journal.WaitUntilDurable(position);

        Assert.Equal(["kept"], TestDatabase.Read(_disk.AfterPowerCut(new(1))));
    }

    [Theory]
    [InlineData(".script.new")]
    [InlineData(".log.new")]
    public void Failed_checkpoint_leaves_the_database_usable(string draft)
    {
        using var database = new TestDatabase(_disk);
        database.Commit("one");
        Fail(DiskStep.Write, draft);

        Expect.Error(SqlError.FileFailure, () => database.Checkpoint(), draft);
        database.Commit("two");

        Assert.Equal([TestDatabase.Log, TestDatabase.Properties, TestDatabase.Script], _disk.Paths);
        Assert.Equal(["one", "two"], TestDatabase.Read(_disk.AfterPowerCut(new(1))));
    }

    [Fact]
    public void Checkpoint_keeps_only_later_commits_in_the_log()
    {
        using var database = new TestDatabase(_disk);
        database.Commit(new string('x', 1_000));

        database.Checkpoint(meanwhile: () => database.Commit("later"));

        Assert.InRange(database.Journal.LogSize, 1, 100);
        Assert.InRange(_disk[TestDatabase.Log].Length, 1, 200);
    }

    private void RecordSteps() => _disk.BeforeStep = (step, _) => _steps.Add(step);

    private void Fail(DiskStep failing, string suffix = "") => _disk.BeforeStep = (step, path) =>
    {
        if (step == failing && path.EndsWith(suffix, StringComparison.Ordinal))
        {
            throw new IOException("The disk is full.");
        }
    };

    private sealed class ManualTimer : TimeProvider, ITimer
    {
        private TimerCallback? _callback;
        private TimeSpan? _due;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            _callback = callback;
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            _due = dueTime;
            return true;
        }

        public void Fire(TimeSpan expectedDelay)
        {
            Assert.Equal(expectedDelay, _due);
            _due = null;
            _callback!(null);
        }

        public void Dispose() => _callback = null;

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
