using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage.Memory;

/// <summary>The store of MEMORY tables. Another store may use it too, for rows or indexes that it keeps in memory.</summary>
[Experimental("HSQL001")]
public sealed class MemoryStore : ITableStore
{
    /// <inheritdoc/>
    public ITable CreateTable(TableSchema schema) => new MemoryTable(schema);
}
