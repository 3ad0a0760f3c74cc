using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Tests.Specification;

public sealed class HsqlTestStoreFactory : RelationalTestStoreFactory
{
    public static HsqlTestStoreFactory Instance { get; } = new();

    public override TestStore Create(string storeName) => new HsqlTestStore(storeName, shared: false);

    public override TestStore GetOrCreate(string storeName) => new HsqlTestStore(storeName, shared: true);

    public override IServiceCollection AddProviderServices(IServiceCollection serviceCollection) =>
        serviceCollection.AddEntityFrameworkHsql();
}
