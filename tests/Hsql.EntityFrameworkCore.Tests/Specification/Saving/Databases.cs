using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Saving;

public sealed class Seeding : SeedingTestBase
{
    protected override TestStore TestStore => HsqlTestStoreFactory.Instance.Create(nameof(Seeding));

    protected override SeedingContext CreateContextWithEmptyDatabase(string testId) => new Context(testId);

    private sealed class Context(string testId) : SeedingContext(testId)
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseHsql($"Data Source=mem:seeds-{TestId}");
    }
}

public sealed class TwoDatabases(TwoDatabases.Store fixture) : TwoDatabasesTestBase(fixture), IClassFixture<TwoDatabases.Store>
{
    protected override string DummyConnectionString => "Data Source=mem:no-such-database;ifexists=true";

    protected override DbContextOptionsBuilder CreateTestOptions(
        DbContextOptionsBuilder optionsBuilder, bool withConnectionString = false, bool withNullConnectionString = false) =>
        withConnectionString ? optionsBuilder.UseHsql(withNullConnectionString ? null : DummyConnectionString) : optionsBuilder.UseHsql();

    protected override TwoDatabasesWithDataContext CreateBackingContext(string databaseName) =>
        new(((Store)Fixture).CreateOptions(HsqlTestStoreFactory.Instance.Create(databaseName)));

    public sealed class Store : ServiceProviderFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}
