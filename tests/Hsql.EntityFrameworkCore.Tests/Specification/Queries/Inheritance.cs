using Microsoft.EntityFrameworkCore.BulkUpdates;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestModels.InheritanceModel;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Xunit.Abstractions;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

public sealed class TphInheritance(TphInheritance.Store fixture, ITestOutputHelper output)
    : TPHInheritanceQueryTestBase<TphInheritance.Store>(fixture, output)
{
    public sealed class Store : TPHInheritanceQueryFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        protected override void OnModelCreating(ModelBuilder modelBuilder, DbContext context)
        {
            base.OnModelCreating(modelBuilder, context);
            modelBuilder.Entity<AnimalQuery>().ToSqlQuery("SELECT * FROM \"Animals\"");
        }
    }
}

public sealed class TptInheritance(TptInheritance.Store fixture, ITestOutputHelper output)
    : TPTInheritanceQueryTestBase<TptInheritance.Store>(fixture, output)
{
    public sealed class Store : TPTInheritanceQueryFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class TpcInheritance(TpcInheritance.Store fixture, ITestOutputHelper output)
    : TPCInheritanceQueryTestBase<TpcInheritance.Store>(fixture, output)
{
    public sealed class Store : TPCInheritanceQueryFixture
    {
        public override bool UseGeneratedKeys => false;

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class TphBulkUpdates(TphBulkUpdates.Store fixture, ITestOutputHelper output)
    : TPHInheritanceBulkUpdatesTestBase<TphBulkUpdates.Store>(fixture, output)
{
    protected override void ClearLog() => Fixture.TestSqlLoggerFactory.Clear();

    public sealed class Store : TPHInheritanceBulkUpdatesFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        protected override void OnModelCreating(ModelBuilder modelBuilder, DbContext context)
        {
            base.OnModelCreating(modelBuilder, context);
            modelBuilder.Entity<AnimalQuery>().ToSqlQuery("SELECT * FROM \"Animals\"");
        }
    }
}
