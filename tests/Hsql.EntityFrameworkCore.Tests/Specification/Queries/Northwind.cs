using Microsoft.EntityFrameworkCore.BulkUpdates;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestModels.Northwind;
using Xunit.Abstractions;
using Northwind = Hsql.EntityFrameworkCore.Tests.Specification.Queries.NorthwindFixture<
    Microsoft.EntityFrameworkCore.TestUtilities.NoopModelCustomizer>;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

public sealed class NorthwindAggregateOperators(Northwind fixture) : NorthwindAggregateOperatorsQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindFunctions(Northwind fixture) : NorthwindFunctionsQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindGroupBy(Northwind fixture) : NorthwindGroupByQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindInclude(Northwind fixture) : NorthwindIncludeQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindJoin(Northwind fixture) : NorthwindJoinQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindKeylessEntities(Northwind fixture) : NorthwindKeylessEntitiesQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindMiscellaneous(Northwind fixture) : NorthwindMiscellaneousQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindNavigations(Northwind fixture) : NorthwindNavigationsQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindSelect(Northwind fixture) : NorthwindSelectQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindSetOperations(Northwind fixture) : NorthwindSetOperationsQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindWhere(Northwind fixture) : NorthwindWhereQueryRelationalTestBase<Northwind>(fixture);

public sealed class NorthwindAsNoTracking(Northwind fixture) : NorthwindAsNoTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindAsTracking(Northwind fixture) : NorthwindAsTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindChangeTracking(Northwind fixture) : NorthwindChangeTrackingQueryTestBase<Northwind>(fixture)
{
    protected override NorthwindContext CreateNoTrackingContext() => new NorthwindHsqlContext(
        new DbContextOptionsBuilder(Fixture.CreateOptions()).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options);
}

public sealed class NorthwindEFPropertyInclude(Northwind fixture) : NorthwindEFPropertyIncludeQueryTestBase<Northwind>(fixture);

public sealed class NorthwindIncludeNoTracking(Northwind fixture) : NorthwindIncludeNoTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindStringInclude(Northwind fixture) : NorthwindStringIncludeQueryTestBase<Northwind>(fixture);

public sealed class NorthwindSplitInclude(Northwind fixture) : NorthwindSplitIncludeQueryTestBase<Northwind>(fixture);

public sealed class NorthwindSplitIncludeNoTracking(Northwind fixture) : NorthwindSplitIncludeNoTrackingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindQueryTagging(Northwind fixture) : NorthwindQueryTaggingQueryTestBase<Northwind>(fixture);

public sealed class NorthwindCompiledQuery(Northwind fixture) : NorthwindCompiledQueryTestBase<Northwind>(fixture);

public sealed class NorthwindQueryFilters(NorthwindFixture<NorthwindQueryFiltersCustomizer> fixture)
    : NorthwindQueryFiltersQueryTestBase<NorthwindFixture<NorthwindQueryFiltersCustomizer>>(fixture);

public sealed class NorthwindDbFunctions(Northwind fixture) : NorthwindDbFunctionsQueryRelationalTestBase<Northwind>(fixture)
{
    protected override string CaseInsensitiveCollation => "none";

    protected override string CaseSensitiveCollation => "none";
}

public sealed class NorthwindSql(Northwind fixture) : NorthwindSqlQueryTestBase<Northwind>(fixture)
{
    protected override System.Data.Common.DbParameter CreateDbParameter(string name, object value) => new Ado.HsqlParameter(name, value);
}

public sealed class NorthwindBulkUpdates(NorthwindBulkFixture fixture, ITestOutputHelper output)
    : NorthwindBulkUpdatesRelationalTestBase<NorthwindBulkFixture>(fixture, output);
