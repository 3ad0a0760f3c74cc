using System.Data;
using Hsql.Ado;

namespace Hsql.EntityFrameworkCore.Tests.Saving;

public sealed class CreationTests
{
    [Theory]
    [InlineData("memory", "")]
    [InlineData("file", "")]
    [InlineData("file", "shutdown=true")]
    [InlineData("server", "")]
    public async Task Database_is_created_once_and_is_empty_after_being_deleted(string kind, string keys)
    {
        await using var place = await Place.Of(kind);
        await using var shop = place.Open(keys);

        Assert.Equal(kind == "server", shop.Database.CanConnect());
        Assert.False(await shop.Database.EnsureDeletedAsync());
        Assert.False(Directory.Exists(place.Folder));
        Assert.True(await shop.Database.EnsureCreatedAsync());
        Assert.False(shop.Database.EnsureCreated());
        Assert.True(await shop.Database.CanConnectAsync());
        shop.AddRange(new Item { Name = "first" }, new Ticket());
        shop.SaveChanges();

        Assert.True(shop.Database.EnsureDeleted());
        Assert.False(shop.Database.EnsureDeleted());
        Assert.Empty(place.Files);
        Assert.True(shop.Database.EnsureCreated());
        shop.ChangeTracker.Clear();
        Assert.Empty(shop.Items);
        Assert.Equal(1, shop.Add(new Ticket()).Entity.Id);
        shop.Add(new Item { Name = "much too long a name" });
        Assert.Throws<DbUpdateException>(() => shop.SaveChanges());
    }

    [Theory]
    [InlineData("memory")]
    [InlineData("file")]
    public async Task Open_connection_is_open_again_after_deleting_and_creating(string kind)
    {
        await using var place = await Place.Of(kind);
        await using var connection = new HsqlConnection($"{place.ConnectionString};shutdown=true");
        connection.Open();
        await using var shop = new Shop(new DbContextOptionsBuilder().UseHsql(connection).Options);
        shop.Database.EnsureCreated();
        shop.Add(new Item { Name = "first" });
        shop.SaveChanges();

        shop.Database.EnsureDeleted();
        Assert.Empty(place.Files);
        shop.Database.EnsureCreated();

        Assert.Equal(ConnectionState.Open, connection.State);
        Assert.Empty(shop.Items);
    }

    [Fact]
    public async Task Deleting_takes_the_files_of_the_database_and_no_others()
    {
        await using var place = await Place.WithShop("file");
        place.Run("""
            CREATE CACHED TABLE c(n INT); INSERT INTO c VALUES (1); CREATE TEXT TABLE t(n INT); SET TABLE t SOURCE 'shop.csv';
            CHECKPOINT; INSERT INTO t VALUES (42); BACKUP DATABASE
            """);
        using (var neighbour = HsqlDataSource.Create($"{place.ConnectionString}.2"))
        {
            neighbour.OpenConnection().Dispose();
        }

        await using var shop = new Shop(new DbContextOptionsBuilder()
            .UseHsql($"Data Source={Path.GetRelativePath(".", Path.Combine(place.Folder, "shop"))}").Options);
        Assert.True(shop.Database.EnsureDeleted());

        Assert.Equal(["shop.2.properties", "shop.2.script", "shop.csv"], place.Files);
        Assert.Equal("42", File.ReadAllText(Path.Combine(place.Folder, "shop.csv")).Trim());
    }

    [Fact]
    public async Task Files_that_another_engine_has_open_are_not_deleted()
    {
        await using var place = await Place.Of("file");
        var builder = new HsqlDataSourceBuilder(place.ConnectionString);
        builder.Composition.AddFunction("ONE", () => 1);
        await using var source = builder.Build();
        await using var owner = new Shop(source);
        owner.Database.EnsureCreated();
        await using var other = place.Open();

        Assert.False(other.Database.CanConnect());
        Assert.Equal(SqlError.DatabaseInUse, Assert.Throws<HsqlException>(() => other.Database.EnsureDeleted()).Error);
        Assert.Empty(owner.Items);
        Assert.True(owner.Database.EnsureDeleted());
        Assert.Empty(place.Files);
    }

    [Theory]
    [InlineData("readonly=true", "read-only")]
    [InlineData("Password=wrong", "password is wrong")]
    [InlineData("User ID=clerk", "DBA")]
    public async Task Deleting_needs_an_administrator_who_may_write(string keys, string reason)
    {
        await using var place = await Place.WithShop("file");
        place.Run("CREATE USER clerk PASSWORD ''; SHUTDOWN");
        await using var shop = place.Open($"{keys};shutdown=true");

        Assert.Contains(reason, Assert.Throws<HsqlException>(() => shop.Database.EnsureDeleted()).Message, StringComparison.Ordinal);
        Assert.Equal(0, place.Run("""SELECT COUNT(*) FROM "Items";"""));
    }

    [Fact]
    public void Embedded_database_is_found_but_neither_created_nor_deleted()
    {
        using var embedded = new Shop(new DbContextOptionsBuilder().UseHsql("Data Source=res:Saving/embedded;shutdown=true").Options);
        using var missing = new Shop(new DbContextOptionsBuilder().UseHsql("Data Source=res:Saving/missing").Options);

        Assert.Equal((true, false), (embedded.Database.CanConnect(), missing.Database.CanConnect()));
        Assert.Equal(SqlError.DatabaseReadOnly, Assert.Throws<HsqlException>(() => embedded.Database.EnsureDeleted()).Error);
        Assert.Equal(SqlError.DatabaseNotFound, Assert.Throws<HsqlException>(() => missing.Database.EnsureCreated()).Error);
    }

    [Fact]
    public async Task Files_of_another_program_are_not_deleted()
    {
        await using var place = await Place.Of("file");
        Directory.CreateDirectory(place.Folder);
        File.WriteAllText(Path.Combine(place.Folder, "shop.properties"), "colour=blue");
        await using var shop = place.Open();

        Assert.Throws<HsqlException>(() => shop.Database.EnsureDeleted());
        Assert.Equal(["shop.properties"], place.Files);
    }

    [Fact]
    public async Task Files_of_HSQLDB_are_found_and_deleted_without_an_upgrade()
    {
        await using var place = await Place.Of("file");
        Directory.CreateDirectory(place.Folder);
        File.WriteAllText(Path.Combine(place.Folder, "shop.properties"), "version=1.8.0\nhsqldb.compatible_version=1.8.0\nmodified=no\n");
        File.WriteAllText(
            Path.Combine(place.Folder, "shop.script"), "CREATE MEMORY TABLE T(N INTEGER)\nCREATE USER SA PASSWORD \"\"\nGRANT DBA TO SA\n");
        await using var shop = place.Open();

        Assert.True(shop.Database.CanConnect());
        Assert.False(shop.Database.EnsureCreated());
        Assert.True(shop.Database.EnsureDeleted());
        Assert.Empty(Directory.GetFileSystemEntries(place.Folder));
    }

    [Fact]
    public async Task Deleting_on_a_server_leaves_the_schemas_of_other_users()
    {
        await using var place = await Place.WithShop("server");
        place.Run("""
            CREATE VIEW v AS SELECT * FROM "Items"; CREATE USER other PASSWORD ''; CREATE SCHEMA theirs AUTHORIZATION other;
            CREATE TABLE theirs.t(n INT); INSERT INTO theirs.t VALUES (42)
            """);
        await using var shop = place.Open();

        Assert.True(await shop.Database.EnsureDeletedAsync());

        Assert.Equal("T", place.Run("SELECT GROUP_CONCAT(table_name) FROM information_schema.tables WHERE table_type <> 'SYSTEM TABLE'"));
        Assert.True(await shop.Database.EnsureCreatedAsync());
    }

    [Fact]
    public async Task Database_that_a_server_lacks_is_not_found_and_cannot_be_created()
    {
        await using var place = await Place.Of("server");
        await using var shop = new Shop(new DbContextOptionsBuilder().UseHsql($"{place.ConnectionString}-other").Options);

        Assert.False(shop.Database.EnsureDeleted());
        var failure = Assert.Throws<HsqlException>(() => shop.Database.EnsureCreated());
        Assert.Contains("cannot create", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Copy_can_be_deleted_and_created_without_touching_its_source()
    {
        using var source = HsqlDataSource.CreateInMemory();
        using var seeded = new Shop(source);
        seeded.Database.EnsureCreated();
        seeded.Add(new Item { Name = "seed" });
        seeded.SaveChanges();
        using var copy = source.Copy();
        using var shop = new Shop(copy);

        Assert.False(shop.Database.EnsureCreated());
        Assert.Equal("seed", shop.Items.Single().Name);
        Assert.True(shop.Database.EnsureDeleted());
        Assert.True(shop.Database.EnsureCreated());

        Assert.Equal((0, 1), (shop.Items.Count(), seeded.Items.Count()));
    }
}
