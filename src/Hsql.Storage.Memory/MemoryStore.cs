namespace Hsql.Storage.Memory;

internal sealed class MemoryStore : ITableStore
{
    public ITable CreateTable(TableSchema schema) => new MemoryTable(schema);
}
