using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

[Skip(Reasons.HsqlTranslates, nameof(Client_eval_followed_by_aggregate_operation), nameof(String_concat_on_various_types))]
public sealed class GearsOfWar(GearsOfWar.Store fixture) : GearsOfWarQueryRelationalTestBase<GearsOfWar.Store>(fixture)
{
    public sealed class Store : GearsOfWarQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

[Skip(Reasons.HsqlTranslates, nameof(Client_eval_followed_by_aggregate_operation), nameof(String_concat_on_various_types))]
public sealed class TptGearsOfWar(TptGearsOfWar.Store fixture) : TPTGearsOfWarQueryRelationalTestBase<TptGearsOfWar.Store>(fixture)
{
    public sealed class Store : TPTGearsOfWarQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

[Skip(Reasons.HsqlTranslates, nameof(Client_eval_followed_by_aggregate_operation), nameof(String_concat_on_various_types))]
public sealed class TpcGearsOfWar(TpcGearsOfWar.Store fixture) : TPCGearsOfWarQueryRelationalTestBase<TpcGearsOfWar.Store>(fixture)
{
    public sealed class Store : TPCGearsOfWarQueryRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class GearsOfWarFromSql(GearsOfWar.Store fixture) : GearsOfWarFromSqlQueryTestBase<GearsOfWar.Store>(fixture);
