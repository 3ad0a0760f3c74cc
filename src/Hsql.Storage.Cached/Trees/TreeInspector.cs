using Hsql.Ado;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>Reads a whole tree from the file rather than the cache, goes on past damage, and describes each fault.</summary>
internal sealed class TreeInspector(Tree tree, Action<string> report)
{
    private readonly PageSet _seen = new();
    private byte[]? _lastKey;
    private bool _isLastKeySeparator;
    private int _leafLevel = -1;
    private bool _hasLostPointers;

    /// <summary>Every record that can be read: in order, and then those of leaves whose parent is lost.</summary>
    public IEnumerable<byte[]> Records()
    {
        foreach (var record in tree.Root.IsNone ? [] : Walk(tree.Root, 0))
        {
            yield return record;
        }

        foreach (var number in tree.Pages.Members().Where(number => !_seen.Contains(number)))
        {
            if (!_hasLostPointers)
            {
                Report(new(number, 0), "nothing refers to the page, though a table holds it");
            }
            else if (Read(number, out var page) is not { } node)
            {
                _seen.Add(number);
            }
            else if (node.IsLeaf)
            {
                foreach (var record in Enumerable.Range(0, node.Count).Select(slot => Load(page, node, slot)).OfType<byte[]>())
                {
                    yield return record;
                }
            }
        }
    }

    private IEnumerable<byte[]> Walk(PageRef page, int level)
    {
        if (Follow(page) is not { } node)
        {
            yield break;
        }

        _leafLevel = _leafLevel < 0 && node.IsLeaf ? level : _leafLevel;
        if (node.Kind is not (NodeKind.Leaf or NodeKind.Branch) || node.IsLeaf != (level == _leafLevel))
        {
            Report(page, "the page does not belong at this level of its tree");
            _hasLostPointers = true;
            yield break;
        }

        for (var slot = node.IsLeaf ? 0 : -1; slot < node.Count; slot++)
        {
            if (slot >= 0 && Load(page, node, slot) is { } record)
            {
                CheckOrder(page, tree.Keys is null ? tree.KeyOf(node.CellAt(slot)).ToArray() : record, isSeparator: !node.IsLeaf);
                if (node.IsLeaf)
                {
                    yield return record;
                }
            }

            foreach (var below in node.IsLeaf ? [] : Walk(node.ChildAt(slot + 1), level + 1))
            {
                yield return below;
            }
        }
    }

    // Records and separators together ascend, and only a separator may equal what follows it.
    private void CheckOrder(PageRef page, byte[] key, bool isSeparator)
    {
        if (_lastKey is not null && tree.Compare(_lastKey, key) >= (_isLastKeySeparator ? 1 : 0))
        {
            Report(page, "the page's keys are out of order");
        }

        (_lastKey, _isLastKeySeparator) = (key, isSeparator);
    }

    private byte[]? Load(PageRef owner, Node node, int slot)
    {
        var cell = node.CellAt(slot);
        if (!cell.IsSpilled)
        {
            return cell.Local.ToArray();
        }

        var record = new byte[cell.SpilledLength];
        var next = cell.Chain;
        cell.Local.CopyTo(record);
        for (var rest = record.AsSpan(Cell.PrefixSize); !rest.IsEmpty;)
        {
            if (next.IsNone)
            {
                Report(owner, "a long value ends too soon");
                return null;
            }

            if (Follow(next) is not { } part)
            {
                return null;
            }

            rest = OverflowChain.CopyPart(part, rest);
            next = part.Link;
        }

        return record;
    }

    private Node? Follow(PageRef page)
    {
        if (!tree.Pages.Contains(page.Number))
        {
            Report(page, "a table refers to a page that it does not hold");
        }
        else if (!_seen.Add(page.Number))
        {
            Report(page, "the page is referred to again, or was found damaged before");
        }
        else if (Read(page.Number, out var found) is { } node)
        {
            if (found == page)
            {
                return node;
            }

            Report(page, "the page is older or newer than what refers to it");
        }

        _hasLostPointers = true;
        return null;
    }

    private Node? Read(int number, out PageRef found)
    {
        tree.Space.File.ThrowIfUnusable();
        var bytes = new byte[Page.Size];
        try
        {
            found = tree.Space.Cache.ReadThrough(number, bytes);
            return new(bytes);
        }
        catch (HsqlException failure)
        {
            report(failure.Message);
            found = default;
            return null;
        }
    }

    private void Report(PageRef page, string reason) => report(tree.Space.File.Damaged(page, reason).Message);
}
