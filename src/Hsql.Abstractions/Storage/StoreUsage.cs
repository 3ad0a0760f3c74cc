using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A durable store's row of SYSTEM_CACHEINFO.</summary>
/// <param name="File">The path of its file.</param>
/// <param name="PageSize">The bytes in a page.</param>
/// <param name="FilePages">The pages in the file.</param>
/// <param name="CachedPages">The pages in the cache.</param>
/// <param name="CacheCapacity">The most pages that the cache holds.</param>
[Experimental("HSQL001")]
public readonly record struct StoreUsage(string File, int PageSize, long FilePages, int CachedPages, int CacheCapacity);
