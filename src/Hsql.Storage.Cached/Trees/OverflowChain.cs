using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>What follows a long record's prefix, in linked pages that never change once written.</summary>
internal static class OverflowChain
{
    public static PageRef Write(Tree tree, ReadOnlySpan<byte> record)
    {
        var page = tree.Allocate(NodeKind.Overflow);
        var first = page.Ref;
        record = record[Cell.PrefixSize..];
        try
        {
            for (; record.Length > Node.Capacity; record = record[Node.Capacity..])
            {
                using var full = page;
                page = null;
                record[..Node.Capacity].CopyTo(new Node(full).Payload);
                page = tree.Allocate(NodeKind.Overflow);
                new Node(full).SetLink(page.Ref);
            }

            record.CopyTo(new Node(page).Payload);
            return first;
        }
        finally
        {
            page?.Dispose();
        }
    }

    public static byte[] Read(Tree tree, Cell cell)
    {
        var record = GC.AllocateUninitializedArray<byte>(cell.SpilledLength);
        var isPassing = record.Length / Page.Size > tree.Space.Cache.Capacity / 8 || (tree.Keys is null && tree.IsLarge);
        var next = cell.Chain;
        cell.Local.CopyTo(record);
        for (var rest = record.AsSpan(Cell.PrefixSize); !rest.IsEmpty;)
        {
            using var page = tree.Pin(next, isPassing);
            rest = CopyPart(new(page), rest);
            next = new Node(page).Link;
        }

        return record;
    }

    /// <summary>Copies a page's part of a record, and returns what is left to fill.</summary>
    public static Span<byte> CopyPart(Node node, Span<byte> rest)
    {
        var size = Math.Min(rest.Length, Node.Capacity);
        node.Payload[..size].CopyTo(rest);
        return rest[size..];
    }

    public static IEnumerable<PageRef> Pages(Tree tree, PageRef first)
    {
        for (var next = first; !next.IsNone;)
        {
            var current = next;
            using (var page = tree.Pin(current, isPassing: true))
            {
                next = new Node(page).Link;
            }

            yield return current;
        }
    }

    public static void Release(Tree tree, Cell cell)
    {
        if (cell.IsSpilled)
        {
            foreach (var page in Pages(tree, cell.Chain))
            {
                tree.Release(page);
            }
        }
    }
}
