using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using Hsql.Files;
using Hsql.Wal.Files;

namespace Hsql.Wal.Records;

/// <summary>The start of a file of records: magic (8), version (4), identity (16), position (8), salt (8), checksum (8).</summary>
/// <remarks>Later versions must keep the magic, version and checksum in place, so that a newer file is told from a damaged one.</remarks>
/// <param name="Stamp">Whose file it is, and the position of its first record.</param>
/// <param name="Salt">A random seed for the records' checksums, so that stored data cannot pass for a record.</param>
internal readonly record struct FileHeader(Stamp Stamp, long Salt)
{
    public const int Size = 52;
    public const int Version = 1;
    private const int ChecksumOffset = Size - sizeof(ulong);

    public static ReadOnlySpan<byte> LogMagic => "\u0001HSQLLOG"u8;

    public static ReadOnlySpan<byte> ScriptMagic => "\u0001HSQLSCR"u8;

    public static ReadOnlySpan<byte> BackupMagic => "\u0001HSQLBAK"u8;

    public static FileHeader Create(Stamp stamp) => new(stamp, Random.Shared.NextInt64());

    public static FileHeader Read(NamedFile file, ReadOnlySpan<byte> magic)
    {
        Span<byte> bytes = stackalloc byte[Size];
        var count = file.Read(0, bytes);
        if (!bytes.StartsWith(magic))
        {
            throw FileFaults.Damaged(file.Path, 0, "it lacks Hsql's header, and may be another program's file");
        }

        var checksum = BinaryPrimitives.ReadUInt64LittleEndian(bytes[ChecksumOffset..]);
        if (count < Size || checksum != XxHash3.HashToUInt64(bytes[..ChecksumOffset]))
        {
            throw FileFaults.Damaged(file.Path, 0, "its header fails its checksum");
        }

        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]) is not Version and var version)
        {
            throw FileErrors.Newer(file.Path, version.ToString(CultureInfo.InvariantCulture));
        }

        var stamp = new Stamp(new Guid(bytes[12..28]), BinaryPrimitives.ReadInt64LittleEndian(bytes[28..]));
        return new(stamp, BinaryPrimitives.ReadInt64LittleEndian(bytes[36..]));
    }

    public long OffsetOf(long position) => position - Stamp.Position + Size;

    public long PositionOf(long offset) => offset - Size + Stamp.Position;

    public void Write(NamedFile file, ReadOnlySpan<byte> magic)
    {
        Span<byte> bytes = stackalloc byte[Size];
        magic.CopyTo(bytes);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes[8..], Version);
        _ = Stamp.Database.TryWriteBytes(bytes[12..]);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[28..], Stamp.Position);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[36..], Salt);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes[ChecksumOffset..], XxHash3.HashToUInt64(bytes[..ChecksumOffset]));
        file.Write(0, bytes);
    }
}
