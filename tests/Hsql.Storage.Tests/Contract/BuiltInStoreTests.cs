namespace Hsql.Storage.Tests.Contract;

public sealed class MemoryStoreContractTests : StoreContract
{
    protected override int Effort => 2;

    protected override void AddStore(HsqlBuilder builder) => builder.AddMemoryStore();
}

public sealed class CachedStoreContractTests : StoreContract
{
    protected override void AddStore(HsqlBuilder builder) => builder.AddCachedStore();
}

public sealed class TextStoreContractTests : StoreContract
{
    protected override void AddStore(HsqlBuilder builder) => builder.AddTextStore();

    // UTF-8 has no half of a surrogate pair, and a NUL needs the source to name its encoding.
    protected override bool RefusesValue(SqlType type, SqlValue value) =>
        value.Reference is string text && text.AsSpan().ContainsAny('\0', '\uD800');
}
