using System.Buffers;
using Hsql.Files;
using Hsql.Storage.Text.Csv;
using Hsql.Storage.Text.Files;

namespace Hsql.Storage.Text.Tables;

/// <summary>The bytes of a table's records: the file as it was loaded, then the tail. The bytes at an offset never change.</summary>
internal sealed class Records(SideFiles side, SourceFile source, CsvOptions options) : IDisposable
{
    // Records that lie further apart are not worth reading together.
    private const int MaxGap = 4096;

    // The cache's slots are allocated at once.
    private const int MaxCacheScale = 18;

    // A reader may still be using the source when the copy takes its place, so both stay open.
    private IFile? _loaded;
    private volatile IFile? _copy;
    private RecordTail _tail = new();
    private CachedRecord?[]? _cache;

    /// <summary>Takes consecutive records, which lie in the bytes that start at an offset.</summary>
    public delegate void RunReader(ReadOnlySpan<byte> bytes, long offset, ReadOnlySpan<Extent> run, int firstIndex);

    public Fingerprint Loaded { get; private set; } = Fingerprint.Absent;

    /// <summary>Whether an edit of the source no longer reaches it.</summary>
    public bool IsDetached { get; private set; }

    public long TailLength => _tail.Length;

    public void Open(IFile? file, Fingerprint contents, bool isCopy) =>
        (_loaded, _copy, Loaded, IsDetached) = (isCopy ? null : file, isCopy ? file : null, contents, isCopy);

    /// <summary>Durably copies the loaded file, so that the changes that the log is about to get always have their rows.</summary>
    public void Detach()
    {
        if (!IsDetached && _loaded is { } file)
        {
            using var pause = side.PauseSweeping();
            _copy = side.WriteCopy(writer => Blocks.Read(file, writer.Write)) == Loaded
                ? SideFiles.Guard("open", side.CopyOf(Loaded), () => side.System.Open(side.CopyOf(Loaded), FileMode.Open, FileAccess.Read))
                : throw source.Changed();
        }

        IsDetached = true;
    }

    public void ThrowIfChanged()
    {
        if (!IsDetached && source.HasChanged)
        {
            throw source.Changed();
        }
    }

    public Extent Append(ReadOnlySpan<byte> record) => _tail.Append(record);

    /// <summary>One record, through the cache.</summary>
    public byte[] Read(Extent record)
    {
        var cache = _cache ??= new CachedRecord?[3 << Math.Min(options.CacheScale, MaxCacheScale)];
        ref var slot = ref cache[(uint)HashCode.Combine(record.Offset) % cache.Length];
        if (slot is { } cached && cached.Offset == record.Offset)
        {
            return cached.Bytes;
        }

        var bytes = new byte[record.Length];
        Read(record.Offset, bytes);
        if (record.Length <= 1 << options.CacheSizeScale)
        {
            slot = new(record.Offset, bytes);
        }

        return bytes;
    }

    /// <summary>Many records in order, with one read for those that lie together.</summary>
    public void Read(ReadOnlySpan<Extent> records, RunReader take)
    {
        for (int first = 0, next = 1; first < records.Length; first = next++)
        {
            var (start, end) = (records[first].Offset, records[first].End);
            for (; next < records.Length && end - start < Blocks.Size && IsNear(records[next], start, end); next++)
            {
                (start, end) = (Math.Min(start, records[next].Offset), Math.Max(end, records[next].End));
            }

            if (next == first + 1)
            {
                take(Read(records[first]), start, records[first..next], first);
                continue;
            }

            var buffer = ArrayPool<byte>.Shared.Rent((int)(end - start));
            var bytes = buffer.AsSpan(0, (int)(end - start));
            Read(start, bytes);
            take(bytes, start, records[first..next], first);
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Starts a tail with only the records of a map, and returns the map of their new places.</summary>
    public RowMap PackTail(RowMap rows)
    {
        var (packed, tail) = (rows.Fork(), new RecordTail());
        try
        {
            foreach (var (rowId, record) in rows.Rows().Where(row => row.Record.Offset >= RecordTail.Start))
            {
                packed[rowId] = tail.Append(Read(record));
            }

            (_tail, tail, _cache) = (tail, _tail, null);
            return packed;
        }
        finally
        {
            tail.Dispose();
        }
    }

    public void Dispose()
    {
        _loaded?.Dispose();
        _copy?.Dispose();
        _tail.Dispose();
    }

    private static bool IsNear(Extent record, long start, long end) => record.Offset - end < MaxGap && start - record.End < MaxGap;

    private void Read(long offset, Span<byte> bytes)
    {
        if (offset >= RecordTail.Start)
        {
            _tail.Read(offset, bytes);
            return;
        }

        var copy = _copy;
        try
        {
            // The check comes second, so that it covers the bytes that were read.
            if ((copy ?? _loaded)!.Read(offset, bytes) < bytes.Length || (copy is null && source.HasChanged))
            {
                throw source.Changed();
            }
        }
        catch (Exception e) when (FileFaults.IsFailure(e))
        {
            throw FileFaults.Failed("read", source.Name, e);
        }
    }

    private sealed record CachedRecord(long Offset, byte[] Bytes);
}
