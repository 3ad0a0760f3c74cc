using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached;

internal sealed class CachedIndex(CachedTable table, Tree tree) : IIndex
{
    private const int BoundSpace = 96;

    public Tree Tree => tree;

    public int Read(in KeyRange range, bool descending, Span<long> rowIds)
    {
        table.ThrowIfUnusable();
        table.Settle(tree);
        var keys = tree.Keys!;
        var lowKey = keys.WriteBound(range.Low, stackalloc byte[BoundSpace]);
        var highKey = range.High == range.Low ? lowKey : keys.WriteBound(range.High, stackalloc byte[BoundSpace]);
        var low = range.Low.IsEmpty ? Probe.Start(tree) : Locate(range.Low, lowKey, isAfter: range.ExcludesLow);
        if (!range.Low.IsEmpty && tree.Writer.Path.IsKnownPastEnd(tree, low))
        {
            return 0;
        }

        var high = range.High.IsEmpty ? Probe.End(tree) : Locate(range.High, highKey, isAfter: !range.ExcludesHigh);
        return descending ? Read(high, low, descending, rowIds) : Read(low, high, descending, rowIds);
    }

    public void Dispose() => table.Drop(tree);

    private Probe Locate(ReadOnlySpan<SqlValue> bound, ReadOnlySpan<byte> key, bool isAfter) =>
        key.IsEmpty ? new Probe(tree, bound, isAfter) : new Probe(tree, key, isAfter);

    private int Read(scoped in Probe from, scoped in Probe to, bool descending, Span<long> rowIds)
    {
        var (path, count, step) = (default(TreePath), 0, descending ? -1 : 1);
        for (var next = path.Seek(tree, from); next is not null; next = path.Step(tree, descending, tree.IsLarge))
        {
            using var leaf = next;
            var node = new Node(leaf);
            for (var slot = descending ? path.Slot - 1 : path.Slot; (uint)slot < (uint)node.Count; slot += step)
            {
                var cell = node.CellAt(slot);
                if (count == rowIds.Length || to.Follows(cell) == descending)
                {
                    return count;
                }

                rowIds[count++] = RowIdCode.ReadAtEnd(tree.Load(cell));
            }
        }

        return count;
    }
}
