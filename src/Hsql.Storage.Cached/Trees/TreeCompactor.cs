using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>Packs a tree's leaves from left to right, and moves its pages down. Between steps it keeps only a key.</summary>
internal sealed class TreeCompactor(Tree tree)
{
    private const int PagesPerStep = 64;

    private readonly TreeWriter _writer = tree.Writer;
    private byte[]? _nextKey;
    private int _work;

    public bool IsDone { get; private set; }

    /// <summary>Returns the bytes that it moved.</summary>
    public long Step()
    {
        var before = tree.Allocations;
        for (_work = 0; _work < PagesPerStep && !IsDone; _work++)
        {
            if (!Seek())
            {
                IsDone = true;
            }
            else if (!_writer.Refill())
            {
                MovePathDown();
                using var next = _writer.Path.Step(tree);
                IsDone = next is null;
                _nextKey = next is null ? null : tree.KeyOf(new Node(next).CellAt(0)).ToArray();
            }
        }

        return (tree.Allocations - before) * Page.Size;
    }

    private bool Seek()
    {
        using var leaf = _writer.Path.Seek(tree, _nextKey is null ? Probe.Start(tree) : new(tree, _nextKey.AsSpan(), isAfter: true));
        return leaf is not null;
    }

    private void MovePathDown()
    {
        ref var path = ref _writer.Path;
        for (var level = 0; level <= path.LeafLevel; level++)
        {
            if (tree.Space.IsWorthMoving(path.Pages[level].Number))
            {
                _writer.Move(level);
            }

            // Each separator has its turn with the children that follow it.
            var (first, end) = level == path.LeafLevel ? (0, int.MaxValue) : (Math.Max(path.Slots[level] - 1, 0), path.Slots[level]);
            foreach (var slot in ChainsToMove(path.Pages[level], first, end))
            {
                using var page = _writer.Own(level);
                var node = new Node(page);
                var moved = OverflowChain.Write(tree, tree.Load(node.CellAt(slot)));
                OverflowChain.Release(tree, node.CellAt(slot));
                Cell.SetChain(node.EntryAt(slot), moved);
            }
        }
    }

    private List<int> ChainsToMove(PageRef owner, int first, int end)
    {
        using var page = tree.Pin(owner);
        var node = new Node(page);
        List<int> slots = [];
        for (var slot = first; slot < Math.Min(end, node.Count); slot++)
        {
            if (node.CellAt(slot) is { IsSpilled: true } cell)
            {
                _work += cell.SpilledLength / Page.Size;
                if (tree.Space.IsWorthMoving(OverflowChain.Pages(tree, cell.Chain).Max(link => link.Number)))
                {
                    slots.Add(slot);
                }
            }
        }

        return slots;
    }
}
