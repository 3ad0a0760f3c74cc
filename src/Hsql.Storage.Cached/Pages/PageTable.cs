namespace Hsql.Storage.Cached.Pages;

/// <summary>The cached pages by number, chained through the pages themselves so that nothing is allocated.</summary>
/// <remarks>Changes need the cache's lock. A lookup without it may miss a page that is there, or find one that is leaving.</remarks>
internal sealed class PageTable
{
    private const int InitialBuckets = 64;

    private volatile Page?[] _buckets = new Page?[InitialBuckets];

    public int Count { get; private set; }

    public Page? Find(int number)
    {
        var page = BucketOf(_buckets, number);
        while (page is not null && page.Ref.Number != number)
        {
            page = page.NextInBucket;
        }

        return page;
    }

    public void Add(Page page)
    {
        if (++Count > _buckets.Length / 2)
        {
            Grow();
        }

        Link(_buckets, page);
    }

    public void Remove(Page page)
    {
        ref var link = ref BucketOf(_buckets, page.Ref.Number);
        while (link is not null && link != page)
        {
            link = ref link.NextInBucket;
        }

        if (link is not null)
        {
            link = page.NextInBucket;
            Count--;
        }
    }

    public void Clear() => (_buckets, Count) = (new Page?[InitialBuckets], 0);

    // Page numbers are dense, so their low bits spread them well.
    private static ref Page? BucketOf(Page?[] buckets, int number) => ref buckets[number & (buckets.Length - 1)];

    private static void Link(Page?[] buckets, Page page)
    {
        ref var first = ref BucketOf(buckets, page.Ref.Number);
        page.NextInBucket = first;
        Volatile.Write(ref first, page);
    }

    private void Grow()
    {
        var larger = new Page?[2 * _buckets.Length];
        foreach (var first in _buckets)
        {
            for (var next = first; next is { } page;)
            {
                next = page.NextInBucket;
                Link(larger, page);
            }
        }

        _buckets = larger;
    }
}
