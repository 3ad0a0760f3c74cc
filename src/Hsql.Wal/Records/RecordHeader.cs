using System.Buffers.Binary;
using System.IO.Hashing;

namespace Hsql.Wal.Records;

[Flags]
internal enum RecordTraits : byte
{
    None = 0,

    /// <summary>The record starts a commit, and so abandons an unfinished one before it.</summary>
    First = 1,

    /// <summary>The record completes a commit.</summary>
    Last = 2,

    /// <summary>The payload is an LZ4 block.</summary>
    Compressed = 4,

    /// <summary>The record goes on with a commit, but starts with a whole change. So reading can resume here after damage.</summary>
    Resumes = 8,
}

/// <summary>What precedes a payload: traits (1), length (3), synced position (8), payload's checksum (8), own checksum (4).</summary>
/// <remarks>
/// Its own checksum covers the file's salt and the record's position, so a header can be recognised anywhere after damage.
/// </remarks>
internal readonly record struct RecordHeader(RecordTraits Traits, int Length, long Synced, ulong PayloadChecksum)
{
    public const int Size = 24;
    public const int MaxPayload = 64 * 1024;
    private const int ChecksumOffset = Size - sizeof(uint);

    /// <summary>Fills in the first <see cref="Size"/> bytes of a record whose payload is in place.</summary>
    public static void Seal(Span<byte> record, RecordTraits traits, long synced, long salt, long position)
    {
        BinaryPrimitives.WriteInt32LittleEndian(record, ((record.Length - Size) << 8) | (int)traits);
        BinaryPrimitives.WriteInt64LittleEndian(record[4..], synced);
        BinaryPrimitives.WriteUInt64LittleEndian(record[12..], XxHash3.HashToUInt64(record[Size..]));
        BinaryPrimitives.WriteUInt32LittleEndian(record[ChecksumOffset..], Checksum(record, salt, position));
    }

    /// <summary>The header that <paramref name="bytes"/> start with, or null if they start with none.</summary>
    /// <remarks>Without the salt, only the payload's checksum can confirm it.</remarks>
    public static RecordHeader? Parse(ReadOnlySpan<byte> bytes, long? salt, long position)
    {
        if (bytes.Length < Size)
        {
            return null;
        }

        // No payload is empty, so the zeros ahead of a log's end are never a record.
        var length = BinaryPrimitives.ReadInt32LittleEndian(bytes) >>> 8;
        var synced = BinaryPrimitives.ReadInt64LittleEndian(bytes[4..]);
        var isValid = length is > 0 and <= MaxPayload && synced >= 0 && synced <= position
            && (salt is not { } seed
                || BinaryPrimitives.ReadUInt32LittleEndian(bytes[ChecksumOffset..]) == Checksum(bytes, seed, position));
        return isValid ? new((RecordTraits)bytes[0], length, synced, BinaryPrimitives.ReadUInt64LittleEndian(bytes[12..])) : null;
    }

    public bool Describes(ReadOnlySpan<byte> payload) => payload.Length == Length && XxHash3.HashToUInt64(payload) == PayloadChecksum;

    private static uint Checksum(ReadOnlySpan<byte> header, long salt, long position) =>
        (uint)XxHash3.HashToUInt64(header[..ChecksumOffset], salt ^ position);
}
