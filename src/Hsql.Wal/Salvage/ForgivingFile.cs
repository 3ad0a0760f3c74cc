using Hsql.Ado;
using Hsql.Wal.Files;

namespace Hsql.Wal.Salvage;

/// <summary>A read-only file whose unreadable blocks are reported once and read as zeros, so that a bad sector loses only itself.</summary>
internal sealed class ForgivingFile(NamedFile file, Action<string> fault) : ReadOnlyFile
{
    private const int BlockSize = 4096;

    private readonly HashSet<long> _badBlocks = [];

    protected override long Size => file.Length;

    public static NamedFile Open(DatabaseFiles files, string path, Action<string> fault) =>
        new(new ForgivingFile(files.Open(path, FileAccess.Read), fault), path);

    public override int Read(long offset, Span<byte> buffer)
    {
        try
        {
            return file.Read(offset, buffer);
        }
        catch (HsqlException)
        {
            var count = (int)Math.Clamp(Size - offset, 0, buffer.Length);
            for (var done = 0; done < count;)
            {
                var part = Math.Min(count - done, BlockSize - (int)((offset + done) % BlockSize));
                ReadBlock(offset + done, buffer.Slice(done, part));
                done += part;
            }

            return count;
        }
    }

    public override void Dispose() => file.Dispose();

    private void ReadBlock(long offset, Span<byte> buffer)
    {
        try
        {
            file.Read(offset, buffer);
        }
        catch (HsqlException failure)
        {
            buffer.Clear();
            if (_badBlocks.Add(offset / BlockSize))
            {
                fault($"At offset {offset}: {failure.Message}");
            }
        }
    }
}
