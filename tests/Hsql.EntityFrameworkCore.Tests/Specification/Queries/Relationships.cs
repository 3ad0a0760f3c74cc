using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

[Skip(
    Reasons.EfRefuses,
    nameof(GroupJoin_client_method_in_OrderBy),
    nameof(Join_with_result_selector_returning_queryable_throws_validation_error))]
public sealed class ComplexNavigations(ComplexNavigations.Store fixture)
    : ComplexNavigationsQueryRelationalTestBase<ComplexNavigations.Store>(fixture)
{
    public sealed class Store : ComplexNavigationsQueryRelationalFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class ComplexNavigationsCollections(ComplexNavigations.Store fixture)
    : ComplexNavigationsCollectionsQueryRelationalTestBase<ComplexNavigations.Store>(fixture);

public sealed class ManyToMany(ManyToMany.Store fixture) : ManyToManyQueryRelationalTestBase<ManyToMany.Store>(fixture)
{
    public sealed class Store : ManyToManyQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class OwnedTypes(OwnedTypes.Store fixture) : OwnedQueryRelationalTestBase<OwnedTypes.Store>(fixture)
{
    public sealed class Store : RelationalOwnedQueryFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class ComplexTypes(ComplexTypes.Store fixture) : ComplexTypeQueryRelationalTestBase<ComplexTypes.Store>(fixture)
{
    public sealed class Store : ComplexTypeQueryRelationalFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}
