using Hsql.Wal.Files;

namespace Hsql.Wal.Records;

/// <summary>Reads the records of a log or a binary script through a window of fixed size.</summary>
internal sealed class RecordReader(NamedFile file, FileHeader fileHeader)
{
    private readonly byte[] _window = new byte[Math.Min(file.Length, 8 * RecordHeader.MaxPayload)];
    private long _windowStart;
    private int _windowLength;

    public string Path => file.Path;

    public long Length { get; } = file.Length;

    /// <summary>The header at an offset, whatever the state of its payload.</summary>
    public RecordHeader? HeaderAt(long offset) =>
        RecordHeader.Parse(Bytes(offset, RecordHeader.Size), fileHeader.Salt, fileHeader.PositionOf(offset));

    /// <summary>Reads a record if it is whole. The payload is valid until the next call.</summary>
    public bool TryRead(long offset, out RecordTraits traits, out ArraySegment<byte> payload)
    {
        var header = HeaderAt(offset);
        traits = header?.Traits ?? RecordTraits.None;
        payload = Bytes(offset + RecordHeader.Size, header?.Length ?? 0);
        return header?.Describes(payload) ?? false;
    }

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
