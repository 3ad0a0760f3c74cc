using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>The entries of a full node and the one that did not fit, to be shared between two nodes.</summary>
internal readonly ref struct NodeSplit(Node full, int slot, ReadOnlySpan<byte> added)
{
    private readonly ReadOnlySpan<byte> _added = added;

    private ReadOnlySpan<byte> this[int index] => index == slot ? _added : full.EntryAt(index < slot ? index : index - 1);

    /// <summary>Fills two empty nodes, and returns the entry at which the right one starts. Of branches, neither gets that entry.</summary>
    public ReadOnlySpan<byte> Distribute(Node left, Node right, bool isLastOfLevel)
    {
        var total = full.Used + _added.Length + Node.SlotSize;
        var target = LeftShare(total, isLastOfLevel);
        var cut = 0;
        do
        {
            left.Append(this[cut++]);
        }
        while (cut < full.Count && (left.Used + this[cut].Length + Node.SlotSize <= target || total - left.Used > Node.Capacity));

        if (!full.IsLeaf)
        {
            right.SetLink(PageRef.Read(this[cut][^PageRef.Size..]));
        }

        for (var i = full.IsLeaf ? cut : cut + 1; i <= full.Count; i++)
        {
            right.Append(this[i]);
        }

        return this[cut];
    }

    // Keys that ascend will not come back to the left node, so it is left full, or with room for stragglers if some are likely.
    private int LeftShare(int total, bool isLastOfLevel)
    {
        if (isLastOfLevel && slot > full.Count / 2)
        {
            return slot == full.Count && HasArrivedInOrder() ? Node.Capacity : Node.Capacity * 13 / 16;
        }

        var throughAdded = 0;
        for (var i = 0; slot > 0 && full.IsNewest(slot - 1) && i <= slot; i++)
        {
            throughAdded += this[i].Length + Node.SlotSize;
        }

        return Math.Max(total / 2, Math.Min(throughAdded, Node.Capacity * 15 / 16));
    }

    // Entries are stored downwards as they arrive.
    private bool HasArrivedInOrder()
    {
        var inOrder = 1;
        while (inOrder < full.Count && full.OffsetOf(inOrder) < full.OffsetOf(inOrder - 1))
        {
            inOrder++;
        }

        return inOrder == full.Count;
    }
}
