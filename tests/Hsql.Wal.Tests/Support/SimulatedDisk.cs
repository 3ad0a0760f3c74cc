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
internal sealed class SimulatedDisk(Dictionary<string, SimulatedFile> files, int seed) : IFileSystem
{
    private readonly Lock _lock = new();
    private readonly Random _failures = new(seed);
    private readonly List<(string? Removed, string? Added, SimulatedFile? File)> _unsynced = [];
    private Dictionary<string, SimulatedFile> _durable = new(files);

    public SimulatedDisk(int seed = 0)
        : this([], seed)
    {
    }

    /// <summary>Runs before each step, with the file's path. It may throw.</summary>
    public Action<DiskStep, string>? BeforeStep { get; set; }

    /// <summary>Picks syncs that do nothing.</summary>
    public Func<DiskStep, string, bool>? IgnoresSync { get; init; }

    /// <summary>Picks steps that fail. A failed write leaves some of its bytes, and a failed sync loses some writes for good.</summary>
    public Func<DiskStep, string, bool>? Fails { get; set; }

    /// <summary>Whether creating or extending a file fails. A write still leaves the bytes that fit.</summary>
    public bool IsFull { get; set; }

    /// <summary>The files on which a step has failed.</summary>
    public HashSet<string> FailedPaths { get; } = [];

    public IEnumerable<string> Paths => files.Keys.Order(StringComparer.Ordinal);

    public byte[] this[string path]
    {
        get => files[path].Contents.ToArray();
        set => files[path] = _durable[path] = new(SimulatedBytes.Empty.Write(0, value));
    }

    /// <summary>A new disk on which any of the unsynced writes, creations, renames and deletions may be lost.</summary>
    public SimulatedDisk AfterPowerCut(Random random) => Locked(() =>
    {
        var names = new Dictionary<string, SimulatedFile>(_durable);
        foreach (var change in _unsynced.Where(_ => random.Next(2) == 0))
        {
            Apply(names, change);
        }

        return new SimulatedDisk(names.ToDictionary(entry => entry.Key, entry => entry.Value.AfterPowerCut(random)), seed);
    });

    /// <summary>A new disk with the files as programs see them now.</summary>
    public SimulatedDisk Copy() =>
        Locked(() => new SimulatedDisk(files.ToDictionary(entry => entry.Key, entry => new SimulatedFile(entry.Value.Contents)), seed));

    public bool Exists(string path) => Locked(() => files.ContainsKey(path));

    public FileStamp? GetStamp(string path) => Locked<FileStamp?>(() =>
        files.GetValueOrDefault(path)?.Contents is { } contents ? new(contents.Length, contents.Version) : null);

    public IEnumerable<string> List(string folder, string prefix) =>
        Locked(() => Paths.Where(path => path.StartsWith(Path.Combine(folder, prefix), StringComparison.Ordinal)).ToList());

    public IFile Open(string path, FileMode mode, FileAccess access)
    {
        var existing = Locked(() => files.GetValueOrDefault(path));
        if (existing is null && mode is (FileMode.Create or FileMode.CreateNew or FileMode.OpenOrCreate))
        {
            Step(DiskStep.Create, path, () => Rename((null, path, IsFull ? throw NoSpace(path) : new(SimulatedBytes.Empty))));
        }
        else if (mode == FileMode.CreateNew)
        {
            throw new IOException($"The file '{path}' already exists.");
        }
        else if (existing is not null && mode is (FileMode.Create or FileMode.Truncate))
        {
            Step(DiskStep.Create, path, () => existing.Resize(0));
        }

        return Locked(() => new Handle(this, path, files.GetValueOrDefault(path) ?? throw new FileNotFoundException(path), access));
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

    private void Step(DiskStep step, string path, Action action, Action? failedAction = null)
    {
        BeforeStep?.Invoke(step, path);
        lock (_lock)
        {
            if (Fails?.Invoke(step, path) == true)
            {
                failedAction?.Invoke();
                FailedPaths.Add(path);
                throw new IOException("Input/output error");
            }

            if (IgnoresSync?.Invoke(step, path) != true)
            {
                action();
            }
        }
    }

    private IOException NoSpace(string path)
    {
        FailedPaths.Add(path);
        return new("No space left on device");
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_lock)
        {
            return read();
        }
    }

    // An open file follows a rename.
    private string PathOf(SimulatedFile file, string openedAs) => Locked(() =>
        files.GetValueOrDefault(openedAs) == file ? openedAs : files.FirstOrDefault(entry => entry.Value == file).Key ?? openedAs);

    private sealed class Handle(SimulatedDisk disk, string openedAs, SimulatedFile file, FileAccess access) : IFile
    {
        private volatile bool _isDisposed;

        public long Length
        {
            get => file.Contents.Length;
            set => Step(DiskStep.Resize, () => file.Resize(Fits(value) ? (int)value : throw disk.NoSpace(Path)));
        }

        private string Path => disk.PathOf(file, openedAs);

        public int Read(long offset, Span<byte> buffer)
        {
            var contents = SimulatedBytes.Empty;
            Step(DiskStep.Read, () => contents = file.Contents);
            return contents.Read(offset, buffer);
        }

        public void Write(long offset, ReadOnlySpan<byte> data)
        {
            var copy = data.ToArray();
            Step(DiskStep.Write, WriteWhatFits, () => file.Write((int)offset, copy[..disk._failures.Next(copy.Length + 1)]));

            void WriteWhatFits()
            {
                var fits = Fits(offset + copy.Length);
                file.Write((int)offset, fits ? copy : copy[..(int)Math.Max(0, Length - offset)]);
                if (!fits)
                {
                    throw disk.NoSpace(Path);
                }
            }
        }

        public void Sync() => Step(DiskStep.Sync, file.Sync, () => file.FailSync(disk._failures));

        public void Dispose() => _isDisposed = true;

        private bool Fits(long length) => !disk.IsFull || length <= Length;

        private void Step(DiskStep step, Action action, Action? failedAction = null)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (access == FileAccess.Read && step is (DiskStep.Write or DiskStep.Resize))
            {
                throw new UnauthorizedAccessException($"The file '{Path}' is open for reading only.");
            }

            disk.Step(step, Path, action, failedAction);
        }
    }
}
