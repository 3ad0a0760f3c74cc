using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Hsql.Storage.Cached.Keys;

namespace Hsql.Storage.Cached.Trees;

/// <summary>The place in a tree just before, or just after, the records that begin with some whole columns.</summary>
internal readonly ref struct Probe
{
    private const int GuessAbove = 16;
    private const int LastStride = 512;

    private readonly Tree _tree;
    private readonly bool _isAfter;
    private readonly ReadOnlySpan<byte> _key;
    private readonly ReadOnlySpan<SqlValue> _values;

    // Null where bytes give the order. No column's code is a prefix of another, so then the first eight bytes mostly settle it.
    private readonly KeyFormat? _decoder;
    private readonly ulong _head;
    private readonly ulong _headMask;

    public Probe(Tree tree, ReadOnlySpan<byte> key, bool isAfter)
    {
        _tree = tree;
        _key = key;
        _isAfter = isAfter;
        if (tree.Keys is { IsBytewise: false } && !key.IsEmpty)
        {
            _decoder = tree.Keys;
        }
        else if (key.Length >= sizeof(ulong))
        {
            (_head, _headMask) = (BinaryPrimitives.ReadUInt64BigEndian(key), ulong.MaxValue);
        }
        else
        {
            _headMask = ~(ulong.MaxValue >> (8 * key.Length));
            for (var i = 0; i < key.Length; i++)
            {
                _head |= (ulong)key[i] << (56 - (8 * i));
            }
        }
    }

    /// <summary>For an index's bound that has no code in its columns' kinds.</summary>
    public Probe(Tree tree, ReadOnlySpan<SqlValue> values, bool isAfter)
    {
        _tree = tree;
        _values = values;
        _isAfter = isAfter;
        _decoder = tree.Keys;
    }

    public static Probe Start(Tree tree) => new(tree, ReadOnlySpan<byte>.Empty, isAfter: false);

    public static Probe End(Tree tree) => new(tree, ReadOnlySpan<byte>.Empty, isAfter: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follows(Cell cell)
    {
        var head = cell.Head & _headMask;
        return head != _head ? head < _head : Compare(cell) < (_isAfter ? 1 : 0);
    }

    /// <summary>How many of a node's entries come before this place.</summary>
    public int Search(Node node)
    {
        var (low, high) = (0, node.Count);

        // Each entry looked at is likely a miss in the processor's cache. So look where evenly spread keys would have the place,
        // then a little and somewhat further towards it, and only then halve what is left.
        var next = high > GuessAbove && _headMask != 0 ? Guess(node) : -1;
        for (var stride = 1; low < high; stride = Math.Min(stride * 8, LastStride))
        {
            var middle = next >= low && next < high ? next : (low + high) >>> 1;
            var follows = Follows(node.CellAt(middle));
            (low, high) = follows ? (middle + 1, high) : (low, middle);
            next = middle != next || stride == LastStride ? -1 : follows ? middle + stride : middle - stride;
        }

        return low;
    }

    /// <summary>Orders a record against the key, on the key's length.</summary>
    public int Compare(Cell cell)
    {
        if (_decoder is not null)
        {
            return _values.IsEmpty ? _decoder.Compare(_tree.Load(cell), _key) : _decoder.Compare(_tree.Load(cell), _values);
        }

        if (_key.Length <= sizeof(ulong))
        {
            return (cell.Head & _headMask).CompareTo(_head);
        }

        var record = cell.Local;
        if (cell.IsSpilled && _key.Length > record.Length && _key.StartsWith(record))
        {
            record = _tree.Load(cell);
        }

        return record[..Math.Min(record.Length, _key.Length)].SequenceCompareTo(_key);
    }

    private int Guess(Node node)
    {
        var (first, last) = (node.CellAt(0).Head, node.CellAt(node.Count - 1).Head);
        return first >= last ? -1 : (int)((double)(Math.Clamp(_head, first, last) - first) / (last - first) * (node.Count - 1));
    }
}
