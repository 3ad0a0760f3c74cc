using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached.Trees;

/// <summary>A copy-on-write B+tree of records: its root, and the pages that it holds. An empty tree has no page.</summary>
/// <param name="space">Where its pages are.</param>
/// <param name="keys">The format of an index's records. Null for a table's rows, which begin with their id.</param>
/// <param name="isFork">Whether it is only a copy for a checkpoint.</param>
internal sealed class Tree(PageSpace space, KeyFormat? keys, bool isFork = false)
{
    public PageSpace Space { get; } = space;

    public KeyFormat? Keys { get; } = keys;

    public PageRef Root { get; set; }

    public PageSet Pages { get; private set; } = new();

    /// <summary>How many pages it has ever been given.</summary>
    public long Allocations { get; private set; }

    public TreeWriter Writer => field ??= new(this);

    public IndexBacklog Backlog => field ??= new(this);

    /// <summary>Counts the changes after which a leaf may be elsewhere, or be for other keys.</summary>
    public long Shape { get; set; } = 1;

    /// <summary>The longest record that stays in its page. A leaf has room for two rows, and a branch for four keys.</summary>
    public int MaxLocal => Keys is null ? 4064 : 2016;

    /// <summary>Whether reading all of it would push most other pages out of the cache.</summary>
    public bool IsLarge => Pages.Count > Space.Cache.Capacity - (Space.Cache.Capacity / 8);

    public Page Pin(PageRef page, bool isPassing = false) => Space.Cache.Pin(page, isPassing);

    public ReadOnlySpan<byte> Load(Cell cell) => cell.IsSpilled ? OverflowChain.Read(this, cell) : cell.Local;

    /// <summary>The part of a record that orders it.</summary>
    public ReadOnlySpan<byte> KeyOf(Cell cell) => Keys is null ? cell.Local[..RowIdCode.SizeOf(cell.Local[0])] : Load(cell);

    public int Compare(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) => Keys?.Compare(left, right) ?? left.SequenceCompareTo(right);

    public Page Allocate(NodeKind kind, PageRef link = default)
    {
        var page = Allocate();
        new Node(page).Format(kind, link);
        return page;
    }

    public Page Allocate()
    {
        var page = Space.Allocate();
        Pages.Add(page.Number);
        Allocations++;
        CountLive(1);
        return Space.Cache.Create(page);
    }

    public void Release(PageRef page)
    {
        if (!Pages.Remove(page.Number))
        {
            throw Space.File.Damaged(page, "a table refers to a page that it does not hold");
        }

        CountLive(-1);
        Space.Release(page.Number);
    }

    public Tree Fork()
    {
        var fork = new Tree(Space, Keys, isFork: true);
        fork.Share(Root, Pages.Copy());
        return fork;
    }

    public void Save()
    {
        foreach (var number in Pages.Members())
        {
            Space.Cache.Flush(number);
        }

        Space.Freeze(Pages);
    }

    public void Restore(PageRef root, PageSet pages)
    {
        Share(root, pages);
        Space.Freeze(pages);
    }

    /// <summary>Empties it without reading a page.</summary>
    public void Clear()
    {
        var pages = Pages;
        (Root, Pages) = (default, new());
        CountLive(-pages.Count);
        foreach (var number in pages.Members())
        {
            Space.Release(number);
        }
    }

    /// <summary>Becomes what another tree was, and leaves that empty.</summary>
    public void TakeOver(Tree other)
    {
        Share(other.Root, other.Pages.Copy());
        other.Clear();
    }

    private void Share(PageRef root, PageSet pages)
    {
        Space.Hold(pages);
        (Root, Pages) = (root, pages);
        CountLive(pages.Count);
    }

    private void CountLive(int change)
    {
        Shape++;
        Space.CountLive(isFork ? 0 : change);
    }
}
