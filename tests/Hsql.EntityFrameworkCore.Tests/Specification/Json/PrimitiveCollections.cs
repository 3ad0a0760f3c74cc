using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Json;

public sealed class PrimitiveCollections(PrimitiveCollections.Store fixture)
    : PrimitiveCollectionsQueryRelationalTestBase<PrimitiveCollections.Store>(fixture)
{
    public sealed class Store : PrimitiveCollectionsQueryFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class NonSharedPrimitiveCollections(NonSharedFixture fixture) : NonSharedPrimitiveCollectionsQueryRelationalTestBase(fixture)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

    protected override DbContextOptionsBuilder SetParameterizedCollectionMode(
        DbContextOptionsBuilder optionsBuilder, ParameterTranslationMode parameterizedCollectionMode) =>
        optionsBuilder.UseHsql(options => options.UseParameterizedCollectionMode(parameterizedCollectionMode));
}
