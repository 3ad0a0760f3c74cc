using System.Runtime.CompilerServices;

namespace Hsql.Storage.Memory.Indexes;

/// <summary>Entries in order. An entry takes one word while all abbreviations and row ids here fit 32 bits, and two otherwise.</summary>
/// <remarks>Only a leaf that is the whole tree has room for fewer than <see cref="Node.Capacity"/> entries.</remarks>
internal sealed class Leaf(bool isCoded) : Node(isCoded)
{
    private long[] _words = [];
    private bool _isWide = isCoded;

    // The first and last abbreviations, but for removals. They only steer a search, and spare it a cache miss.
    private long _first;
    private long _last;

    // In a run, this and the first abbreviation are exact.
    private long _firstRowId;

    /// <summary>Whether keys and row ids both count up by one, as an identity's do. Such a leaf has no words.</summary>
    public bool IsRun { get; private set; } = !isCoded;

    public Leaf? Previous { get; private set; }

    public Leaf? Next { get; private set; }

    private int WordsPerEntry => _isWide ? 2 : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AbbreviationAt(int position) => IsRun ? _first + position : _isWide ? _words[2 * position] : _words[position] >> 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long RowIdAt(int position) => IsRun ? _firstRowId + position : _isWide ? _words[(2 * position) + 1] : (uint)_words[position];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(int position, in Probe probe, in Window window) =>
        probe.Follows(window, AbbreviationAt(position), RowIdAt(position));

    /// <summary>The number of entries that precede a place.</summary>
    public int Search(in Probe probe)
    {
        if (Count == 0)
        {
            return 0;
        }

        var window = probe.WindowIn(this);
        if (IsRun && window.Min == window.Max && window.Min >= _first && window.Min <= _first + Count - 1)
        {
            var place = (int)(window.Min - _first);
            return Precedes(place, probe, window) ? place + 1 : place;
        }

        // Keys are often evenly spread, and a good guess saves most of a binary search's cache misses.
        var share = _last > _first ? ((double)window.Min - _first) / ((double)_last - _first) : 0.5;
        var guess = Math.Clamp((int)((share * (Count - 1)) + 0.5), 0, Count - 1);
        var (low, high) = (0, Count);
        for (var step = 1; low < high; step *= 2)
        {
            var precedes = Precedes(guess, probe, window);
            (low, high) = precedes ? (guess + 1, high) : (low, guess);
            guess += precedes ? step : -step;
            if (guess < low || guess >= high || step > 4)
            {
                guess = (low + high) >>> 1;
            }
        }

        return low;
    }

    /// <summary>Adds an entry to a leaf that is not full. It has either an abbreviation or a code.</summary>
    public void Insert(int position, long abbreviation, ReadOnlySpan<byte> code, long rowId)
    {
        if (IsCoded)
        {
            if (Count == 0)
            {
                SetPrefix(code.ToArray(), code.Length);
            }

            ShortenPrefix(code.CommonPrefixLength(Prefix));
            abbreviation = KeyCode.Abbreviate(code[Prefix.Length..]);
        }

        if (IsRun && (Count == 0 || (position == Count && abbreviation == _first + Count && rowId == _firstRowId + Count)))
        {
            (_first, _firstRowId, _last) = (abbreviation - Count, rowId - Count, abbreviation);
            Count++;
            return;
        }

        Expand();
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

    /// <summary>Allocates what <see cref="RemoveAt"/> needs.</summary>
    public void PrepareRemove(int position)
    {
        if (position > 0 && position < Count - 1)
        {
            Expand();
        }
    }

    public void RemoveAt(int position)
    {
        PrepareRemove(position);
        if (!IsRun)
        {
            Entries(position + 1, Count).CopyTo(Entries(position, Count));
        }
        else if (position == 0)
        {
            (_first, _firstRowId) = (_first + 1, _firstRowId + 1);
        }

        Count--;
    }

    /// <summary>Moves the entries from <paramref name="position"/> on to a new leaf after this one.</summary>
    public Leaf Split(int position)
    {
        var next = new Leaf(IsCoded) { Count = Count - position, Previous = this, Next = Next, _firstRowId = RowIdAt(position) };
        if (IsCoded || (!IsRun && next.Count > 1))
        {
            (next._words, next._isWide, next.IsRun) = (new long[Capacity * WordsPerEntry], _isWide, false);
            next.TakePrefix(this, Prefix.Length);
            Entries(position, Count).CopyTo(next._words);
        }

        Next?.Previous = next;
        Next = next;
        (next._first, next._last, _last) = (AbbreviationAt(position), _last, AbbreviationAt(position - 1));
        Count = position;
        return next;
    }

    /// <summary>Lengthens the prefix to all that the entries share, which a split may have made more.</summary>
    public void LengthenPrefix(EntryOrder order)
    {
        Span<byte> room = stackalloc byte[KeyCode.Room];
        var first = order.CodeOf(RowIdAt(0), stackalloc byte[KeyCode.Room]);
        var length = first.CommonPrefixLength(order.CodeOf(RowIdAt(Count - 1), room));
        if (length == Prefix.Length)
        {
            return;
        }

        SetPrefix(first[..length].ToArray(), length);
        for (var i = 0; i < Count; i++)
        {
            Set(i, KeyCode.Abbreviate(order.CodeOf(RowIdAt(i), room)[length..]), RowIdAt(i));
        }

        (_first, _last) = (AbbreviationAt(0), AbbreviationAt(Count - 1));
    }

    public override void Absorb(Node next, in Separator between)
    {
        var leaf = (Leaf)next;
        ShortenPrefix(Prefix.CommonPrefixLength(leaf.Prefix));
        leaf.ShortenPrefix(Prefix.Length);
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

    public override Node Copy(ref Leaf? last)
    {
        var copy = (Leaf)MemberwiseClone();
        (copy._words, copy.Previous, copy.Next) = ([.. _words], last, null);
        last?.Next = copy;
        return last = copy;
    }

    /// <summary>Takes an empty leaf out of the chain.</summary>
    public void Unlink()
    {
        Previous?.Next = Next;
        Next?.Previous = Previous;
    }

    // Gives a run its words.
    private void Expand()
    {
        if (!IsRun)
        {
            return;
        }

        var (last, lastRowId) = (_first + Count - 1, _firstRowId + Count - 1);
        var isWide = _first != (int)_first || last != (int)last || lastRowId != (uint)lastRowId;
        var room = Previous is null && Next is null ? Math.Clamp(2 * Count, 4, Capacity) : Capacity;
        (_words, _isWide, IsRun) = (new long[isWide ? 2 * room : room], isWide, false);
        for (var i = 0; i < Count; i++)
        {
            Set(i, _first + i, _firstRowId + i);
        }
    }

    private void ShortenPrefix(int length)
    {
        var dropped = Prefix[length..];
        if (dropped.IsEmpty)
        {
            return;
        }

        for (var i = 0; i < Count; i++)
        {
            Set(i, KeyCode.Prepend(dropped, AbbreviationAt(i)), RowIdAt(i));
        }

        (_first, _last) = (KeyCode.Prepend(dropped, _first), KeyCode.Prepend(dropped, _last));
        TakePrefix(this, length);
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
