using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>A record as a page holds it: its length and bytes, or if it is long, its first bytes and a chain with the rest.</summary>
internal readonly ref struct Cell(ReadOnlySpan<byte> bytes)
{
    /// <summary>How much of a spilled record stays in the cell.</summary>
    public const int PrefixSize = 192;

    private const byte SpilledMark = 0xFF;
    private const int ChainAt = 1 + sizeof(int);
    private const int PrefixAt = ChainAt + PageRef.Size;

    // From the start of the cell to anywhere past its end.
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public bool IsSpilled => _bytes[0] == SpilledMark;

    public int HeaderSize => _bytes[0] < 0x80 ? 1 : IsSpilled ? PrefixAt : 2;

    public int Size => HeaderSize + Local.Length;

    /// <summary>The record, or its prefix if it is spilled.</summary>
    public ReadOnlySpan<byte> Local
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _bytes[0] < 0x80 ? _bytes.Slice(1, _bytes[0])
            : IsSpilled ? _bytes.Slice(PrefixAt, PrefixSize)
            : _bytes.Slice(2, BinaryPrimitives.ReadUInt16BigEndian(_bytes) & 0x7FFF);
    }

    /// <summary>The record's first eight bytes in order of significance. Past a short record's end they are whatever follows it.</summary>
    public ulong Head => BinaryPrimitives.ReadUInt64BigEndian(_bytes[HeaderSize..]);

    public int SpilledLength => BinaryPrimitives.ReadInt32LittleEndian(_bytes[1..]);

    public PageRef Chain => PageRef.Read(_bytes[ChainAt..]);

    public static void SetChain(Span<byte> cell, PageRef chain) => chain.Write(cell[ChainAt..]);

    /// <summary>Writes the cell for a record, and returns its size.</summary>
    public static int Write(Span<byte> cell, ReadOnlySpan<byte> record, PageRef chain)
    {
        if (!chain.IsNone)
        {
            cell[0] = SpilledMark;
            BinaryPrimitives.WriteInt32LittleEndian(cell[1..], record.Length);
            SetChain(cell, chain);
            record = record[..PrefixSize];
        }
        else if (record.Length < 0x80)
        {
            cell[0] = (byte)record.Length;
        }
        else
        {
            BinaryPrimitives.WriteUInt16BigEndian(cell, (ushort)(0x8000 | record.Length));
        }

        var start = new Cell(cell).HeaderSize;
        record.CopyTo(cell[start..]);
        return start + record.Length;
    }
}
