using System.Buffers.Binary;
using System.IO.Hashing;

namespace Hsql.Wal.Tests;

public sealed class DamageTests
{
    private readonly SimulatedDisk _disk = new();

    [Theory]
    [InlineData(ScriptFormat.Binary)]
    [InlineData(ScriptFormat.Compressed)]
    public void Flipped_missing_or_extra_byte_in_a_script_names_file_and_offset(ScriptFormat format)
    {
        using (var database = new TestDatabase(_disk))
        {
            database.Commit("one", new string('x', 300));
            database.Checkpoint(format, isFinal: true);
        }

        var script = _disk[TestDatabase.Script];
        var offsets = Enumerable.Range(0, script.Length).ToList();
        var flipped = offsets.Select(offset => Flip(script, offset));
        foreach (var damaged in flipped.Concat(offsets.Select(end => script[..end])).Append([.. script, 0]))
        {
            _disk[TestDatabase.Script] = damaged;
            Expect.Error(SqlError.DamagedFile, () => TestDatabase.Read(_disk), TestDatabase.Script, "offset");
        }
    }

    [Fact]
    public void Flipped_byte_in_the_log_is_an_error_before_the_tail_and_a_warning_in_it()
    {
        int tail, end;
        using (var database = new TestDatabase(_disk))
        {
            database.Commit("one");
            database.Commit("two");
            tail = UsedLogLength(database);
            database.Commit("three");
            end = UsedLogLength(database);
        }

        var log = _disk[TestDatabase.Log];
        for (var offset = 0; offset < end + 30; offset++)
        {
            _disk[TestDatabase.Log] = Flip(log, offset);
            if (offset < tail)
            {
                Expect.Error(SqlError.DamagedFile, () => TestDatabase.Read(_disk), TestDatabase.Log, "offset");
                Assert.Equal(Flip(log, offset), _disk[TestDatabase.Log]);
                continue;
            }

            using var reopened = new TestDatabase(_disk);
            Assert.Equal(offset < end ? ["one", "two"] : ["one", "two", "three"], reopened.Lines);
            Assert.Contains($"offset {(offset < end ? tail : end)}", Assert.Single(reopened.Warnings), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Commits_behind_a_torn_record_never_come_back()
    {
        int endOfFirst;
        using (var database = new TestDatabase(_disk))
        {
            database.Append("one");
            endOfFirst = UsedLogLength(database);
            database.Append("two");
        }

        _disk[TestDatabase.Log] = Flip(_disk[TestDatabase.Log], endOfFirst - 1);
        using (var database = new TestDatabase(_disk))
        {
            database.Journal.WriteDelay = TimeSpan.FromHours(1);
            database.Commit("new");
        }

        Assert.Equal(["new"], TestDatabase.Read(_disk));
    }

    [Theory]
    [InlineData(TestDatabase.Script)]
    [InlineData(TestDatabase.Log)]
    [InlineData(TestDatabase.Properties)]
    public void Missing_file_is_an_error_and_not_an_empty_database(string path)
    {
        TestDatabase.Read(_disk);
        _disk.Delete(path);

        Assert.Contains(path, Assert.Throws<HsqlException>(() => TestDatabase.Read(_disk)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(TestDatabase.Script)]
    [InlineData(TestDatabase.Log)]
    public void Newer_file_is_refused_untouched(string path)
    {
        TestDatabase.Read(_disk);
        var bytes = _disk[path];
        bytes[8] = 2;
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(44), XxHash3.HashToUInt64(bytes.AsSpan(0, 44)));
        _disk[path] = bytes;
        _disk.BeforeStep = (step, _) => Assert.Equal(DiskStep.Read, step);

        Expect.Error(SqlError.WrongFileVersion, () => TestDatabase.Read(_disk), path, "version 2");
    }

    [Fact]
    public void Script_from_before_the_log_is_refused()
    {
        using (var database = new TestDatabase(_disk))
        {
            var old = _disk[TestDatabase.Script];
            database.Commit("one");
            database.Checkpoint();
            _disk[TestDatabase.Script] = old;
        }

        Expect.Error(SqlError.DamagedFile, () => TestDatabase.Read(_disk), "older than the log");
    }

    private static int UsedLogLength(TestDatabase database) => 52 + (int)database.Journal.LogSize;

    private static byte[] Flip(byte[] bytes, int offset)
    {
        byte[] flipped = [.. bytes];
        flipped[offset] ^= (byte)(1 << (offset % 8));
        return flipped;
    }
}
