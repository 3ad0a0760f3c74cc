using Hsql.Ado;
using Hsql.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Maintenance;

public sealed class ReadOnlyFilesTests : MaintenanceTest
{
    private const string FilesReadOnly = "hsqldb.files_readonly=true";

    [Theory]
    [InlineData("SHUTDOWN", true)]
    [InlineData("SHUTDOWN", false)]
    [InlineData("SHUTDOWN IMMEDIATELY", true)]
    [InlineData("SHUTDOWN IMMEDIATELY", false)]
    public void Memory_tables_change_but_no_file_does(string shutdown, bool inProperties)
    {
        Create(shutdown);
        File.AppendAllText(PathOf("db.properties"), inProperties ? $"{FilesReadOnly}\n" : "");
        var before = Files();
        UseTwice($"Data Source={PathOf("db")};{(inProperties ? "" : FilesReadOnly)}");
        Assert.Equal(before, Files());
    }

    [Theory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    public void An_embedded_database_is_read_in_place(string shutdown)
    {
        Create(shutdown);
        var folder = $"d{Guid.NewGuid():N}";
        Embed($"App.{folder}.my_data.shop");
        UseTwice($"Data Source=res:/{folder}/my-data/shop");
        UseTwice($"jdbc:hsqldb:res:{folder}/my-data/shop");
    }

    [Fact]
    public void An_ambiguous_or_missing_resource_is_a_clear_error()
    {
        Run("db", "CALL 1");
        var name = $"d{Guid.NewGuid():N}";
        Embed($"One.{name}");
        Embed($"Two.{name}");
        Assert.Matches($"ambiguous.*One.{name}.*Two.{name}", Assert.Throws<HsqlException>(() => Open($"res:/{name}")).Message);
        Assert.Equal(SqlError.DatabaseNotFound, Assert.Throws<HsqlException>(() => Open($"res:/{name[1..]}")).Error);
        Open($"res:/Two/{name}");

        static void Open(string source)
        {
            using var connection = new HsqlConnection($"Data Source={source};shutdown=true");
            connection.Open();
        }
    }

    [Fact]
    public void Readers_keep_a_writer_out_until_the_last_has_gone()
    {
        Create("SHUTDOWN");
        var before = Files();
        using (var first = InOwnEngine("readonly=true"))
        using (var second = InOwnEngine(FilesReadOnly))
        {
            first.OpenConnection().Dispose();
            second.OpenConnection().Dispose();
            Assert.Equal(SqlError.DatabaseInUse, Assert.Throws<HsqlException>(() => Run("db", "DELETE FROM orders")).Error);
            Assert.Equal(before, Files());
        }

        Assert.Equal(Orders - 1, With("db", connection => connection.Run("DELETE FROM orders")));
    }

    private static void UseTwice(string connectionString)
    {
        for (var round = 0; round < 2; round++)
        {
            using var source = HsqlDataSource.Create(connectionString);
            using var connection = source.OpenConnection();
            Assert.Equal($"{Orders - 1}", connection.Row("SELECT COUNT(note) FROM orders"));
            Assert.Equal("77", connection.Row("SELECT id FROM orders WHERE note = 'the note of order 77'"));
            connection.Run("INSERT INTO notes VALUES (1); CHECKPOINT");
            Assert.Equal("1", connection.Row("SELECT * FROM notes"));
            Assert.Equal(SqlError.DataReadOnly, Assert.Throws<HsqlException>(() => connection.Run("DELETE FROM orders")).Error);
        }
    }

    private HsqlDataSource InOwnEngine(string options)
    {
        var builder = new HsqlDataSourceBuilder($"Data Source={PathOf("db")};{options}");
        builder.Composition.Services.AddSingleton(TimeProvider.System);
        return builder.Build();
    }

    private void Create(string shutdown) =>
        Run("db", $"{Shop("CACHED")} CREATE TABLE notes (i INT); CHECKPOINT; DELETE FROM orders WHERE id = 5; {shutdown}");

    private void Embed(string stem) => ResourceAssembly.Load(
        Directory.GetFiles(PathOf(""), "db.*").Select(path => (stem + Path.GetExtension(path), File.ReadAllBytes(path))));
}
