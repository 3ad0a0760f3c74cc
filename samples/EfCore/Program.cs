using System.Globalization;
using EfCore;
using Microsoft.EntityFrameworkCore;

// The migration came from `dotnet tool restore` and `dotnet ef migrations add Start`, run in this folder.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
using var shop = new Shop();
shop.Database.Migrate();

if (!shop.Orders.Any())
{
    var (tea, teapot) = (shop.Products.Find(1)!, shop.Products.Find(2)!);
    shop.AddRange(
        new Order { City = "Lima", Placed = At(hour: 6, offset: -5), Product = tea, Quantity = 1 },
        new Order { City = "Oslo", Placed = At(hour: 10, offset: 1), Product = teapot, Quantity = 3 },
        new Order { City = "Tokyo", Placed = At(hour: 17, offset: 9), Product = tea, Quantity = 2 });
    shop.SaveChanges();
}

// The database orders these by the instant, and each keeps its offset.
foreach (var order in shop.Orders.Include(order => order.Product).OrderBy(order => order.Placed))
{
    Console.WriteLine($"{order.Placed:HH:mm zzz} {order.City}: {order.Quantity} x {order.Product.Name}");
}

// It sums decimals exactly: with doubles, 0.1 + 0.2 is not 0.3.
var sales = shop.Orders.GroupBy(order => order.Product.Name)
    .Select(orders => new { Name = orders.Key, Total = orders.Sum(order => order.Quantity * order.Product.Price) })
    .OrderByDescending(sale => sale.Total);
foreach (var sale in sales)
{
    Console.WriteLine($"{sale.Name}: {sale.Total}");
}

static DateTimeOffset At(int hour, int offset) => new(2025, 3, 1, hour, 0, 0, TimeSpan.FromHours(offset));
