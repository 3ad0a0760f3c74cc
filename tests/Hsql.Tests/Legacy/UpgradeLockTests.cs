using System.Buffers.Binary;
using Hsql.Ado;
using Hsql.Tests.Support;
using static Hsql.Tests.Legacy.UpgradeSample;

namespace Hsql.Tests.Legacy;

public sealed class UpgradeLockTests : UpgradeTest
{
    private const string Write = "INSERT INTO m VALUES (-1, 'x')";

    public UpgradeLockTests() => WriteSample();

    [Fact]
    public void Of_two_engines_only_the_first_to_write_may()
    {
        using var second = InOwnEngine();
        using var late = second.OpenConnection();
        With("db", early =>
        {
            early.Run(Write);
            return AssertInUse(late);
        });
        var upgraded = Tree();
        AssertInUse(late);
        Assert.Empty(AddedRows(late));
        late.Run("SHUTDOWN");
        Assert.Equal(upgraded, Tree());
        Assert.Equal(["m -1"], With("db", connection => AddedRows(connection)));
    }

    [Theory]
    [InlineData("db.log")]
    [InlineData("db.script")]
    [InlineData("db.properties")]
    [InlineData("db.data")]
    public void Files_that_changed_since_opening_are_not_replaced(string file)
    {
        using var source = InOwnEngine();
        using var connection = source.OpenConnection();
        File.AppendAllText(PathOf(file), "\n");
        var changed = Tree();
        Assert.Contains("changed", AssertInUse(connection).Message, StringComparison.Ordinal);
        Assert.Empty(AddedRows(connection));
        Assert.Equal(changed, Tree());
    }

    [Fact]
    public void A_running_HSQLDB_keeps_the_write_out()
    {
        var time = new HurriedTime { OnWait = Beat };
        Beat(time.GetUtcNow());
        using var source = InOwnEngine(time);
        using var connection = source.OpenConnection();
        AssertInUse(connection);
        Assert.Empty(AddedRows(connection));
        Assert.Equal(
            ["db.lck", "db.log", "db.properties", "db.script", "rows"],
            Directory.GetFileSystemEntries(PathOf("")).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData(0, 10, 11)]
    [InlineData(60, 0, 0)]
    [InlineData(-3600, 0, 0)]
    public void The_write_waits_only_until_the_heartbeat_is_overdue(int age, int leastWait, int mostWait)
    {
        var time = new HurriedTime();
        var start = time.GetUtcNow();
        Beat(start.AddSeconds(-age));
        using (var source = InOwnEngine(time))
        {
            using var connection = source.OpenConnection();
            Assert.Equal(start, time.GetUtcNow());
            connection.Run(Write);
            Assert.InRange((time.GetUtcNow() - start).TotalSeconds, leastWait, mostWait);
            Assert.Equal(SqlError.DatabaseInUse, Assert.Throws<HsqlException>(() => Run("db", "CALL 1")).Error);
        }

        Assert.False(File.Exists(PathOf("db.lck")));
        Assert.Equal(["m -1"], With("db", connection => AddedRows(connection)));
    }

    private static HsqlException AssertInUse(HsqlConnection connection)
    {
        var failure = Assert.Throws<HsqlException>(() => connection.Run("INSERT INTO m VALUES (-2, 'x')"));
        Assert.Equal(SqlError.DatabaseInUse, failure.Error);
        return failure;
    }

    private void Beat(DateTimeOffset at)
    {
        byte[] bytes = [.. "HSQLLOCK"u8, .. new byte[8]];
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(8), at.ToUnixTimeMilliseconds());
        File.WriteAllBytes(PathOf("db.lck"), bytes);
    }

    // A wait moves the clock on, and ends at once.
    private sealed class HurriedTime : TimeProvider
    {
        private DateTimeOffset _now = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

        public Action<DateTimeOffset>? OnWait { get; init; }

        public override DateTimeOffset GetUtcNow() => _now;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            if (dueTime > TimeSpan.Zero)
            {
                _now += dueTime;
                OnWait?.Invoke(_now);
                callback(state);
            }

            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }
    }
}
