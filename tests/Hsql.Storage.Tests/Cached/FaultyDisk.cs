using Hsql.Files;

namespace Hsql.Storage.Tests.Cached;

/// <summary>Files in memory, whose reads, writes and syncs can be counted and made to fail.</summary>
internal sealed class FaultyDisk : IFileSystem
{
    public Dictionary<string, MemoryStream> Files { get; } = [];

    public MemoryStream Data => Files[OpenStore.DataPath];

    public bool FailsReads { get; set; }

    public bool FailsWrites { get; set; }

    public bool FailsSyncs { get; set; }

    public int Reads { get; private set; }

    public int Writes { get; private set; }

    public void Put(string path, ReadOnlySpan<byte> bytes) => (Files[path] = new()).Write(bytes);

    public bool Exists(string path) => Files.ContainsKey(path);

    public FileStamp? GetStamp(string path) => Files.TryGetValue(path, out var file) ? new FileStamp(file.Length, Writes) : null;

    public IEnumerable<string> List(string folder, string prefix) =>
        [.. Files.Keys.Where(path => path.StartsWith(Path.Combine(folder, prefix), StringComparison.Ordinal))];

    public IFile Open(string path, FileMode mode, FileAccess access) =>
        new OpenFile(this, mode == FileMode.Create ? Files[path] = new() : Files[path]);

    public void Move(string path, string newPath)
    {
        Files[newPath] = Files[path];
        Files.Remove(path);
    }

    public void Delete(string path) => Files.Remove(path);

    public void SyncDirectory(string path) => FailIf(FailsSyncs);

    public IDisposable? TryLock(string path, bool shared) => throw new NotSupportedException("A store takes no lock.");

    private static void FailIf(bool fails)
    {
        if (fails)
        {
            throw new IOException("The disk refuses.");
        }
    }

    private sealed class OpenFile(FaultyDisk disk, MemoryStream bytes) : IFile
    {
        public long Length
        {
            get => bytes.Length;
            set
            {
                lock (bytes)
                {
                    bytes.SetLength(value);
                }
            }
        }

        public int Read(long offset, Span<byte> buffer)
        {
            lock (bytes)
            {
                FailIf(disk.FailsReads);
                disk.Reads++;
                bytes.Position = offset;
                return bytes.Read(buffer);
            }
        }

        public void Write(long offset, ReadOnlySpan<byte> data)
        {
            lock (bytes)
            {
                bytes.Position = offset;
                bytes.Write(disk.FailsWrites ? data[..(data.Length / 2)] : data);
                FailIf(disk.FailsWrites);
                disk.Writes++;
            }
        }

        public void Sync() => FailIf(disk.FailsSyncs);

        public void Dispose()
        {
            // The bytes stay with the disk.
        }
    }
}
