namespace Hsql.Storage.Memory.Indexes;

/// <summary>Entries in order. An entry takes one word while all abbreviations and row ids here fit 32 bits, and two otherwise.</summary>
/// <remarks>Only a leaf that is the whole tree has room for fewer than <see cref="Node.Capacity"/> entries.</remarks>
internal sealed class Leaf(int room) : Node
{
    private long[] _words = new long[room];
    private bool _isWide;

    // The first and last abbreviations, but for removals. They only steer a search, and spare it a cache miss.
    private long _first;
    private long _last;

    public Leaf? Previous { get; private set; }

    public Leaf? Next { get; private set; }

    private int WordsPerEntry => _isWide ? 2 : 1;

    public long AbbreviationAt(int position) => _isWide ? _words[2 * position] : _words[position] >> 32;

    public long RowIdAt(int position) => _isWide ? _words[(2 * position) + 1] : (uint)_words[position];

    public bool Precedes(int position, in Probe probe, EntryOrder order) =>
        order.Precedes(AbbreviationAt(position), RowIdAt(position), null, probe);

    /// <summary>The number of entries that precede a place.</summary>
    public int Search(in Probe probe, EntryOrder order)
    {
        if (Count == 0)
        {
            return 0;
        }

        // Keys are often evenly spread, and a good guess saves most of a binary search's cache misses.
        var share = _last > _first ? ((double)probe.MinAbbreviation - _first) / ((double)_last - _first) : 0.5;
        var guess = Math.Clamp((int)((share * (Count - 1)) + 0.5), 0, Count - 1);
        var (low, high) = (0, Count);
        for (var step = 1; low < high; step *= 2)
        {
            var precedes = Precedes(guess, probe, order);
            (low, high) = precedes ? (guess + 1, high) : (low, guess);
            guess += precedes ? step : -step;
            if (guess < low || guess >= high || step > 4)
            {
                guess = (low + high) >>> 1;
            }
        }

        return low;
    }

    /// <summary>Adds an entry to a leaf that is not full.</summary>
    public void Insert(int position, long abbreviation, long rowId)
    {
        if (Count * WordsPerEntry == _words.Length)
        {
            Array.Resize(ref _words, Math.Clamp(2 * Count, 4, Capacity) * WordsPerEntry);
        }

        if (!_isWide && (abbreviation != (int)abbreviation || rowId != (uint)rowId))
        {
            MoveToWide(new long[2 * _words.Length]);
        }

        if (position < Count)
        {
            Entries(position, Count).CopyTo(Entries(position + 1, Count + 1));
        }

        Set(position, abbreviation, rowId);
        _first = position == 0 ? abbreviation : _first;
        _last = position == Count ? abbreviation : _last;
        Count++;
    }

    public void RemoveAt(int position)
    {
        Entries(position + 1, Count).CopyTo(Entries(position, Count));
        Count--;
    }

    /// <summary>Moves the entries from <paramref name="position"/> on to a new leaf after this one.</summary>
    public Leaf Split(int position)
    {
        var next = new Leaf(Capacity * WordsPerEntry) { _isWide = _isWide, Count = Count - position, Previous = this, Next = Next };
        Entries(position, Count).CopyTo(next._words);
        Next?.Previous = next;
        Next = next;
        (next._first, next._last, _last) = (AbbreviationAt(position), _last, AbbreviationAt(position - 1));
        Count = position;
        return next;
    }

    public override void Absorb(Node next, in Separator between)
    {
        var leaf = (Leaf)next;
        if (leaf._isWide && !_isWide)
        {
            leaf.Entries(0, leaf.Count).CopyTo(leaf.Entries(Count, Count + leaf.Count));
            MoveToWide(leaf._words);
        }
        else
        {
            for (var i = 0; i < leaf.Count; i++)
            {
                Set(Count + i, leaf.AbbreviationAt(i), leaf.RowIdAt(i));
            }
        }

        Count += leaf.Count;
        _last = leaf._last;
        Next = leaf.Next;
        Next?.Previous = this;
    }

    /// <summary>Takes an empty leaf out of the chain.</summary>
    public void Unlink()
    {
        Previous?.Next = Next;
        Next?.Previous = Previous;
    }

    private Span<long> Entries(int start, int end) => _words.AsSpan(start * WordsPerEntry, (end - start) * WordsPerEntry);

    private void Set(int position, long abbreviation, long rowId)
    {
        if (_isWide)
        {
            _words[2 * position] = abbreviation;
            _words[(2 * position) + 1] = rowId;
        }
        else
        {
            _words[position] = (abbreviation << 32) | rowId;
        }
    }

    private void MoveToWide(long[] words)
    {
        for (var i = 0; i < Count; i++)
        {
            words[2 * i] = AbbreviationAt(i);
            words[(2 * i) + 1] = RowIdAt(i);
        }

        (_words, _isWide) = (words, true);
    }
}
