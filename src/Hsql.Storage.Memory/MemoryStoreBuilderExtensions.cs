using Hsql.Storage.Memory;

namespace Hsql;

/// <summary>Adds MEMORY tables to an engine.</summary>
public static class MemoryStoreBuilderExtensions
{
    /// <summary>Allows <c>CREATE MEMORY TABLE</c>, whose rows and indexes are all held in memory.</summary>
    public static HsqlBuilder AddMemoryStore(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.AddStore<MemoryStore>("MEMORY");
    }
}
