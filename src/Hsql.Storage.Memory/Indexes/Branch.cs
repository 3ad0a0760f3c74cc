namespace Hsql.Storage.Memory.Indexes;

/// <summary>
/// An inner node. Separator i follows every entry of child i - 1, and no entry of child i precedes it; separator 0 is unused.
/// </summary>
internal sealed class Branch : Node
{
    // The abbreviations are kept apart as well, so that a search touches few cache lines.
    private readonly long[] _abbreviations = new long[Capacity];
    private readonly Separator[] _separators = new Separator[Capacity];
    private readonly Node[] _children = new Node[Capacity];

    public Branch(Node firstChild)
        : base(firstChild.IsCoded) => (_children[0], Count) = (firstChild, 1);

    public Node this[int position] => _children[position];

    /// <summary>The position of the child that holds a place.</summary>
    public int Search(in Probe probe)
    {
        var window = probe.WindowIn(this);

        // Arithmetic in place of a jump, which the processor would mispredict half the time.
        var abbreviations = _abbreviations;
        var low = 0;
        for (var length = Count; length > 1; length -= length >> 1)
        {
            var half = length >> 1;
            low += half & -(abbreviations[low + half] < window.Min ? 1 : 0);
        }

        var high = low + 1 < Count && abbreviations[low + 1] <= window.Max ? Count - 1 : low;

        // Few separators tie, so the first look is at the nearest.
        for (var middle = low + 1; low < high; middle = (low + high + 1) >>> 1)
        {
            ref var separator = ref _separators[middle];
            var precedes = probe.Follows(window, abbreviations[middle], separator.RowId, separator.Key);
            (low, high) = precedes ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    public void Insert(int position, in Separator separator, Node child)
    {
        Move(position, this, position + 1, Count - position);
        _abbreviations[position] = separator.Abbreviation;
        _separators[position] = separator;
        _children[position] = child;
        Count++;
        if (IsCoded && Count > 2 && separator.Code.AsSpan().StartsWith(Prefix))
        {
            _abbreviations[position] = KeyCode.Abbreviate(separator.Code.AsSpan(Prefix.Length));
        }
        else
        {
            Abbreviate();
        }
    }

    /// <summary>Splits a child that is a branch, which keeps its first <paramref name="kept"/> children.</summary>
    public void SplitBranch(int position, int kept)
    {
        var child = (Branch)_children[position];
        var next = new Branch(child[kept]) { Count = child.Count - kept };
        child.Move(kept, next, 0, next.Count);
        child.Truncate(kept);
        child.Abbreviate();
        next.Abbreviate();
        Insert(position + 1, next._separators[0], next);
    }

    /// <summary>Drops a child that has become empty, or merges one that has become small with a neighbour.</summary>
    public void Tidy(int position)
    {
        var child = _children[position];
        if (child.Count == 0)
        {
            (child as Leaf)?.Unlink();
            RemoveAt(position);
        }
        else if (child.Count < Capacity / 3 && !TryMerge(position - 1))
        {
            TryMerge(position);
        }
    }

    public override void Absorb(Node next, in Separator between)
    {
        var branch = (Branch)next;
        Insert(Count, between, branch[0]);
        branch.Move(1, this, Count, branch.Count - 1);
        Count += branch.Count - 1;
        Abbreviate();
    }

    public override Node Copy(ref Leaf? last)
    {
        var copy = new Branch(_children[0].Copy(ref last)) { Count = Count };
        copy.TakePrefix(this, Prefix.Length);
        _abbreviations.CopyTo(copy._abbreviations, 0);
        Array.Copy(_separators, copy._separators, Count);
        for (var i = 1; i < Count; i++)
        {
            copy._children[i] = _children[i].Copy(ref last);
        }

        return copy;
    }

    private void Abbreviate()
    {
        if (!IsCoded || Count < 2)
        {
            return;
        }

        SetPrefix(_separators[1].Code, _separators[1].Code.AsSpan().CommonPrefixLength(_separators[Count - 1].Code));
        for (var i = 1; i < Count; i++)
        {
            _abbreviations[i] = KeyCode.Abbreviate(_separators[i].Code.AsSpan(Prefix.Length));
        }
    }

    // The merged node keeps some room, so that the next insertion does not split it again. Runs are small already.
    private bool TryMerge(int left)
    {
        if (left < 0 || left + 1 >= Count || _children[left].Count + _children[left + 1].Count > Capacity * 3 / 4
            || _children[left] is Leaf { IsRun: true } || _children[left + 1] is Leaf { IsRun: true })
        {
            return false;
        }

        _children[left].Absorb(_children[left + 1], _separators[left + 1]);
        RemoveAt(left + 1);
        return true;
    }

    private void RemoveAt(int position)
    {
        Move(position + 1, this, position, Count - position - 1);
        Truncate(Count - 1);
    }

    private void Truncate(int count)
    {
        Array.Clear(_separators, count, Count - count);
        Array.Clear(_children, count, Count - count);
        Count = count;
    }

    private void Move(int position, Branch target, int targetPosition, int count)
    {
        Array.Copy(_abbreviations, position, target._abbreviations, targetPosition, count);
        Array.Copy(_separators, position, target._separators, targetPosition, count);
        Array.Copy(_children, position, target._children, targetPosition, count);
    }
}
