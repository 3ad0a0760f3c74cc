using Hsql.Wal.Files;
using K4os.Compression.LZ4;

namespace Hsql.Wal.Records;

/// <summary>Writes a script or a backup: a header, then records one after another.</summary>
internal sealed class RecordAppender
{
    private readonly NamedFile _file;
    private readonly FileHeader _header;
    private readonly byte[]? _packed;
    private long _offset = FileHeader.Size;

    public RecordAppender(NamedFile file, ReadOnlySpan<byte> magic, Stamp stamp, bool compress)
    {
        _file = file;
        _packed = compress ? new byte[RecordHeader.Size + LZ4Codec.MaximumOutputSize(RecordHeader.MaxPayload)] : null;
        _header = FileHeader.Create(stamp);
        _header.Write(file, magic);
    }

    public void Append(Span<byte> record, RecordTraits traits)
    {
        var payload = record[RecordHeader.Size..];
        var length = _packed is null ? 0 : LZ4Codec.Encode(payload, _packed.AsSpan(RecordHeader.Size));
        if (length > 0 && length < payload.Length)
        {
            record = _packed.AsSpan(0, RecordHeader.Size + length);
            traits |= RecordTraits.Compressed;
        }

        RecordHeader.Seal(record, traits, synced: 0, _header.Salt, _header.PositionOf(_offset));
        _file.Write(_offset, record);
        _offset += record.Length;
    }
}
