using Hsql;
using Hsql.Storage.Testing;
using Microsoft.Extensions.DependencyInjection;

namespace CustomStore.Tests;

public sealed class PackedStoreTests : StoreContract
{
    protected override void AddStore(HsqlBuilder builder) => builder.AddStore<PackedStore>("PACKED").Services.AddSingleton<PackedUsage>();
}
