using System.IO.Hashing;
using Hsql.Files;

namespace Hsql.Storage.Text.Files;

/// <summary>What identifies a file's contents.</summary>
internal readonly record struct Fingerprint(long Length, ulong Hash)
{
    public static Fingerprint Absent => new(-1, 0);

    /// <summary>A file that should exist and has not been read. No file matches it, since an empty one has another hash.</summary>
    public static Fingerprint Unread => new(0, 0);

    public bool IsAbsent => Length < 0;

    public static Fingerprint Of(IFile file)
    {
        var (hash, length) = (new XxHash3(), 0L);
        Blocks.Read(file, block =>
        {
            hash.Append(block);
            length += block.Length;
        });
        return new(length, hash.GetCurrentHashAsUInt64());
    }

    public static Fingerprint Read(BinaryReader reader) => new(reader.ReadInt64(), reader.ReadUInt64());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Length);
        writer.Write(Hash);
    }
}
