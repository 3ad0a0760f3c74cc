using Hsql.Ado;
using Hsql.EntityFrameworkCore.Tests.Saving;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Hsql.EntityFrameworkCore.Tests.Migrations;

public sealed class MigratorTests
{
    private const string Enforces =
        "SELECT PROPERTY_VALUE FROM INFORMATION_SCHEMA.SYSTEM_PROPERTIES WHERE PROPERTY_NAME = 'sql.enforce_strict_size'";

    [Theory]
    [InlineData("memory")]
    [InlineData("file")]
    [InlineData("server")]
    public async Task Clients_that_migrate_at_once_apply_each_migration_once(string kind)
    {
        await using var place = await Place.Of(kind);
        await Task.WhenAll(Enumerable.Range(0, 4).Select(client => Task.Run(async () =>
        {
            await using var diary = new Diary(place.ConnectionString);
            await (client % 2 == 0 ? diary.Database.MigrateAsync() : Task.Run(diary.Database.Migrate));
        })));
        Assert.Equal("one two", place.Run("SELECT STRING_AGG(LINE, ' ' ORDER BY LINE) FROM ENTRY"));
        Assert.Equal("true", place.Run(Enforces));

        await using var undone = new Diary(place.ConnectionString);
        await undone.Database.MigrateAsync(Migration.InitialDatabase);
        Assert.Empty(await undone.Database.GetAppliedMigrationsAsync());
        Assert.Throws<HsqlException>(() => place.Run("SELECT * FROM ENTRY"));
    }

    [Theory]
    [InlineData("memory")]
    [InlineData("server")]
    public async Task The_lock_holds_others_off_until_its_connection_ends(string kind)
    {
        await using var place = await Place.Of(kind);
        await using var holder = new Diary(place.ConnectionString);
        await using var waiter = new Diary(place.ConnectionString);
        await holder.Database.OpenConnectionAsync();
        await holder.GetService<IHistoryRepository>().AcquireDatabaseLockAsync();
        using var impatience = new CancellationTokenSource(TimeSpan.FromMilliseconds(150));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiter.Database.MigrateAsync(impatience.Token));

        await holder.Database.CloseConnectionAsync();
        await waiter.Database.MigrateAsync();
        Assert.Empty(await waiter.Database.GetPendingMigrationsAsync());
    }

    [Fact]
    public async Task A_script_does_what_Migrate_does_and_is_never_idempotent()
    {
        await using var place = await Place.Of("memory");
        await using var diary = new Diary(place.ConnectionString);
        var migrator = diary.GetService<IMigrator>();
        place.Run(migrator.GenerateScript());
        Assert.Empty(diary.Database.GetPendingMigrations());
        Assert.Equal("true", place.Run(Enforces));
        var refusal = Assert.Throws<NotSupportedException>(
            () => migrator.GenerateScript(options: MigrationsSqlGenerationOptions.Idempotent));
        Assert.Contains("migrations bundle", refusal.Message);
    }

    [Fact]
    public async Task A_database_that_has_tables_keeps_its_setting_for_sizes()
    {
        await using var place = await Place.Of("memory");
        place.Run("CREATE TABLE OLDER (NAME VARCHAR(1)); INSERT INTO OLDER VALUES ('long')");
        await using var diary = new Diary(place.ConnectionString);
        await diary.Database.MigrateAsync();
        Assert.Equal("false", place.Run(Enforces));
    }

    [Fact]
    public async Task The_owner_of_a_schema_migrates_it_and_changes_no_setting_even_after_a_crash()
    {
        await using var place = await Place.Of("file");
        place.Run("CREATE USER ANN PASSWORD ''; CREATE SCHEMA HERS AUTHORIZATION ANN; ALTER USER ANN SET INITIAL SCHEMA HERS");
        await using (var diary = new Diary($"{place.ConnectionString};User ID=ANN", historySchema: "HERS"))
        {
            await diary.Database.MigrateAsync();
        }

        place.Run("SHUTDOWN IMMEDIATELY");
        Assert.Equal("two", place.Run("SELECT MAX(LINE) FROM HERS.ENTRY"));
        Assert.Equal("false", place.Run(Enforces));
    }

    private sealed class Diary(string connectionString, string? historySchema = null) : DbContext
    {
        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseHsql(connectionString, hsql => hsql.MigrationsHistoryTable("HISTORY", historySchema));
    }

    [DbContext(typeof(Diary))]
    [Migration("1_Start")]
    private sealed class Start : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable("ENTRY", table => new { LINE = table.Column<string>(maxLength: 9) });
            migrationBuilder.Sql("INSERT INTO ENTRY VALUES ('one') -- with a remark;");
        }

        protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.DropTable("ENTRY");
    }

    [DbContext(typeof(Diary))]
    [Migration("2_GoOn")]
    private sealed class GoOn : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("INSERT INTO ENTRY VALUES ('two')");

        protected override void Down(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("DELETE FROM ENTRY WHERE LINE = 'two'");
    }
}
