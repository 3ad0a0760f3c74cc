using Microsoft.EntityFrameworkCore.BulkUpdates;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestModels.NullSemanticsModel;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

[Skip(
    "The test expects NULL from Replace with a null replacement, where Hsql deletes, as .NET does.",
    nameof(Null_semantics_applied_when_comparing_two_functions_with_multiple_nullable_arguments))]
public sealed class NullSemantics(NullSemantics.Store fixture) : NullSemanticsQueryTestBase<NullSemantics.Store>(fixture)
{
    protected override NullSemanticsContext CreateContext(bool useRelationalNulls = false)
    {
        var options = new DbContextOptionsBuilder(Fixture.CreateOptions()).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);
        return new(options.UseHsql(hsql => hsql.UseRelationalNulls(useRelationalNulls)).Options);
    }

    public sealed class Store : NullSemanticsQueryFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class FunkyData(FunkyData.Store fixture) : FunkyDataQueryTestBase<FunkyData.Store>(fixture)
{
    public sealed class Store : FunkyDataQueryFixtureBase, ITestSqlLoggerFactory
    {
        public TestSqlLoggerFactory TestSqlLoggerFactory => (TestSqlLoggerFactory)ListLoggerFactory;

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class Ef6GroupBy(Ef6GroupBy.Store fixture) : Ef6GroupByTestBase<Ef6GroupBy.Store>(fixture)
{
    public sealed class Store : Ef6GroupByFixtureBase, ITestSqlLoggerFactory
    {
        public TestSqlLoggerFactory TestSqlLoggerFactory => (TestSqlLoggerFactory)ListLoggerFactory;

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class Operators(NonSharedFixture fixture) : OperatorsQueryTestBase(fixture)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class AdHocQueryFilters(NonSharedFixture fixture) : AdHocQueryFiltersQueryRelationalTestBase(fixture)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class AdHocMappings(NonSharedFixture fixture) : AdHocAdvancedMappingsQueryRelationalTestBase(fixture)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class AdHocBulkUpdates(NonSharedFixture fixture) : NonSharedModelBulkUpdatesRelationalTestBase(fixture)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}
