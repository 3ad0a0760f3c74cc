using Hsql.Ado;

namespace Hsql.Storage.Cached.Pages;

/// <summary>The pages in memory. A hit takes no lock; a clock picks what to evict.</summary>
/// <remarks>
/// Pages are written under the lock, so a write never lands after its page was freed, and are read outside it.
/// The cache exceeds its capacity only by pinned pages, and by dirty ones while the file refuses writes.
/// </remarks>
internal sealed class PageCache(DataFile file)
{
    private const int MinCapacity = 16;
    private const int PassingPages = 4;
    private const int LookupsWhileUnwritable = 64;

    private readonly PageTable _byNumber = new();
    private readonly Lock _lock = new();
    private readonly Queue<Page> _clock = [];

    // Hints: buffers that were emptied, and buffers that a long read has passed through. Either may have been reused since.
    private readonly Stack<Page> _emptied = [];
    private readonly Queue<Page> _passed = [];
    private volatile bool _isUnwritable;

    /// <summary>In pages.</summary>
    public int Capacity { get; private set; } = MinCapacity;

    public int Count => _byNumber.Count;

    /// <param name="wanted">The page.</param>
    /// <param name="isPassing">Whether this is part of a read too long to cache, which must not push out everything else.</param>
    public Page Pin(PageRef wanted, bool isPassing = false)
    {
        if (_byNumber.Find(wanted.Number) is { } page && page.TryPin(wanted))
        {
            if (!page.IsRecent && !isPassing)
            {
                page.IsRecent = true;
            }

            return page;
        }

        return Load(wanted, isPassing);
    }

    /// <summary>A buffer for a page that has just been allocated. Its bytes are whatever it held before.</summary>
    public Page Create(PageRef created)
    {
        lock (_lock)
        {
            var page = TakeBuffer(isPassing: false);
            (page.Ref, page.IsDirty, page.IsRecent) = (created, true, true);
            _byNumber.Add(page);
            return page;
        }
    }

    /// <summary>Forgets a page that has been freed.</summary>
    public void Discard(int number)
    {
        lock (_lock)
        {
            if (_byNumber.Find(number) is { } page)
            {
                Empty(page);
                _emptied.Push(page);
            }
        }
    }

    /// <summary>Writes a page if it is dirty. Nobody may be changing it.</summary>
    public void Flush(int number)
    {
        lock (_lock)
        {
            if (_byNumber.Find(number) is { } page)
            {
                Clean(page);
            }
        }
    }

    /// <summary>Copies a page as the file has it, unless the file is behind, and says which stamp it has.</summary>
    public PageRef ReadThrough(int number, Span<byte> bytes)
    {
        lock (_lock)
        {
            if (_byNumber.Find(number) is { IsDirty: true } page)
            {
                page.Bytes.CopyTo(bytes);
                return page.Ref;
            }
        }

        return file.ReadAnyStamp(number, bytes);
    }

    /// <summary>Throws if an eviction could not write and still cannot. Whatever adds data calls it before it changes anything.</summary>
    public void EnsureWritable()
    {
        if (!_isUnwritable)
        {
            return;
        }

        lock (_lock)
        {
            foreach (var page in _clock.Where(page => page.IsDirty && page.TryClaim()))
            {
                try
                {
                    Clean(page);
                }
                finally
                {
                    page.TurnClaimIntoPin();
                    page.Dispose();
                }
            }

            _isUnwritable = false;
            Shrink();
        }
    }

    public void Resize(long bytes)
    {
        lock (_lock)
        {
            Capacity = (int)Math.Clamp(bytes / Page.Size, MinCapacity, Array.MaxLength);
            Shrink();
        }
    }

    /// <summary>Lets go of the memory, once the file is closed.</summary>
    public void Clear()
    {
        lock (_lock)
        {
            _byNumber.Clear();
            _clock.Clear();
            _emptied.Clear();
            _passed.Clear();
        }
    }

    private Page Load(PageRef wanted, bool isPassing)
    {
        Page page;
        lock (_lock)
        {
            if (PinPresent(wanted) is { } present)
            {
                return present;
            }

            page = TakeBuffer(isPassing);
        }

        var isKept = false;
        try
        {
            file.Read(wanted, page.Bytes);
            lock (_lock)
            {
                if (PinPresent(wanted) is { } present)
                {
                    return present;
                }

                (page.Ref, isKept) = (wanted, true);
                _byNumber.Add(page);
                return page;
            }
        }
        finally
        {
            if (!isKept)
            {
                page.Dispose();
            }
        }
    }

    private Page? PinPresent(PageRef wanted) => _byNumber.Find(wanted.Number) is not { } page
        ? null
        : page.TryPin(wanted) ? page : throw file.Damaged(wanted, "the page is older or newer than what refers to it");

    private Page TakeBuffer(bool isPassing)
    {
        if (TakeEmptied() is { } emptied)
        {
            return emptied;
        }

        var isFull = _clock.Count >= Capacity;
        var page = isFull && isPassing ? TakePassed() : null;
        if (page is null)
        {
            page = (isFull ? TakeFromClock() : null) ?? new Page();
            _clock.Enqueue(page);
        }

        if (isFull && isPassing)
        {
            _passed.Enqueue(page);
        }

        return page;
    }

    private Page? TakeEmptied()
    {
        while (_emptied.TryPop(out var page))
        {
            if (page.Ref.IsNone && TryEvict(page))
            {
                return page;
            }
        }

        return null;
    }

    private Page? TakePassed()
    {
        while (_passed.Count >= PassingPages)
        {
            if (_passed.Dequeue() is { IsRecent: false } page && TryEvict(page))
            {
                return page;
            }
        }

        return null;
    }

    private Page? TakeFromClock()
    {
        for (var looked = 0; looked < (_isUnwritable ? LookupsWhileUnwritable : 2 * _clock.Count); looked++)
        {
            var page = _clock.Dequeue();
            if (!page.IsRecent && TryEvict(page))
            {
                return page;
            }

            page.IsRecent = false;
            _clock.Enqueue(page);
        }

        return null;
    }

    // A buffer that leaves the clock stays pinned for good, so no hint can bring it back.
    private void Shrink()
    {
        while (_clock.Count > Capacity && TakeFromClock() is not null)
        {
            _emptied.Clear();
        }
    }

    // Leaves the buffer empty, and pinned for the caller.
    private bool TryEvict(Page page)
    {
        if (!page.TryClaim())
        {
            return false;
        }

        var isEvicted = false;
        try
        {
            if (!(page.IsDirty && _isUnwritable))
            {
                Clean(page);
                Empty(page);
                isEvicted = true;
            }
        }
        catch (HsqlException)
        {
            // The caller may be reading or rolling back, and must go on. EnsureWritable reports it.
            _isUnwritable = true;
        }

        page.TurnClaimIntoPin();
        if (!isEvicted)
        {
            page.Dispose();
        }

        return isEvicted;
    }

    private void Clean(Page page)
    {
        if (page.IsDirty)
        {
            file.Write(page.Ref, page.Bytes);
            page.IsDirty = false;
        }
    }

    private void Empty(Page page)
    {
        _byNumber.Remove(page);
        (page.Ref, page.IsDirty, page.IsRecent) = (default, false, false);
    }
}
