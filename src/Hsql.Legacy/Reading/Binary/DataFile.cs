using Hsql.Engine.Interop;
using Hsql.Legacy.Reading.Files;

namespace Hsql.Legacy.Reading.Binary;

/// <summary>A row's place in its table's first AVL tree, with offsets in bytes. An offset of 0 is no row.</summary>
internal readonly record struct Node(long Offset, int Length, int Balance, long Left, long Right, long Parent)
{
    /// <summary>Whether the children are those that the balance needs.</summary>
    public bool IsBalanced => Balance switch { < 0 => Left != 0, > 0 => Right != 0, _ => Left == 0 == (Right == 0) };
}

/// <summary>HSQLDB's <c>.data</c> file: a header, then the rows of all CACHED tables among dead ones, each at a multiple of 8.</summary>
/// <remarks>A row is its length, four integers for each index (balance, left, right, parent), its values, and padding.</remarks>
internal sealed class DataFile(Part part, int scale, JavaTime time)
{
    public const int HeaderLength = 32;
    public const int Alignment = 8;

    private const int NodeLength = 4 * sizeof(int);
    private const int BytesPerBlock = 1 << 18;

    private readonly PageCache _pages = new(part);

    // A bit for each 8 bytes of the rows that have been read. No byte is read twice, so no pointers can multiply the work.
    private readonly Dictionary<long, ulong[]> _claimed = [];

    public long Length => part.Length;

    public Place PlaceOf(long offset) => Place.Offset(part.Name, offset);

    public long OffsetOf(long position) => position * scale;

    /// <summary>Null where no row with that many indexes can start.</summary>
    public Node? NodeAt(long offset, int indexes)
    {
        if (offset < HeaderLength || offset > Length - sizeof(int) - NodeLength)
        {
            return null;
        }

        var fields = new FieldReader(_pages.Read(offset, sizeof(int) + NodeLength));
        var node = new Node(
            offset, fields.Int32(), fields.Int32(), LinkOf(fields.Int32()), LinkOf(fields.Int32()), LinkOf(fields.Int32()));
        return node.Length > ValuesStart(indexes) && node.Length <= Length - offset && node.Balance is >= -1 and <= 1 ? node : null;
    }

    /// <summary>Returns how many of the row's bytes follow its values.</summary>
    public int ReadRow(in Node node, int indexes, SqlKind[] kinds, Span<SqlValue> row)
    {
        var start = (int)ValuesStart(indexes);
        var fields = new FieldReader(_pages.Read(node.Offset + start, node.Length - start));
        fields.Row(kinds, time, row);
        return fields.Remaining;
    }

    public bool IsClaimed(long offset) => (WordOf(offset) & BitOf(offset)) != 0;

    /// <summary>Marks a row's bytes as read, and returns false if some had been.</summary>
    public bool TryClaim(in Node node)
    {
        for (var offset = node.Offset; offset + Alignment <= node.Offset + node.Length; offset += Alignment)
        {
            ref var word = ref WordOf(offset);
            if ((word & BitOf(offset)) != 0)
            {
                return false;
            }

            word |= BitOf(offset);
        }

        return true;
    }

    private static long ValuesStart(int indexes) => sizeof(int) + ((long)indexes * NodeLength);

    private static ulong BitOf(long offset) => 1UL << (int)(offset / Alignment % 64);

    private long LinkOf(int position) => position == -1 ? 0 : OffsetOf(position);

    private ref ulong WordOf(long offset)
    {
        var (number, rest) = Math.DivRem(offset, BytesPerBlock);
        if (!_claimed.TryGetValue(number, out var block))
        {
            _claimed[number] = block = new ulong[BytesPerBlock / Alignment / 64];
        }

        return ref block[rest / Alignment / 64];
    }
}
