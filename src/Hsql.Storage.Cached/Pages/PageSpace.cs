namespace Hsql.Storage.Cached.Pages;

/// <summary>Counts the trees that hold each page. A page that none holds is free, so no free list is ever stored.</summary>
internal sealed class PageSpace(DataFile file)
{
    public const int MaxPages = int.MaxValue - (1 << 16);

    // Set in a page's count once a saved state refers to it, and until it is free.
    private const int Frozen = 1 << 30;

    private readonly Lock _lock = new();
    private readonly PageSet _held = new();
    private volatile int[] _holders = [];
    private uint _lastStamp = (uint)Random.Shared.NextInt64();
    private int _livePages;

    // Pages below the floor are not given out: a table yet to be restored may hold them, or the file is read-only.
    private bool _isWholeFileKnown;
    private int _floor = file.PageCount;
    private int _searchFrom = file.PageCount;

    public DataFile File { get; } = file;

    public PageCache Cache { get; } = new(file);

    public int FreePages
    {
        get
        {
            lock (_lock)
            {
                return _isWholeFileKnown ? Math.Max(File.PageCount, _held.Last + 1) - 1 - _held.Count : 0;
            }
        }
    }

    public void FinishLoading()
    {
        lock (_lock)
        {
            if (!File.IsReadOnly)
            {
                (_isWholeFileKnown, _floor, _searchFrom) = (true, 1, 1);
            }
        }
    }

    /// <summary>Notes a change in the pages of tables that are not forks: those that will be left after the next checkpoint.</summary>
    public void CountLive(int change) => Interlocked.Add(ref _livePages, change);

    public bool MayChangeInPlace(int number) => _holders[number] == 1;

    /// <summary>Whether a page lies past where a packed file would end, and there is room for it further down.</summary>
    public bool IsWorthMoving(int number)
    {
        lock (_lock)
        {
            // Moving a page copies its parents too, so without some slack compaction would never be done.
            return number > _livePages + (_livePages / 32) + 8L && LowestFree() < number;
        }
    }

    public PageRef Allocate()
    {
        lock (_lock)
        {
            var number = LowestFree();
            if (number >= MaxPages)
            {
                throw SqlError.FileFailure.With($"The file '{File.Path}' has reached its limit of 16 TB.");
            }

            Hold(number);
            return new(number, ++_lastStamp);
        }
    }

    public void Hold(PageSet pages)
    {
        lock (_lock)
        {
            foreach (var number in pages.Members())
            {
                Hold(number);
            }

            if (File.IsReadOnly)
            {
                _floor = Math.Max(_floor, File.PageCount);
                _searchFrom = Math.Max(_searchFrom, _floor);
            }
        }
    }

    public void Freeze(PageSet pages)
    {
        lock (_lock)
        {
            foreach (var number in pages.Members())
            {
                _holders[number] |= Frozen;
            }
        }
    }

    public void Release(int number)
    {
        lock (_lock)
        {
            if ((--_holders[number] & ~Frozen) == 0)
            {
                Cache.Discard(number);
                _holders[number] = 0;
                _held.Remove(number);
                _searchFrom = Math.Clamp(number, _floor, _searchFrom);
            }
        }
    }

    public void Trim()
    {
        lock (_lock)
        {
            if (_isWholeFileKnown)
            {
                File.Truncate(_held.Last + 1);
            }
        }
    }

    private int LowestFree() => _searchFrom = _held.NextGap(_searchFrom);

    private void Hold(int number)
    {
        if (number >= _holders.Length)
        {
            var larger = new int[Math.Min(number + (number / 2L) + 64, MaxPages)];
            _holders.CopyTo(larger, 0);
            _holders = larger;
        }

        _held.Add(number);
        _holders[number]++;
    }
}
