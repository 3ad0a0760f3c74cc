using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.TestUtilities;

namespace Hsql.EntityFrameworkCore.Tests.Specification.Migrations;

[Skip(
    "Hsql has no conditional statements, and refuses idempotent scripts.",
    nameof(Can_generate_idempotent_up_and_down_scripts),
    nameof(Can_generate_idempotent_up_and_down_scripts_noTransactions))]
[Skip(
    "Each provider supplies a snapshot that its release for EF Core 2 or 3 wrote, and Hsql had none.",
    nameof(Can_diff_against_2_2_model),
    nameof(Can_diff_against_2_1_ASP_NET_Identity_model),
    nameof(Can_diff_against_2_2_ASP_NET_Identity_model),
    nameof(Can_diff_against_3_0_ASP_NET_Identity_model))]
public sealed class MigrationsInfrastructure(MigrationsInfrastructure.Database fixture)
    : MigrationsInfrastructureTestBase<MigrationsInfrastructure.Database>(fixture)
{
    public override void Can_get_active_provider()
    {
        base.Can_get_active_provider();
        Assert.Equal("Hsql.EntityFrameworkCore", ActiveProvider);
    }

    public override void Can_diff_against_2_2_model() => throw new NotSupportedException();

    public override void Can_diff_against_2_1_ASP_NET_Identity_model() => throw new NotSupportedException();

    public override void Can_diff_against_2_2_ASP_NET_Identity_model() => throw new NotSupportedException();

    public override void Can_diff_against_3_0_ASP_NET_Identity_model() => throw new NotSupportedException();

    // A database is gone when EnsureDeleted returns.
    protected override void GiveMeSomeTime(DbContext db)
    {
    }

    protected override Task GiveMeSomeTimeAsync(DbContext db) => Task.CompletedTask;

    protected override async Task ExecuteSqlAsync(string value)
    {
        await using var context = Fixture.CreateContext();
        await context.Database.OpenConnectionAsync();
        await using var command = context.Database.GetDbConnection().CreateCommand();
        command.CommandText = value;
        await command.ExecuteNonQueryAsync();
        await context.Database.CloseConnectionAsync();
    }

    public sealed class Database : MigrationsInfrastructureFixtureBase
    {
        protected override ITestStoreFactory TestStoreFactory => HsqlTestStoreFactory.Instance;
    }
}
