using Hsql.Ado;
using Hsql.Server;

namespace Hsql.EntityFrameworkCore.Tests.Saving;

/// <summary>A database for one test: in memory, in files that do not exist yet, or on a server of its own.</summary>
public sealed class Place : IAsyncDisposable
{
    private HsqlDataSource? _served;
    private HsqlServer? _server;

    public static TheoryData<string> Kinds => ["memory", "file", "server"];

    public string Folder { get; } = Path.Combine(Path.GetTempPath(), $"hsql-saving-{Guid.NewGuid():N}");

    public string ConnectionString { get; private set; } = "";

    public string[] Files => Directory.Exists(Folder)
        ? [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)]
        : [];

    public static async Task<Place> Of(string kind)
    {
        var place = new Place();
        if (kind == "server")
        {
            var options = new HsqlServerOptions { Port = 0, Databases = { ["shop"] = place._served = HsqlDataSource.CreateInMemory() } };
            place._server = await HsqlServer.StartAsync(options);
        }

        place.ConnectionString = "Data Source=" + kind switch
        {
            "memory" => $"mem:{Guid.NewGuid():N}",
            "file" => $"file:{Path.Combine(place.Folder, "shop")}",
            _ => $"hsql://127.0.0.1:{place._server!.EndPoint.Port}/shop",
        };
        return place;
    }

    public static async Task<Place> WithShop(string kind)
    {
        var place = await Of(kind);
        await using var shop = place.Open();
        await shop.Database.EnsureCreatedAsync();
        return place;
    }

    public Shop Open(string keys = "", Action<HsqlDbContextOptionsBuilder>? configure = null) =>
        new(new DbContextOptionsBuilder().UseHsql($"{ConnectionString};{keys}", configure).Options);

    public object? Run(string sql)
    {
        using var connection = new HsqlConnection(ConnectionString);
        connection.Open();
        using var command = new HsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public async ValueTask DisposeAsync()
    {
        if (_server is not null)
        {
            await _server.DisposeAsync();
        }

        await (_served ?? HsqlDataSource.Create(ConnectionString)).DisposeAsync();
        if (Directory.Exists(Folder))
        {
            Directory.Delete(Folder, recursive: true);
        }
    }
}
