using System.IO.Compression;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Durability.Simulation;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;

namespace Hsql.Tests.Legacy;

public sealed partial class MutationTests
{
    private const string Folder = "/simulated/old/";
    private const int Mutants = 12;

    // The files have a few KB. A loop that does not end meets one of these bounds.
    private const long MostBytes = 64 << 20;
    private const int MostReads = 10_000;

    [SkippableTheory]
    [InlineData("TEXT", "db.script", false)]
    [InlineData("BINARY", "db.script", false)]
    [InlineData("COMPRESSED", "db.script", false)]
    [InlineData("COMPRESSED", "db.script", true)]
    [InlineData("TEXT", "db.data", false)]
    [InlineData("TEXT", "db.properties", false)]
    [InlineData("killed", "db.backup", false)]
    [InlineData("killed", "db.backup", true)]
    [InlineData("killed", "db.log", false)]
    [InlineData("odb", MutationSeeds.Document, false)]
    public void A_damaged_file_gives_a_database_or_an_error_that_says_where(string kind, string file, bool beforeCompression)
    {
        var files = MutationSeeds.Of(kind);
        var (name, sound) = (kind == "odb" ? file : "db", files[file]);
        Assert.Null(Open(files, name));
        var refused = 0;
        List<string> faults = [];
        for (var seed = 0; seed < Mutants * Effort.Faults; seed++)
        {
            var random = new Random(seed);
            files[file] = beforeCompression ? Deflate(Mutations.Apply(Inflate(sound), random)) : Mutations.Apply(sound, random);
            try
            {
                if (Open(files, name) is { } error)
                {
                    refused++;
                    var place = file is "db.properties" or MutationSeeds.Document ? FileName() : FileAndPlace();
                    Assert.True(place.IsMatch(error.Message), error.ToString());
                }

                Salvage(files, name, mustSucceed: file is not ("db.properties" or MutationSeeds.Document));
            }
            catch (Exception failure)
            {
                faults.Add($"Seed {seed}: {failure}");
            }
        }

        Assert.True(faults.Count == 0, $"{faults.Count} failed. {faults.FirstOrDefault()}");
        Assert.True(refused > 0, "No mutation was noticed.");
    }

    /// <summary>Opens files and reads every table, within the bounds and without a write. Returns the refusal, if there is one.</summary>
    internal static HsqlException? Open(Dictionary<string, byte[]> files, string name = "db") => Bounded(files, disk =>
    {
        var listener = disk.BeforeStep;
        disk.BeforeStep = (step, path) => Assert.True(step == DiskStep.Read, $"{step} {path}");
        disk.BeforeStep += listener;
        using var database = new SimulatedDatabase(disk, Folder + name);
        HsqlConnection connection;
        try
        {
            connection = database.Connect();
        }
        catch (HsqlException refusal)
        {
            AssertIntended(refusal);
            return refusal;
        }

        ReadAll(connection);
        return null;
    });

    private static void Salvage(Dictionary<string, byte[]> files, string name, bool mustSucceed) => Bounded(files, disk =>
    {
        using var target = new SimulatedDatabase(disk);
        try
        {
            target.Salvage(Folder + name, _ => { });
        }
        catch (HsqlException refusal) when (!mustSucceed || refusal.Error == SqlError.AccessDenied)
        {
            AssertIntended(refusal);
            return refusal;
        }

        target.Connect().Run("SHUTDOWN");
        ReadAll(target.Connect());
        return null;
    });

    // The engine turns an exception that it did not expect into one of its own.
    private static void AssertIntended(HsqlException error) => Assert.False(
        error.GetBaseException() is NullReferenceException or IndexOutOfRangeException or ArgumentException or InvalidCastException
            or InvalidOperationException or KeyNotFoundException or OutOfMemoryException or Xunit.Sdk.XunitException,
        error.ToString());

    private static HsqlException? Bounded(Dictionary<string, byte[]> files, Func<SimulatedDisk, HsqlException?> work)
    {
        var reads = 0;
        var disk = new SimulatedDisk { BeforeStep = (_, path) => Assert.True(++reads < MostReads, $"{path} is read without end.") };
        files.ToList().ForEach(file => disk[Folder + file.Key] = file.Value);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var outcome = work(disk);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
        return outcome;
    }

    private static void ReadAll(HsqlConnection connection)
    {
        const string Queries = """
            SELECT 'SELECT * FROM "' || REPLACE(table_schem, '"', '""') || '"."' || REPLACE(table_name, '"', '""') || '"'
            FROM information_schema.system_tables WHERE table_type = 'TABLE'
            """;
        connection.Rows(Queries).ForEach(query => connection.Rows(query));
    }

    private static byte[] Inflate(byte[] bytes)
    {
        var plain = new MemoryStream();
        using var zlib = new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress);
        zlib.CopyTo(plain);
        return plain.ToArray();
    }

    internal static byte[] Deflate(byte[] bytes, int times = 1)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            for (var i = 0; i < times; i++)
            {
                zlib.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    [GeneratedRegex(@"/old/db\b|^Access is denied: user")]
    private static partial Regex FileName();

    // Damage to the user's name or password leaves a sound database that SA cannot enter.
    [GeneratedRegex(@"/old/db\.\w+.*(line|offset) \d+|^Access is denied: user")]
    private static partial Regex FileAndPlace();
}
