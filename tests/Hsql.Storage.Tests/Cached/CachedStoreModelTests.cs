namespace Hsql.Storage.Tests.Cached;

public sealed class CachedStoreModelTests : StoreModelTests, IDisposable
{
    private readonly OpenStore _store = new(new FaultyDisk());

    public void Dispose() => _store.Dispose();

    protected override ITable CreateTable(params SqlType[] types) => _store.Create(types);
}
