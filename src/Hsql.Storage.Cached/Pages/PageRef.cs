using System.Buffers.Binary;

namespace Hsql.Storage.Cached.Pages;

/// <summary>A pointer to a page. The stamp tells it from whatever else has had that number. Number 0, the header's, means none.</summary>
internal readonly record struct PageRef(int Number, uint Stamp)
{
    public const int Size = sizeof(long);

    public bool IsNone => Number == 0;

    public long Offset => (long)Number * Page.Size;

    public long Bits => ((long)Stamp << 32) | (uint)Number;

    public static PageRef FromBits(long bits) => new((int)bits, (uint)(bits >>> 32));

    public static PageRef Read(ReadOnlySpan<byte> bytes) => FromBits(BinaryPrimitives.ReadInt64LittleEndian(bytes));

    public void Write(Span<byte> bytes) => BinaryPrimitives.WriteInt64LittleEndian(bytes, Bits);
}
