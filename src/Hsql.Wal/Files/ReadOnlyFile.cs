using Hsql.Files;

namespace Hsql.Wal.Files;

/// <summary>A file that refuses every change.</summary>
internal abstract class ReadOnlyFile : IFile
{
    public long Length
    {
        get => Size;
        set => throw Refusal();
    }

    protected abstract long Size { get; }

    public static IOException Refusal() => new("The files are read-only.");

    public abstract int Read(long offset, Span<byte> buffer);

    public void Write(long offset, ReadOnlySpan<byte> data) => throw Refusal();

    public void Sync() => throw Refusal();

    public abstract void Dispose();
}
