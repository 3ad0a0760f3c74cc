using Hsql.Ado;
using Hsql.Files;
using Hsql.Wal.Files;
using Hsql.Wal.Records;

namespace Hsql.Wal.Log;

/// <summary>A log that is open for writing, addressed by position.</summary>
internal sealed class LogFile(NamedFile file, FileHeader header) : IDisposable
{
    private const int Step = 64 * 1024;
    private const int MaxReserve = 16 * Step;

    private static readonly byte[] Zeros = new byte[Step];

    private long _length = file.Length;

    public FileHeader Header { get; } = header;

    /// <summary>Starts the file that will replace the log.</summary>
    public static LogFile CreateDraft(DatabaseFiles files, FileHeader header)
    {
        var file = files.CreateDraft(files.Log);
        try
        {
            header.Write(file, FileHeader.LogMagic);
            return new(file, header);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Publish(DatabaseFiles files)
    {
        files.Publish(files.Log);
        file.Path = files.Log;
    }

    public void Write(long position, ReadOnlySpan<byte> records)
    {
        var offset = Header.OffsetOf(position);
        file.Write(offset, records);
        _length = Math.Max(_length, offset + records.Length);
    }

    /// <summary>Fills the file with zeros past a position. A sync of bytes that only overwrite others has no metadata to write.</summary>
    public void Reserve(long position)
    {
        var needed = Header.OffsetOf(position);
        if (needed > _length)
        {
            for (var goal = needed + Math.Min(needed, MaxReserve); _length < goal; _length += Step)
            {
                file.Write(_length, Zeros);
            }
        }
    }

    public void CopyTo(LogFile target, long start, long end)
    {
        var buffer = new byte[Math.Min(end - start, Step)];
        for (var position = start; position < end; position += buffer.Length)
        {
            var part = buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - position));
            if (file.Read(Header.OffsetOf(position), part) < part.Length)
            {
                throw FileFaults.Damaged(file.Path, Header.OffsetOf(position), "it was cut short while it was in use");
            }

            target.Write(position, part);
        }
    }

    /// <summary>Durably drops all that follows a position, so that none of it can reappear behind later records.</summary>
    public void CutAt(long position)
    {
        _length = Header.OffsetOf(position);
        file.Length = _length;
        file.Sync();
    }

    /// <summary>Writes again what a failed sync should have covered, so that a later sync does cover it.</summary>
    /// <remarks>A system may go on showing bytes that it has given up storing. Recovery would then build on a hole.</remarks>
    public void RepeatWrites(long start, long end) => FileErrors.BestEffort(() =>
    {
        CopyTo(this, start, end);
        try
        {
            // Some of the bytes may have been durable, and until this sync a power loss could tear them.
            file.Sync();
        }
        catch (HsqlException)
        {
            CopyTo(this, start, end);
        }
    });

    public void Sync() => file.Sync();

    public void Dispose() => file.Dispose();
}
