using Microsoft.EntityFrameworkCore.Query.Associations.OwnedJson;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Xunit.Abstractions;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Json;

public sealed class OwnedJsonStore : OwnedJsonRelationalFixtureBase
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class OwnedJsonBulkUpdate(OwnedJsonBulkUpdate.Store fixture, ITestOutputHelper output)
    : OwnedJsonBulkUpdateRelationalTestBase<OwnedJsonBulkUpdate.Store>(fixture, output)
{
    public sealed class Store : OwnedJsonRelationalFixtureBase
    {
        protected override string StoreName => nameof(OwnedJsonBulkUpdate);

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class OwnedJsonCollections(OwnedJsonStore fixture, ITestOutputHelper output)
    : OwnedJsonCollectionRelationalTestBase<OwnedJsonStore>(fixture, output);

public sealed class OwnedJsonMiscellaneous(OwnedJsonStore fixture, ITestOutputHelper output)
    : OwnedJsonMiscellaneousRelationalTestBase<OwnedJsonStore>(fixture, output);

public sealed class OwnedJsonPrimitiveCollections(OwnedJsonStore fixture, ITestOutputHelper output)
    : OwnedJsonPrimitiveCollectionRelationalTestBase<OwnedJsonStore>(fixture, output);

public sealed class OwnedJsonProjection(OwnedJsonStore fixture, ITestOutputHelper output)
    : OwnedJsonProjectionRelationalTestBase<OwnedJsonStore>(fixture, output);

public sealed class OwnedJsonStructuralEquality(OwnedJsonStore fixture, ITestOutputHelper output)
    : OwnedJsonStructuralEqualityRelationalTestBase<OwnedJsonStore>(fixture, output);
