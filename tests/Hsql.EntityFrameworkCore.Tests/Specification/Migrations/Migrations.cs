using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.TestUtilities;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Migrations;

public sealed class Migrations : MigrationsTestBase<Migrations.Database>
{
    public Migrations(Database fixture)
        : base(fixture) => fixture.TestSqlLoggerFactory.Clear();

    protected override string NonDefaultCollation => "NOCASE";

    public override Task Add_required_primitive_collection_with_custom_default_value_sql_to_existing_table() =>
        Add_required_primitive_collection_with_custom_default_value_sql_to_existing_table_core("'[3, 2, 1]'");

    public override Task Add_required_primitve_collection_with_custom_default_value_sql_to_existing_table() =>
        Add_required_primitve_collection_with_custom_default_value_sql_to_existing_table_core("'[3, 2, 1]'");

    public sealed class Database : MigrationsFixtureBase
    {
        public override RelationalTestHelpers TestHelpers => HsqlTestHelpers.Instance;

        protected override string StoreName => nameof(Migrations);

        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;

        protected override IServiceCollection AddServices(IServiceCollection serviceCollection) => base.AddServices(serviceCollection)
            .AddScoped(_ => TestHelpers.CreateDesignServiceProvider().CreateScope().ServiceProvider
                .GetRequiredService<Microsoft.EntityFrameworkCore.Scaffolding.IDatabaseModelFactory>());
    }
}
