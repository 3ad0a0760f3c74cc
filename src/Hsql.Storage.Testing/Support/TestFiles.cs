using Hsql.Files;

namespace Hsql.Storage.Testing;

/// <summary>Real files whose writes can be made to fail. No test cuts the power, so syncs are left out for speed.</summary>
internal sealed class TestFiles : IFileSystem
{
    private readonly PhysicalFileSystem _real = new();

    public bool IsFull { get; set; }

    public bool Exists(string path) => _real.Exists(path);

    public FileStamp? GetStamp(string path) => _real.GetStamp(path);

    public IEnumerable<string> List(string folder, string prefix) => _real.List(folder, prefix);

    public IFile Open(string path, FileMode mode, FileAccess access) => new TestFile(this, _real.Open(path, mode, access));

    public void Move(string path, string newPath) => _real.Move(path, newPath);

    public void Delete(string path) => _real.Delete(path);

    public void SyncDirectory(string path)
    {
    }

    public IDisposable? TryLock(string path, bool shared) => _real.TryLock(path, shared);

    private sealed class TestFile(TestFiles owner, IFile real) : IFile
    {
        public long Length { get => real.Length; set => real.Length = value; }

        public int Read(long offset, Span<byte> buffer) => real.Read(offset, buffer);

        public void Write(long offset, ReadOnlySpan<byte> data) =>
            real.Write(offset, owner.IsFull ? throw new IOException("The disk is full.") : data);

        public void Sync()
        {
        }

        public void Dispose() => real.Dispose();
    }
}
