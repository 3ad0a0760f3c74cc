using Hsql.Files;

namespace Hsql.Wal.Tests.Support;

internal enum DiskStep
{
    Read,
    Create,
    Write,
    Resize,
    Sync,
    Move,
    Delete,
    SyncDirectory,
}

/// <summary>One folder in memory, whose operations can fail and whose power can be cut.</summary>
internal sealed class SimulatedDisk(Dictionary<string, SimulatedFile> files) : IFileSystem
{
    private readonly Lock _lock = new();
    private readonly List<(string? Removed, string? Added, SimulatedFile? File)> _unsynced = [];
    private Dictionary<string, SimulatedFile> _durable = new(files);

    public SimulatedDisk()
        : this([])
    {
    }

    /// <summary>Runs before each step, with the file's path. It may throw.</summary>
    public Action<DiskStep, string>? BeforeStep { get; set; }

    /// <summary>Picks syncs that do nothing.</summary>
    public Func<DiskStep, string, bool>? IgnoresSync { get; init; }

    public IEnumerable<string> Paths => files.Keys.Order(StringComparer.Ordinal);

    public byte[] this[string path]
    {
        get => [.. files[path].Contents];
        set => files[path] = _durable[path] = new(value);
    }

    /// <summary>A new disk on which any of the unsynced writes, creations, renames and deletions may be lost.</summary>
    public SimulatedDisk AfterPowerCut(Random random) => Locked(() =>
    {
        var names = new Dictionary<string, SimulatedFile>(_durable);
        foreach (var change in _unsynced.Where(_ => random.Next(2) == 0))
        {
            Apply(names, change);
        }

        return new SimulatedDisk(names.ToDictionary(entry => entry.Key, entry => entry.Value.AfterPowerCut(random)));
    });

    public bool Exists(string path) => Locked(() => files.ContainsKey(path));

    public IFile Open(string path, FileMode mode, FileAccess access)
    {
        if (mode == FileMode.Create)
        {
            Step(DiskStep.Create, path, () => Rename((null, path, new([]))));
        }

        return Locked(() => new Handle(this, path, files.GetValueOrDefault(path) ?? throw new FileNotFoundException(path)));
    }

    public void Move(string path, string newPath) => Step(DiskStep.Move, newPath, () => Rename((path, newPath, files[path])));

    public void Delete(string path) => Step(DiskStep.Delete, path, () => Rename((path, null, null)));

    public void SyncDirectory(string path) => Step(DiskStep.SyncDirectory, path, () =>
    {
        _durable = new(files);
        _unsynced.Clear();
    });

    public IDisposable? TryLock(string path, bool shared) => Stream.Null;

    private static void Apply(Dictionary<string, SimulatedFile> names, (string? Removed, string? Added, SimulatedFile? File) change)
    {
        names.Remove(change.Removed ?? "");
        if (change.Added is not null)
        {
            names[change.Added] = change.File!;
        }
    }

    private void Rename((string? Removed, string? Added, SimulatedFile? File) change)
    {
        Apply(files, change);
        _unsynced.Add(change);
    }

    private void Step(DiskStep step, string path, Action action)
    {
        BeforeStep?.Invoke(step, path);
        lock (_lock)
        {
            if (IgnoresSync?.Invoke(step, path) != true)
            {
                action();
            }
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }

    private sealed class Handle(SimulatedDisk disk, string path, SimulatedFile file) : IFile
    {
        public long Length
        {
            get => file.Contents.Length;
            set => disk.Step(DiskStep.Resize, path, () => file.Change((int)value, null));
        }

        public int Read(long offset, Span<byte> buffer)
        {
            disk.BeforeStep?.Invoke(DiskStep.Read, path);
            var contents = file.Contents;
            var rest = contents.AsSpan((int)Math.Min(offset, contents.Length));
            var count = Math.Min(rest.Length, buffer.Length);
            rest[..count].CopyTo(buffer);
            return count;
        }

        public void Write(long offset, ReadOnlySpan<byte> data)
        {
            var copy = data.ToArray();
            disk.Step(DiskStep.Write, path, () => file.Change((int)offset, copy));
        }

        public void Sync() => disk.Step(DiskStep.Sync, path, file.Sync);

        public void Dispose()
        {
        }
    }
}
