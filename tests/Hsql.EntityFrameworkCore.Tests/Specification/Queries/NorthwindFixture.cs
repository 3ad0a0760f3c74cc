using Microsoft.EntityFrameworkCore.BulkUpdates;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.TestModels.Northwind;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Queries;

public sealed class NorthwindFixture<TCustomizer> : NorthwindQueryRelationalFixture<TCustomizer>
    where TCustomizer : ITestModelCustomizer, new()
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

    protected override Type ContextType => typeof(NorthwindHsqlContext);

    protected override Task SeedAsync(NorthwindContext context) => ((NorthwindHsqlContext)context).SeedAsync();
}

public sealed class NorthwindBulkFixture : NorthwindBulkUpdatesRelationalFixture<NoopModelCustomizer>
{
    protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

    protected override Type ContextType => typeof(NorthwindHsqlContext);

    protected override Task SeedAsync(NorthwindContext context) => ((NorthwindHsqlContext)context).SeedAsync();
}

public sealed class NorthwindHsqlContext(DbContextOptions options) : NorthwindRelationalContext(options)
{
    /// <summary>Loads the suite's own objects, and adds the columns and the view that it expects beyond its model.</summary>
    public async Task SeedAsync()
    {
        await NorthwindData.SeedAsync(this);
        await Database.ExecuteSqlRawAsync("""
            ALTER TABLE "Products" ADD COLUMN "CategoryName" VARCHAR;
            ALTER TABLE "Products" ADD COLUMN "UnitsOnOrder" INTEGER;
            ALTER TABLE "Products" ADD COLUMN "ReorderLevel" INTEGER;
            CREATE VIEW "Alphabetical list of products" AS SELECT * FROM "Products" WHERE NOT "Discontinued"
            """);
        foreach (var product in NorthwindData.Instance.Products)
        {
            var category = NorthwindData.Instance.ProductViews.SingleOrDefault(view => view.ProductID == product.ProductID)?.CategoryName;
            await Database.ExecuteSqlAsync($"""
                UPDATE "Products" SET ("CategoryName", "UnitsOnOrder", "ReorderLevel") =
                ({category}, {product.UnitsOnOrder}, {product.ReorderLevel}) WHERE "ProductID" = {product.ProductID}
                """);
        }
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        base.OnModelCreating(modelBuilder);

        // The suite spells this query with SQL Server's brackets, and leaves the other two for each provider to define.
        modelBuilder.Entity<CustomerQuery>().ToSqlQuery("""SELECT * FROM "Customers" """);
        modelBuilder.Entity<ProductQuery>().ToSqlQuery("""
            SELECT "ProductID", "ProductName", 'Food' AS "CategoryName" FROM "Products" WHERE NOT "Discontinued"
            """);
        modelBuilder.Entity<CustomerQueryWithQueryFilter>().ToSqlQuery("""
            SELECT "CompanyName", 'A' AS "SearchTerm",
              (SELECT COUNT(*) FROM "Orders" o WHERE o."CustomerID" = c."CustomerID") AS "OrderCount"
            FROM "Customers" c
            """);
    }
}
