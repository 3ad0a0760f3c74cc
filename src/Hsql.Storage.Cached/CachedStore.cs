using System.Globalization;
using Hsql.Storage.Cached.Pages;

namespace Hsql.Storage.Cached;

/// <summary>One database's CACHED tables, which share a file and a cache. docs/files.md has the layout and the invariants.</summary>
internal sealed class CachedStore : IDurableStore, IDisposable
{
    private readonly StoreContext _context;
    private readonly PageSpace _space;
    private readonly StringCache _strings = new();

    public CachedStore(StoreContext context)
    {
        if (context is not { Path: { } path, Files: { } files })
        {
            throw SqlError.General.With("CACHED tables need a database that has files.");
        }

        _context = context;
        var cacheBytes = CacheBytes;
        _space = new(new DataFile(files, path + ".data", context.IsReadOnly));
        _space.Cache.Resize(cacheBytes);
    }

    public long FreeBytes => _space.FreePages * (long)Page.Size;

    public StoreUsage? Usage => new(_space.File.Path, Page.Size, _space.File.PageCount, _space.Cache.Count, _space.Cache.Capacity);

    private long CacheBytes => 3L << (Scale("hsqldb.cache_scale") + Scale("hsqldb.cache_size_scale"));

    public ITable CreateTable(TableSchema schema)
    {
        _space.File.ThrowIfUnusable();
        return new CachedTable(schema, _space, _strings);
    }

    public void FinishLoading()
    {
        _space.FinishLoading();
        _space.Cache.Resize(CacheBytes);
    }

    public void Sync()
    {
        _space.File.Sync();
        _space.Cache.Resize(CacheBytes);
    }

    public void Trim() => _space.Trim();

    public void Erase() => _space.File.Erase();

    public void Dispose()
    {
        _space.File.Dispose();
        _space.Cache.Clear();
    }

    private int Scale(string property) => int.Parse(_context.GetProperty(property), CultureInfo.InvariantCulture);
}
