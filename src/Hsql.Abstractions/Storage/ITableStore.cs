namespace Hsql.Storage;

/// <summary>One kind of table, such as MEMORY. Each database gets its own instance.</summary>
public interface ITableStore : IStore
{
    /// <summary>Creates an empty table. The engine's journal makes it durable, and fills it again when the database opens.</summary>
    ITable CreateTable(TableSchema schema);
}
