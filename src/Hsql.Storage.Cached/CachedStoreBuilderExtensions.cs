using Hsql.Storage.Cached;

namespace Hsql;

/// <summary>Adds CACHED tables to an engine.</summary>
public static class CachedStoreBuilderExtensions
{
    /// <summary>Allows <c>CREATE CACHED TABLE</c>, whose rows and indexes are in the database's <c>.data</c> file.</summary>
    public static HsqlBuilder AddCachedStore(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.AddStore<CachedStore>("CACHED");
    }
}
