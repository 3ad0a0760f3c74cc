using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.TestModels.UpdatesModel;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.EntityFrameworkCore.Update;
using Xunit.Abstractions;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Saving;

public sealed class Updates(Updates.Store fixture) : UpdatesRelationalTestBase<Updates.Store>(fixture)
{
    public override void Identifiers_are_generated_correctly()
    {
        using var context = CreateContext();
        var login = context.Model.GetEntityTypes()
            .Single(type => type.ClrType.Name.EndsWith("IsWorkingCorrectly", StringComparison.Ordinal));
        var longest = context.Model.GetMaxIdentifierLength();
        var name = login.ClrType.Name;

        Assert.Equal(name.Length <= longest ? name : $"{name[..(longest - 1)]}~", login.GetTableName());
        Assert.Equal(typeof(Profile), Assert.Single(login.GetForeignKeys()).PrincipalEntityType.ClrType);
    }

    public sealed class Store : UpdatesRelationalFixture
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        protected override void OnModelCreating(ModelBuilder modelBuilder, DbContext context)
        {
            base.OnModelCreating(modelBuilder, context);

            // The suite leaves it to each provider to put both kinds of product in the table that their categories refer to.
            modelBuilder.Entity<ProductBase>();
        }
    }
}

public sealed class NonSharedModelUpdates(NonSharedFixture fixture) : NonSharedModelUpdatesTestBase(fixture)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
}

public sealed class TableSplitting(NonSharedFixture fixture, ITestOutputHelper output) : TableSplittingTestBase(fixture, output)
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);
        modelBuilder.Entity<Microsoft.EntityFrameworkCore.TestModels.TransportationModel.Engine>()
            .Property(engine => engine.Computed).HasComputedColumnSql("1");
    }
}

public sealed class StoreValueGeneration(StoreValueGeneration.Store fixture)
    : StoreValueGenerationTestBase<StoreValueGeneration.Store>(fixture)
{
    public sealed class Store : StoreValueGenerationFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class OptimisticConcurrency(OptimisticConcurrency.Store fixture)
    : OptimisticConcurrencyRelationalTestBase<OptimisticConcurrency.Store, byte[]>(fixture)
{
    protected override void UseTransaction(DatabaseFacade facade, IDbContextTransaction transaction) =>
        facade.UseTransaction(transaction.GetDbTransaction());

    public sealed class Store : F1RelationalFixture<byte[]>
    {
        public override TestHelpers TestHelpers => HsqlTestHelpers.Instance;

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}

public sealed class Find(Find.Store fixture) : FindTestBase<Find.Store>(fixture)
{
    protected override TestFinder Finder { get; } = new FindViaSetFinder();

    public sealed class Store : FindFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}
