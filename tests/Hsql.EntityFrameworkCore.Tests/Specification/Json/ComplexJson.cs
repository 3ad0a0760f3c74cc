using Microsoft.EntityFrameworkCore.Query.Associations.ComplexJson;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Xunit.Abstractions;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Json;

public sealed class ComplexJsonStore : ComplexJsonRelationalFixtureBase
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class ComplexJsonBulkUpdate(ComplexJsonBulkUpdate.Store fixture, ITestOutputHelper output)
    : ComplexJsonBulkUpdateRelationalTestBase<ComplexJsonBulkUpdate.Store>(fixture, output)
{
    public sealed class Store : ComplexJsonRelationalFixtureBase
    {
        protected override string StoreName => nameof(ComplexJsonBulkUpdate);

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class ComplexJsonCollections(ComplexJsonStore fixture, ITestOutputHelper output)
    : ComplexJsonCollectionRelationalTestBase<ComplexJsonStore>(fixture, output);

public sealed class ComplexJsonMiscellaneous(ComplexJsonStore fixture, ITestOutputHelper output)
    : ComplexJsonMiscellaneousRelationalTestBase<ComplexJsonStore>(fixture, output);

public sealed class ComplexJsonPrimitiveCollections(ComplexJsonStore fixture, ITestOutputHelper output)
    : ComplexJsonPrimitiveCollectionRelationalTestBase<ComplexJsonStore>(fixture, output);

public sealed class ComplexJsonProjection(ComplexJsonStore fixture, ITestOutputHelper output)
    : ComplexJsonProjectionRelationalTestBase<ComplexJsonStore>(fixture, output);

public sealed class ComplexJsonSetOperations(ComplexJsonStore fixture, ITestOutputHelper output)
    : ComplexJsonSetOperationsRelationalTestBase<ComplexJsonStore>(fixture, output);

public sealed class ComplexJsonStructuralEquality(ComplexJsonStore fixture, ITestOutputHelper output)
    : ComplexJsonStructuralEqualityRelationalTestBase<ComplexJsonStore>(fixture, output);
