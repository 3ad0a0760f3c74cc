using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The workloads that touch a few rows many times.</summary>
internal static class RowWorkloads
{
    public static Outcome Insert(Shop shop)
    {
        var random = new Random(1);
        using var transaction = shop.Connection.BeginTransaction();
        using var customers = shop.Connection.Command("INSERT INTO customers VALUES (@id, @region, @balance)");
        var id = shop.Peer.AddParameter<int>(customers, "@id");
        var region = shop.Peer.AddParameter<int>(customers, "@region");
        var balance = shop.Peer.AddParameter<long>(customers, "@balance");
        using var orders = new OrderWriter(shop);
        customers.Transaction = orders.Command.Transaction = transaction;
        customers.Prepare();
        var rows = 0L;
        for (var i = 0; i < shop.Customers; i++)
        {
            id(i);
            region(random.Next(50));
            balance(random.Next(1_000_000));
            rows += customers.ExecuteNonQuery();
        }

        for (var i = 0; i < shop.Orders; i++)
        {
            rows += orders.Insert(random.Next(shop.Customers), random);
        }

        transaction.Commit();
        return new(shop.Customers + shop.Orders, rows);
    }

    public static Outcome Point(Shop shop) =>
        ByRandomKey(shop, "SELECT quantity, item FROM orders WHERE id = @key", shop.Orders, shop.Orders, ReadOrders);

    public static Outcome Index(Shop shop) =>
        ByRandomKey(shop, "SELECT quantity, item FROM orders WHERE customer = @key", shop.Customers, shop.Customers * 2, ReadOrders);

    public static Outcome Update(Shop shop) => ByRandomKey(
        shop, "UPDATE orders SET quantity = quantity + 1 WHERE id = @key", shop.Orders, shop.Orders / 2, each => each.ExecuteNonQuery());

    public static Outcome AdHoc(Shop shop) => Repeat(
        shop.Orders / 2,
        random => shop.Connection.Sum($"SELECT quantity, item FROM orders WHERE id = {random.Next(shop.Orders)}", QuantityAndItem));

    public static Outcome Transaction(Shop shop)
    {
        using var update = shop.Connection.Command("UPDATE customers SET balance = balance + 1 WHERE id = @id");
        using var select = shop.Connection.Command("SELECT balance FROM customers WHERE id = @id");
        using var orders = new OrderWriter(shop);
        var updated = shop.Peer.AddParameter<int>(update, "@id");
        var selected = shop.Peer.AddParameter<int>(select, "@id");
        update.Prepare();
        select.Prepare();
        return Repeat(shop.Customers, random =>
        {
            var customer = random.Next(shop.Customers);
            using var transaction = shop.Connection.BeginTransaction();
            update.Transaction = select.Transaction = orders.Command.Transaction = transaction;
            updated(customer);
            selected(customer);
            var checksum = update.ExecuteNonQuery() + select.Sum(row => row.GetInt64(0)) + orders.Insert(customer, random);
            transaction.Commit();
            return checksum;
        });
    }

    public static long QuantityAndItem(DbDataReader row) => row.GetInt32(0) + Checksums.Of(row.GetString(1));

    private static long ReadOrders(DbCommand query) => query.Sum(QuantityAndItem);

    private static Outcome ByRandomKey(Shop shop, string sql, int keys, int times, Func<DbCommand, long> run)
    {
        using var command = shop.Connection.Command(sql);
        var key = shop.Peer.AddParameter<int>(command, "@key");
        command.Prepare();
        return Repeat(times, random =>
        {
            key(random.Next(keys));
            return run(command);
        });
    }

    private static Outcome Repeat(int times, Func<Random, long> unit)
    {
        var random = new Random(times);
        var checksum = 0L;
        for (var i = 0; i < times; i++)
        {
            checksum += unit(random);
        }

        return new(times, checksum);
    }
}
