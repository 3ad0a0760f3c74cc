using System.Data.Common;

namespace Hsql.Bench;

/// <summary>A prepared INSERT of random orders.</summary>
internal sealed class OrderWriter : IDisposable
{
    private static readonly string[] Items = [.. Enumerable.Range(0, 1_000).Select(number => $"item-{number:000}")];

    private readonly Shop _shop;
    private readonly Action<int> _id;
    private readonly Action<int> _customer;
    private readonly Action<string> _item;
    private readonly Action<int> _quantity;
    private readonly Action<double> _price;

    public OrderWriter(Shop shop)
    {
        _shop = shop;
        Command = shop.Connection.Command("INSERT INTO orders VALUES (@id, @customer, @item, @quantity, @price)");
        _id = shop.Peer.AddParameter<int>(Command, "@id");
        _customer = shop.Peer.AddParameter<int>(Command, "@customer");
        _item = shop.Peer.AddParameter<string>(Command, "@item");
        _quantity = shop.Peer.AddParameter<int>(Command, "@quantity");
        _price = shop.Peer.AddParameter<double>(Command, "@price");
        Command.Prepare();
    }

    public DbCommand Command { get; }

    public int Insert(int customer, Random random)
    {
        _id(_shop.OrdersHeld++);
        _customer(customer);
        _item(Items[random.Next(Items.Length)]);
        _quantity(random.Next(50));
        _price(random.Next(10_000) / 4.0);
        return Command.ExecuteNonQuery();
    }

    public void Dispose() => Command.Dispose();
}
