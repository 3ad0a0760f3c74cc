using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Saving;

public sealed class Transactions(Transactions.Store fixture) : TransactionTestBase<Transactions.Store>(fixture)
{
    protected override bool SnapshotSupported => true;

    protected override bool AmbientTransactionsSupported => true;

    protected override bool DirtyReadsOccur => false;

    protected override DbContext CreateContextWithConnectionString() => new(Fixture
        .AddOptions(new DbContextOptionsBuilder().UseHsql(TestStore.ConnectionString))
        .UseInternalServiceProvider(Fixture.ServiceProvider)
        .Options);

    public sealed class Store : TransactionFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}
