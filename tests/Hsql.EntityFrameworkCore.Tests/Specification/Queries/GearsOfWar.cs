using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

public sealed class GearsOfWar(GearsOfWar.Store fixture) : GearsOfWarQueryRelationalTestBase<GearsOfWar.Store>(fixture)
{
    public sealed class Store : GearsOfWarQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class TptGearsOfWar(TptGearsOfWar.Store fixture) : TPTGearsOfWarQueryRelationalTestBase<TptGearsOfWar.Store>(fixture)
{
    public sealed class Store : TPTGearsOfWarQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class TpcGearsOfWar(TpcGearsOfWar.Store fixture) : TPCGearsOfWarQueryRelationalTestBase<TpcGearsOfWar.Store>(fixture)
{
    public sealed class Store : TPCGearsOfWarQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class GearsOfWarFromSql(GearsOfWar.Store fixture) : GearsOfWarFromSqlQueryTestBase<GearsOfWar.Store>(fixture);
