using Hsql.Tests.Support;

namespace Hsql.Tests.Maintenance;

public sealed class CacheInfoTests : MaintenanceTest
{
    private const string Query = """
        SELECT CACHE_FILE, FILE_FREE_POS, CACHE_BYTES BETWEEN 1 AND MAX_CACHE_BYTES FROM INFORMATION_SCHEMA.SYSTEM_CACHEINFO
        """;

    [Fact]
    public void An_administrator_sees_the_cache_and_the_file()
    {
        using var source = Source("db");
        using var connection = source.OpenConnection();
        Assert.Empty(connection.Rows(Query));
        connection.Run($"{Shop("CACHED")} CREATE USER ann PASSWORD ''; CHECKPOINT");
        Assert.Equal($"{PathOf("db.data")} | {new FileInfo(PathOf("db.data")).Length} | true", connection.Row(Query), ignoreCase: true);
        Assert.Empty(With("db", ann => ann.Rows(Query), "User ID=ann"));
    }
}
