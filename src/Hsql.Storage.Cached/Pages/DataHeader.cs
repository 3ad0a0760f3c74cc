using System.Buffers.Binary;
using System.IO.Hashing;
using Hsql.Files;

namespace Hsql.Storage.Cached.Pages;

/// <summary>Page 0: magic, version, identity and checksum. It is there twice, so that one bad sector does not lose every table.</summary>
internal static class DataHeader
{
    private const int Version = 1;
    private const int VersionAt = 8;
    private const int IdentityAt = 12;
    private const int ChecksumAt = 20;
    private const int CopySize = Page.Size / 2;

    private static ReadOnlySpan<byte> Magic => "\u0001HSQLDAT"u8;

    public static byte[] Create(long identity)
    {
        var page = new byte[Page.Size];
        Magic.CopyTo(page);
        BinaryPrimitives.WriteInt32LittleEndian(page.AsSpan(VersionAt), Version);
        BinaryPrimitives.WriteInt64LittleEndian(page.AsSpan(IdentityAt), identity);
        BinaryPrimitives.WriteUInt64LittleEndian(page.AsSpan(ChecksumAt), XxHash3.HashToUInt64(page.AsSpan(0, ChecksumAt)));
        page.AsSpan(0, CopySize).CopyTo(page.AsSpan(CopySize));
        return page;
    }

    public static long ReadIdentity(IFile file, string path)
    {
        var page = new byte[Page.Size];
        file.Read(0, page);
        for (var start = 0; start < Page.Size; start += CopySize)
        {
            var identity = BinaryPrimitives.ReadInt64LittleEndian(page.AsSpan(start + IdentityAt));
            if (page.AsSpan(start).StartsWith(Create(identity).AsSpan(0, ChecksumAt + sizeof(ulong))))
            {
                return identity;
            }
        }

        // Only now, so that damage to the version in one copy does not pass for a newer file.
        if (page.AsSpan().StartsWith(Magic) && BinaryPrimitives.ReadInt32LittleEndian(page.AsSpan(VersionAt)) is > Version and var version)
        {
            throw SqlError.WrongFileVersion.With(FormattableString.Invariant(
                $"The file '{path}' has format version {version} at offset {VersionAt}, which needs a newer version of Hsql."));
        }

        throw FileFaults.Damaged(path, 0, "it does not begin as Hsql's .data files do, and may be another program's");
    }

    /// <summary>The offset of the first byte that is not as it was written, or -1.</summary>
    public static int FindDamage(IFile file, long identity)
    {
        var page = new byte[Page.Size];
        var intact = page.AsSpan(0, file.Read(0, page)).CommonPrefixLength(Create(identity));
        return intact < Page.Size ? intact : -1;
    }
}
