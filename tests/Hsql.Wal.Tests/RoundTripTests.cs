using FsCheck;
using FsCheck.Xunit;
using Hsql.Storage.Testing;

namespace Hsql.Wal.Tests;

public sealed class RoundTripTests
{
    [Property(MaxTest = 30, Replay = "(3,5)")]
    public void Changes_come_back_exactly_from_the_log_and_both_binary_scripts(DoNotSize<int> seed)
    {
        var changes = new Changes(sink => WriteRandomChanges(sink, new(seed.Item)));
        var expected = new ChangeList([]);
        changes.WriteTo(expected);
        var disk = new SimulatedDisk();
        using (var database = new TestDatabase(disk))
        {
            database.Journal.Append(changes);
        }

        foreach (var format in new[] { ScriptFormat.Binary, ScriptFormat.Compressed })
        {
            using var database = new TestDatabase(disk);
            Assert.Equal(expected.Lines, database.Lines, StringComparer.Ordinal);
            database.Journal.Checkpoint(new(database.Journal.BeginCheckpoint(), changes, format, database.Settings, IsFinal: true));
        }

        Assert.Equal(expected.Lines, TestDatabase.Read(disk), StringComparer.Ordinal);
    }

    [Fact]
    public void Compressed_script_is_smaller()
    {
        var disk = new SimulatedDisk();
        using var database = new TestDatabase(disk);
        database.Commit([.. Enumerable.Repeat(string.Concat(Enumerable.Repeat("the same line again", 1000)), 10)]);

        database.Checkpoint(ScriptFormat.Compressed);

        Assert.InRange(disk[TestDatabase.Script].Length, 1, 5_000);
    }

    private static void WriteRandomChanges(IChangeSink sink, Random random)
    {
        var large = random.Next(150_000);
        sink.Define("CREATE TABLE \"\uDC00\"(A INT)", "PUBLIC", 7);
        sink.Insert(1, 0, [SqlValue.From(new string('é', large)), SqlValue.From(new string('語', large))]);
        sink.Insert(1, 1, [SqlValue.From(random.GetItems<byte>([1, 2, 3], large))]);
        for (var left = random.Next(500); left > 0; left--)
        {
            SqlValue[] row = [.. RandomValues.Types.Select(type => random.NextValueOrNull(type.Kind))];
            sink.Insert(random.Next(), random.NextInt64(), row);
            sink.Update(random.Next(), random.NextInt64(), [3, 200], row.AsSpan(random.Next(10), 2));
            sink.Delete(random.Next(), random.NextInt64());
            sink.SetCounter(random.Next(), random.NextValue(SqlKind.BigInt).Bits);
        }
    }
}
