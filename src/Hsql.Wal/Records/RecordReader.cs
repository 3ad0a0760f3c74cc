using Hsql.Wal.Files;

namespace Hsql.Wal.Records;

/// <summary>Reads the records of a file through a window of fixed size.</summary>
/// <remarks>Only a salvage does without the file's header.</remarks>
internal sealed class RecordReader(NamedFile file, FileHeader? fileHeader)
{
    // No log grows this far, so it still tells most other bytes from a record.
    private const long UnknownPosition = 1L << 52;

    private readonly byte[] _window = new byte[Math.Min(file.Length, 8 * RecordHeader.MaxPayload)];
    private long _windowStart;
    private int _windowLength;

    public string Path => file.Path;

    public long Length { get; } = file.Length;

    /// <summary>The header at an offset, whatever the state of its payload.</summary>
    public RecordHeader? HeaderAt(long offset) =>
        RecordHeader.Parse(Bytes(offset, RecordHeader.Size), fileHeader?.Salt, fileHeader?.PositionOf(offset) ?? UnknownPosition);

    /// <summary>Reads a record if it is whole. The payload is valid until the next call.</summary>
    public bool TryRead(long offset, out RecordTraits traits, out ArraySegment<byte> payload)
    {
        var header = HeaderAt(offset);
        traits = header?.Traits ?? RecordTraits.None;
        payload = Bytes(offset + RecordHeader.Size, header?.Length ?? 0);
        return header?.Describes(payload) ?? false;
    }

    /// <summary>The offset of the first whole record with one of some traits in a range, or the range's end.</summary>
    public long Find(RecordTraits wanted, long offset, long end)
    {
        while (offset < end)
        {
            if (!TryRead(offset, out var traits, out var payload))
            {
                offset = NextCandidate(offset);
            }
            else if ((traits & wanted) == 0)
            {
                offset += RecordHeader.Size + payload.Count;
            }
            else
            {
                return offset;
            }
        }

        return end;
    }

    /// <summary>The next offset where a header could be. A header's first four bytes are never all zeros.</summary>
    public long NextCandidate(long offset) => Math.Max(offset + 1, SkipZeros(offset + 1) - (sizeof(int) - 1));

    /// <summary>The offset of the next byte that is not zero, or the file's length.</summary>
    public long SkipZeros(long offset)
    {
        while (Bytes(offset, 4096) is { Count: > 0 } bytes)
        {
            if (bytes.AsSpan().IndexOfAnyExcept((byte)0) is >= 0 and var distance)
            {
                return offset + distance;
            }

            offset += bytes.Count;
        }

        return Length;
    }

    // Fewer than were asked for where the file ends.
    private ArraySegment<byte> Bytes(long offset, int count)
    {
        count = (int)Math.Min(count, Length - offset);
        if (count <= 0)
        {
            return ArraySegment<byte>.Empty;
        }

        if (offset < _windowStart || offset + count > _windowStart + _windowLength)
        {
            _windowLength = file.Read(offset, _window);
            _windowStart = offset;
        }

        return new(_window, (int)(offset - _windowStart), Math.Min(count, _windowLength));
    }
}
