using Hsql.Wal.Files;

namespace Hsql.Wal.Resources;

/// <summary>A manifest resource. Its stream reads the assembly's mapped image in place.</summary>
internal sealed class ResourceFile(Stream stream) : ReadOnlyFile
{
    private readonly Lock _positionLock = new();

    protected override long Size => stream.Length;

    public override int Read(long offset, Span<byte> buffer)
    {
        lock (_positionLock)
        {
            stream.Position = Math.Min(offset, Size);
            return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
    }

    public override void Dispose() => stream.Dispose();
}
