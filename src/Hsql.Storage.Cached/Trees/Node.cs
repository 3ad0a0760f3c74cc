using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>A view of a page: a header, the offsets of its entries in key order, a gap, and the entries.</summary>
/// <remarks>A leaf's entry is a cell. A branch's is a cell and the child whose keys start there; its first child is the link.</remarks>
internal readonly struct Node(byte[] bytes)
{
    public const int HeaderSize = 16;
    public const int SlotSize = sizeof(ushort);

    /// <summary>The bytes for entries and their offsets, or for an overflow page's part of a record.</summary>
    public const int Capacity = Page.ContentSize - HeaderSize;

    private const int CountAt = 2;
    private const int TopAt = 4;
    private const int UsedAt = 6;
    private const int LinkAt = 8;

    public Node(Page page)
        : this(page.Bytes)
    {
    }

    public byte[] Bytes => bytes;

    public NodeKind Kind => (NodeKind)bytes[0];

    public bool IsLeaf => Kind == NodeKind.Leaf;

    public int Count => Get(CountAt);

    public int Used => Get(UsedAt);

    public int Free => Capacity - Used;

    public PageRef Link => PageRef.Read(bytes.AsSpan(LinkAt));

    public Span<byte> Payload => bytes.AsSpan(HeaderSize, Capacity);

    public void Format(NodeKind kind, PageRef link = default)
    {
        Array.Clear(bytes, 0, Page.Size);
        bytes[0] = (byte)kind;
        Set(TopAt, Page.ContentSize);
        SetLink(link);
    }

    public void SetLink(PageRef link) => link.Write(bytes.AsSpan(LinkAt));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int OffsetOf(int slot) => Get(HeaderSize + (slot * SlotSize));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell CellAt(int slot) => new(bytes.AsSpan(OffsetOf(slot)));

    public Span<byte> EntryAt(int slot) => bytes.AsSpan(OffsetOf(slot), CellAt(slot).Size + (IsLeaf ? 0 : PageRef.Size));

    public PageRef ChildAt(int index) => PageRef.Read(ChildBytes(index));

    public void SetChild(int index, PageRef child) => child.Write(ChildBytes(index));

    public bool IsNewest(int slot) => OffsetOf(slot) == Get(TopAt);

    public bool HasRoomFor(ReadOnlySpan<byte> entry) => entry.Length + SlotSize <= Free;

    public void Append(ReadOnlySpan<byte> entry) => Insert(Count, entry);

    public void Insert(int slot, ReadOnlySpan<byte> entry)
    {
        var (count, at) = (Count, HeaderSize + (slot * SlotSize));
        if (Get(TopAt) - entry.Length < HeaderSize + ((count + 1) * SlotSize))
        {
            CloseGaps();
        }

        var top = Get(TopAt) - entry.Length;
        entry.CopyTo(bytes.AsSpan(top));
        bytes.AsSpan(at, (count - slot) * SlotSize).CopyTo(bytes.AsSpan(at + SlotSize));
        Set(at, top);
        Set(TopAt, top);
        Set(CountAt, count + 1);
        Set(UsedAt, Used + entry.Length + SlotSize);
    }

    public void Remove(int slot)
    {
        var (count, at, size) = (Count, HeaderSize + (slot * SlotSize), EntryAt(slot).Length);
        if (IsNewest(slot))
        {
            Set(TopAt, Get(TopAt) + size);
        }

        bytes.AsSpan(at + SlotSize, (count - slot - 1) * SlotSize).CopyTo(bytes.AsSpan(at));
        Set(CountAt, count - 1);
        Set(UsedAt, Used - size - SlotSize);
    }

    /// <summary>Moves the entries to a rented array, which the caller returns.</summary>
    public Node TakeEntries()
    {
        var copy = ArrayPool<byte>.Shared.Rent(Page.Size);
        bytes.AsSpan(0, Page.Size).CopyTo(copy);
        Format(Kind, Link);
        return new(copy);
    }

    public void AppendAll(Node source)
    {
        for (var slot = 0; slot < source.Count; slot++)
        {
            Append(source.EntryAt(slot));
        }
    }

    private void CloseGaps()
    {
        var old = TakeEntries();
        AppendAll(old);
        ArrayPool<byte>.Shared.Return(old.Bytes);
    }

    private Span<byte> ChildBytes(int index) => bytes.AsSpan(index == 0 ? LinkAt : OffsetOf(index - 1) + CellAt(index - 1).Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Get(int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(at, sizeof(ushort)));

    private void Set(int at, int value) => BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(at), (ushort)value);
}
