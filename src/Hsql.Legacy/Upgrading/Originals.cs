using System.Buffers.Binary;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Legacy.Upgrading;

/// <summary>HSQLDB's files as they were at opening, and whether HSQLDB is still using them.</summary>
internal sealed class Originals(IFileSystem files, string database, TimeProvider time)
{
    public const string Properties = ".properties";

    // HSQLDB locks by writing the time after "HSQLLOCK" every ten seconds.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(10.5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly FileStamp?[] _stamps = StampsOf(files, database);

    /// <summary>The extensions of all but the properties and the lock. A checkpoint that is cut short leaves some.</summary>
    public static IReadOnlyList<string> Extensions { get; } =
        [".script", ".data", ".backup", ".log", ".script.new", ".data.new", ".data.old", ".backup.new"];

    public string LockFile => database + ".lck";

    public bool HasRecentHeartbeat => ReadHeartbeat() is { } beat && IsRecent(beat);

    /// <summary>After a kill, only ten seconds without a heartbeat show that HSQLDB has gone.</summary>
    public void WaitUntilUnused()
    {
        for (var beat = ReadHeartbeat(); beat is not null && IsRecent(beat.Value);)
        {
            Task.Delay(Pause, time).Wait();
            if (ReadHeartbeat() is { } next && next != beat)
            {
                throw InUse();
            }
        }
    }

    public void ThrowIfChanged()
    {
        if (!_stamps.SequenceEqual(StampsOf(files, database)))
        {
            throw SqlError.DatabaseInUse.With(
                $"Another program has changed the files of '{database}' since they were read. Shut the database down, and open it again.");
        }
    }

    /// <summary>A checkpoint or an upgrade replaces the script, and the other files then belong to the new one.</summary>
    public void ThrowIfScriptChanged()
    {
        if (_stamps[0] != files.GetStamp(database + Extensions[0]))
        {
            throw SqlError.DatabaseInUse.With($"Another program changed the files of '{database}' while they were being read.");
        }
    }

    public HsqlException InUse() => SqlError.DatabaseInUse.With($"The database '{database}' is in use by another process or engine.");

    private static FileStamp?[] StampsOf(IFileSystem files, string database) =>
        [.. Extensions.Append(Properties).Select(extension => files.GetStamp(database + extension))];

    private bool IsRecent(long beat) => Math.Abs((double)time.GetUtcNow().ToUnixTimeMilliseconds() - beat) < Silence.TotalMilliseconds;

    private long? ReadHeartbeat()
    {
        Span<byte> bytes = stackalloc byte[16];
        try
        {
            using var file = files.GetStamp(LockFile) is { Length: > 0 } ? files.Open(LockFile, FileMode.Open, FileAccess.Read) : null;
            return file?.Read(0, bytes) == bytes.Length && bytes.StartsWith("HSQLLOCK"u8)
                ? BinaryPrimitives.ReadInt64BigEndian(bytes[8..])
                : null;
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            // It has just been deleted, or another Hsql holds it, which taking the lock will show.
            return null;
        }
    }
}
