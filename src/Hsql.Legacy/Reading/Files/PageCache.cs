using System.Buffers.Binary;

namespace Hsql.Legacy.Reading.Files;

/// <summary>Reads small pieces of a part, in any order, without a system call for each.</summary>
internal sealed class PageCache(Part part)
{
    private const int PageLength = 4096;
    private const int Slots = 4096;
    private const int MaxPiece = 1 << 29;

    private readonly (long Number, byte[]? Bytes)[] _pages = new (long, byte[]?)[Slots];
    private byte[] _joined = [];

    public Part Part => part;

    public int Int32At(long offset) => BinaryPrimitives.ReadInt32BigEndian(Read(offset, sizeof(int)));

    /// <summary>The bytes, which stay valid until the next call. The length is checked before anything is allocated.</summary>
    public ReadOnlySpan<byte> Read(long offset, int length)
    {
        if (offset < 0 || length < 0 || offset + length > part.Length)
        {
            throw Problems.Damage($"A record of {length} bytes does not fit in the file, which has {part.Length}");
        }

        var (number, start) = Math.DivRem(offset, PageLength);
        if (start + length <= PageLength)
        {
            return Page(number).AsSpan((int)start, length);
        }

        if (length > _joined.Length)
        {
            _joined = length <= MaxPiece
                ? new byte[Math.Max(length, PageLength)]
                : throw SqlError.LimitExceeded.With($"A record of {length} bytes is over the limit of {MaxPiece}.");
        }

        return part.Read(offset, _joined.AsSpan(0, length)) == length ? _joined.AsSpan(0, length) : throw Problems.Damage("It has shrunk");
    }

    private byte[] Page(long number)
    {
        ref var page = ref _pages[number % Slots];
        if (page.Bytes is null || page.Number != number)
        {
            page = (-1, page.Bytes ?? new byte[PageLength]);
            page.Bytes.AsSpan(part.Read(number * PageLength, page.Bytes)).Clear();
            page.Number = number;
        }

        return page.Bytes;
    }
}
