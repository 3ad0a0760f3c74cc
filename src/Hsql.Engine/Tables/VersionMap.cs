using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Hsql.Engine.Tables;

/// <summary>The newest version of each row that has one, in pages of consecutive row ids, so that a scan finds those of a range.</summary>
internal sealed class VersionMap
{
    private const int PageBits = 6;
    private const int PageRows = 1 << PageBits;
    private const int MostSparePages = 8;
    private const int CapacityWorthTrimming = 1024;

    // Bounds one call of List, which runs under the latch.
    private const int MostListed = 4096;

    private readonly Dictionary<long, Page> _pages = [];

    // A change of one row then allocates no page.
    private readonly Stack<Page> _spare = [];

    public bool IsEmpty => _pages.Count == 0;

    public IEnumerable<RowVersion> All =>
        _pages.Values.SelectMany(page => Enumerable.Range(0, PageRows).Select(row => page.Versions[row]).OfType<RowVersion>());

    public RowVersion? this[long rowId] =>
        _pages.Count > 0 && _pages.TryGetValue(rowId >> PageBits, out var page) ? page.Versions[Place(rowId)] : null;

    /// <summary>Makes it its row's newest, and returns the one that was.</summary>
    public RowVersion? Put(RowVersion version)
    {
        if (_spare.Count == 0)
        {
            _spare.Push(new Page());
        }

        var page = CollectionsMarshal.GetValueRefOrAddDefault(_pages, version.RowId >> PageBits, out _) ??= _spare.Pop();
        var place = Place(version.RowId);
        var replaced = page.Versions[place];
        page.Versions[place] = version;
        page.Used |= 1UL << place;
        return replaced;
    }

    public void Remove(long rowId)
    {
        if (!_pages.TryGetValue(rowId >> PageBits, out var page))
        {
            return;
        }

        page.Versions[Place(rowId)] = null;
        page.Used &= ~(1UL << Place(rowId));
        if (page.Used != 0)
        {
            return;
        }

        _pages.Remove(rowId >> PageBits);
        if (_spare.Count < MostSparePages)
        {
            _spare.Push(page);
        }

        if (_pages.Count == 0 && _pages.Capacity > CapacityWorthTrimming)
        {
            _pages.TrimExcess();
        }
    }

    /// <summary>Adds to a list the versions of a range of row ids, in order.</summary>
    /// <returns>The end of the range, or an earlier one where there are many.</returns>
    public long List(long fromRowId, long toRowId, List<RowVersion> versions)
    {
        var (first, last) = (fromRowId >> PageBits, (toRowId - 1) >> PageBits);
        if (_pages.Count < Math.Min(last - first, MostListed / PageRows))
        {
            var start = versions.Count;
            foreach (var page in _pages.Values)
            {
                page.List(fromRowId, toRowId, versions);
            }

            CollectionsMarshal.AsSpan(versions)[start..].Sort(static (left, right) => left.RowId.CompareTo(right.RowId));
            return toRowId;
        }

        for (var number = first; number <= last; number++)
        {
            if (versions.Count >= MostListed || number - first == MostListed)
            {
                return number << PageBits;
            }

            _pages.GetValueOrDefault(number)?.List(fromRowId, toRowId, versions);
        }

        return toRowId;
    }

    private static int Place(long rowId) => (int)rowId & (PageRows - 1);

    [InlineArray(PageRows)]
    private struct PageVersions
    {
        private RowVersion? _first;
    }

    private sealed class Page
    {
        private PageVersions _versions;

        public Span<RowVersion?> Versions => _versions;

        /// <summary>A bit for each version.</summary>
        public ulong Used { get; set; }

        public void List(long fromRowId, long toRowId, List<RowVersion> versions)
        {
            for (var rest = Used; rest != 0; rest &= rest - 1)
            {
                var version = _versions[BitOperations.TrailingZeroCount(rest)]!;
                if (version.RowId >= fromRowId && version.RowId < toRowId)
                {
                    versions.Add(version);
                }
            }
        }
    }
}
