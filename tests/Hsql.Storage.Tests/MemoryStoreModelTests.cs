namespace Hsql.Storage.Tests;

public sealed class MemoryStoreModelTests : StoreModelTests
{
    protected override ITable CreateTable(params SqlType[] types) => ModelledTable.Create(types);
}
