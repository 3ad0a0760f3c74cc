using Hsql.Ado;
using Hsql.Server;

namespace Hsql.EntityFrameworkCore.Tests.Json;

public sealed class JsonColumnTests : IDisposable
{
    private static readonly DateTimeOffset Noon = new(2030, 1, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly HsqlDataSource _memory = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid()}");

    public void Dispose() => _memory.Dispose();

    [Fact]
    public void Documents_are_saved_queried_and_updated_in_memory() => SaveQueryAndUpdate(_memory);

    [Fact]
    public void Documents_are_saved_queried_and_updated_in_files()
    {
        var folder = Directory.CreateTempSubdirectory();
        using (var files = HsqlDataSource.Create($"Data Source=file:{Path.Combine(folder.FullName, "shop")}"))
        {
            SaveQueryAndUpdate(files);
        }

        folder.Delete(recursive: true);
    }

    [Fact]
    public async Task Documents_are_saved_queried_and_updated_on_a_server()
    {
        await using var server = await HsqlServer.StartAsync(new() { Databases = { ["shop"] = _memory }, Port = 0 });
        using var remote = HsqlDataSource.Create($"Data Source=hsql://{server.EndPoint}/shop");
        SaveQueryAndUpdate(remote);
    }

    [Fact]
    public void Values_sort_as_their_types_and_not_as_their_text()
    {
        using var shop = Seeded(_memory);
        Assert.Equal([2, 1], shop.Orders.OrderBy(order => order.Delivery.Due).Select(order => order.Id));
        Assert.Equal([2, 1], shop.Orders.OrderBy(order => order.Delivery.Takes).Select(order => order.Id));
        Assert.Equal(10.5m, shop.Orders.SelectMany(order => order.Basket.Lines).Max(line => line.Price));
        Assert.Equal([19.5m, 0m], shop.Orders.OrderBy(order => order.Id).Select(order => order.Basket.Lines.Sum(line => line.Price)));
    }

    [Fact]
    public void Null_elements_and_null_collections_follow_linq()
    {
        using var shop = Seeded(_memory);
        var orders = shop.Orders.OrderBy(order => order.Id);
        Assert.Equal([true, false], orders.Select(order => order.Scores!.Contains(null)));
        Assert.Equal([1, 2], orders.Where(order => !order.Scores!.Contains(7)).Select(order => order.Id));
        Assert.Equal([3, 0], orders.Select(order => order.Scores!.Length));
        Assert.Equal([0, 0], orders.Select(order => order.Delivery.Stops.ElementAtOrDefault(-order.Id)));
        Assert.Equal([null, "urgent"], orders.Select(order => order.Tags.ElementAtOrDefault(order.Id * -2 + 4)));
        Assert.Equal(["zinc", "urgent"], orders.Select(order => order.Tags[order.Scores![1] == order.Scores[9] ? 0 : 1]));
        Assert.Equal(["urgent", null], orders.Select(order => order.Tags.Skip(order.Id).FirstOrDefault()));
    }

    [Fact]
    public void Two_contexts_change_different_parts_of_one_document()
    {
        using var first = Seeded(_memory);
        using var second = Open(_memory);
        first.Orders.Find(1)!.Basket.Lines[0].Item = "\"wing\" <nut>";
        var line = second.Orders.Find(1)!.Basket.Lines[1];
        (line.Item, line.Price) = ("rivet", 1.25m);
        first.SaveChanges();
        second.SaveChanges();

        var lines = first.Orders.AsNoTracking().Single(order => order.Id == 1).Basket.Lines;
        Assert.Equal([("\"wing\" <nut>", 9m), ("rivet", 1.25m)], lines.Select(saved => (saved.Item, saved.Price)));
    }

    [Fact]
    public void ExecuteUpdate_writes_a_value_as_SaveChanges_would()
    {
        using var shop = Seeded(_memory);
        var sent = Noon.UtcDateTime;
        shop.Orders.ExecuteUpdate(set => set.SetProperty(order => order.Delivery.Sent, sent));
        Assert.Equal(DateTimeKind.Utc, shop.Orders.Find(1)!.Delivery.Sent.Kind);

        // The column holds the day's name, and the document its number.
        Assert.Throws<InvalidOperationException>(
            () => shop.Orders.ExecuteUpdate(set => set.SetProperty(order => order.Delivery.Day, order => order.Day)));
    }

    private static void SaveQueryAndUpdate(HsqlDataSource source)
    {
        using var shop = Seeded(source);
        var found = shop.Orders.Single(order => order.Tags.Contains("urgent") && order.Basket.Lines.Any(line => line.Item == "nut"));
        Assert.Equal(["zinc", "urgent"], found.Tags);
        found.Basket.Lines[1].Price = 11m;
        shop.SaveChanges();

        shop.Orders.Where(order => order.Id == 1).ExecuteUpdate(set => set
            .SetProperty(order => order.Tags[0], "brass")
            .SetProperty(order => order.Delivery.Stops[1], order => order.Delivery.Stops[0] + 1)
            .SetProperty(order => order.Delivery.Due, order => order.Delivery.Due.AddDays(1)));

        var changed = shop.Orders.AsNoTracking().Single(order => order.Basket.Lines[1].Price == 11m);
        Assert.Equal(["brass", "urgent"], changed.Tags);
        Assert.Equal([4, 5], changed.Delivery.Stops);
        Assert.Equal(Noon.AddDays(1), changed.Delivery.Due);
    }

    private static Shop Open(HsqlDataSource source) => new(new DbContextOptionsBuilder().UseHsql(source).Options);

    private static Shop Seeded(HsqlDataSource source)
    {
        var shop = Open(source);
        shop.Database.EnsureCreated();
        shop.Add(new Order
        {
            Id = 1,
            Tags = ["zinc", "urgent"],
            Scores = [1, null, 3],
            Delivery = new() { Due = Noon, Takes = TimeSpan.FromDays(1), Stops = [4, 9] },
            Basket = new() { Lines = [new() { Item = "bolt", Price = 9m }, new() { Item = "nut", Price = 10.5m }] },
        });
        shop.Add(new Order
        {
            Id = 2,
            Tags = ["urgent"],
            Delivery = new() { Due = Noon.AddHours(-1).ToOffset(TimeSpan.FromHours(5)), Takes = TimeSpan.FromHours(9) },
        });
        shop.SaveChanges();
        shop.ChangeTracker.Clear();
        return shop;
    }
}
