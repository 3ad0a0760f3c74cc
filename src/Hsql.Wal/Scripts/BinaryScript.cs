using Hsql.Journaling;
using Hsql.Wal.Files;
using Hsql.Wal.Records;
using K4os.Compression.LZ4;

namespace Hsql.Wal.Scripts;

/// <summary>The BINARY and COMPRESSED formats: a header, then the whole database as the records of one commit.</summary>
internal sealed class BinaryScript(NamedFile file) : IScript
{
    private readonly FileHeader _header = FileHeader.Read(file, FileHeader.ScriptMagic);

    public Stamp Stamp => _header.Stamp;

    /// <summary>Whether the file has either half of the magic, so that damage to it is not taken for text.</summary>
    public static bool Recognizes(NamedFile file)
    {
        var magic = FileHeader.ScriptMagic;
        Span<byte> start = stackalloc byte[magic.Length];
        file.Read(0, start);
        return start[0] == magic[0] || start[1..].SequenceEqual(magic[1..]);
    }

    public static void Write(NamedFile file, Stamp stamp, IChangeSource snapshot, bool compress)
    {
        var header = FileHeader.Create(stamp);
        header.Write(file, FileHeader.ScriptMagic);
        var packed = compress ? new byte[RecordHeader.Size + LZ4Codec.MaximumOutputSize(RecordHeader.MaxPayload)] : null;
        long offset = FileHeader.Size;
        new ChangeWriter(WriteRecord).Write(snapshot);

        void WriteRecord(Span<byte> record, RecordTraits traits)
        {
            var payload = record[RecordHeader.Size..];
            var length = packed is null ? 0 : LZ4Codec.Encode(payload, packed.AsSpan(RecordHeader.Size));
            if (length > 0 && length < payload.Length)
            {
                record = packed.AsSpan(0, RecordHeader.Size + length);
                traits |= RecordTraits.Compressed;
            }

            RecordHeader.Seal(record, traits, synced: 0, header.Salt, header.PositionOf(offset));
            file.Write(offset, record);
            offset += record.Length;
        }
    }

    public void Load(IScriptTarget target)
    {
        var records = new RecordReader(file, _header);
        var reader = new PayloadReader(records, FileHeader.Size, records.Length);
        new ChangeReader(reader).Read(target);
        if (!reader.IsAtEnd)
        {
            throw reader.Damaged("more bytes follow its last record");
        }
    }
}
