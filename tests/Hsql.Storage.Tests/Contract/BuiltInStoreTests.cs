namespace Hsql.Storage.Tests.Contract;

public sealed class MemoryStoreContractTests : StoreContract
{
    protected override int Effort => 4;

    protected override void AddStore(HsqlBuilder builder) => builder.AddMemoryStore();
}

public sealed class CachedStoreContractTests : StoreContract
{
    protected override int Effort => 2;

    protected override void AddStore(HsqlBuilder builder) => builder.AddCachedStore();
}

public sealed class TextStoreContractTests : StoreContract
{
    protected override void AddStore(HsqlBuilder builder) => builder.AddTextStore();
}
