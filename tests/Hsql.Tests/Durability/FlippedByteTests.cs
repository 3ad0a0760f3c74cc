using Hsql.Ado;
using Hsql.Tests.Durability.Simulation;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;

namespace Hsql.Tests.Durability;

public sealed class FlippedByteTests
{
    private const int HeaderSize = 80;

    [Theory]
    [InlineData(1, ".script", "BINARY", "")]
    [InlineData(2, ".script", "COMPRESSED", "IMMEDIATELY")]
    [InlineData(3, ".log", "BINARY", "IMMEDIATELY")]
    [InlineData(4, ".data", "BINARY", "COMPACT")]
    [InlineData(5, ".data", "TEXT", "IMMEDIATELY")]
    [InlineData(6, ".backup", "BINARY", "")]
    public void Flipped_byte_gives_an_error_with_file_and_offset_or_the_right_data(int seed, string suffix, string format, string shutdown)
    {
        var (original, path, random) = (new SimulatedDisk(), SimulatedDatabase.Name + suffix, new Random(seed));
        var history = Fill(original, seed, format, shutdown).ConvertAll(state => state.Describe());
        var noticed = 0;
        foreach (var offset in Offsets(original[path], random))
        {
            var (disk, bytes) = (original.Copy(), original[path]);
            bytes[offset] ^= (byte)(random.Next(2) == 0 ? 1 << random.Next(8) : random.Next(1, 256));
            disk[path] = bytes;
            using var database = new SimulatedDatabase(disk);
            try
            {
                var found = suffix == ".backup" ? SimulatedDatabase.ContentsOf(bytes) : Contents.Of(database.Connect());

                // Each commit is synced, so the next one vouches for it and the tail is only the last.
                var isTailCut = suffix == ".log" && database.Warnings.Exists(warning => NamesPlace(warning, path));
                Assert.True(found == history[^1] || (isTailCut && found == history[^2]), $"Offset {offset} gives wrong data:\n{found}");
            }
            catch (HsqlException failure)
            {
                Assert.True(NamesPlace(failure.Message, path), $"Offset {offset} gives {failure}");
                noticed++;
            }
        }

        Assert.InRange(noticed, 20, int.MaxValue);
    }

    [Fact]
    public void Flipped_byte_in_the_copy_of_a_source_loses_nothing_while_the_source_is_intact()
    {
        var (original, random) = (new SimulatedDisk(), new Random(7));
        using (var database = new SimulatedDatabase(original))
        {
            database.Connect().Run("""
                CREATE TEXT TABLE t(id INTEGER PRIMARY KEY, note VARCHAR); SET TABLE t SOURCE "t.csv";
                INSERT INTO t VALUES (1, 'one'), (2, 'two'); CHECKPOINT; DELETE FROM t WHERE id = 1; INSERT INTO t VALUES (3, 'three')
                """);
        }

        var path = Assert.Single(SourceFiles.SideFiles(original));
        for (var offset = 0; offset < original[path].Length; offset++)
        {
            var (disk, bytes) = (original.Copy(), original[path]);
            bytes[offset] ^= (byte)random.Next(1, 256);
            disk[path] = bytes;
            using var database = new SimulatedDatabase(disk);
            Assert.Equal(["2 | two", "3 | three"], database.Connect().Rows("SELECT * FROM t ORDER BY id"));
        }
    }

    private static bool NamesPlace(string message, string path) =>
        message.Contains(path, StringComparison.Ordinal) && message.Contains("offset ", StringComparison.Ordinal);

    // Zeros are mostly unused space, so they get a smaller sample of their own.
    private static IEnumerable<int> Offsets(byte[] bytes, Random random)
    {
        var isZero = Enumerable.Range(0, bytes.Length).ToLookup(offset => bytes[offset] == 0);
        return Enumerable.Range(0, HeaderSize)
            .Union(isZero[false].TakeLast(20))
            .Union(Effort.Sample(isZero[false], 120, random))
            .Union(Effort.Sample(isZero[true], 30, random));
    }

    private static List<Model> Fill(SimulatedDisk disk, int seed, string format, string shutdown)
    {
        using var workload = new Workload(disk, seed);
        workload.Steps(30);
        workload.SetWriteDelay(false);
        workload.Run($"SET SCRIPTFORMAT {format}; CHECKPOINT");
        for (var commit = 0; commit < 8; commit++)
        {
            workload.Write();
        }

        workload.Commit(Changes.Stamp);
        workload.BackUp();
        workload.Shutdown(shutdown);
        return workload.History;
    }
}
