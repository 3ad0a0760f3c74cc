using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The workloads that touch a few rows many times.</summary>
internal static class RowWorkloads
{
    public const string PointSql = "SELECT quantity, item FROM orders WHERE id = @key";

    public static Measurement Point(Shop shop, Timing time) => ByRandomKey(shop, time, PointSql, shop.Orders, shop.Orders, ReadOrders);

    public static Measurement Index(Shop shop, Timing time) =>
        ByRandomKey(shop, time, "SELECT quantity, item FROM orders WHERE customer = @key", shop.Customers, shop.Customers * 2, ReadOrders);

    public static Measurement Update(Shop shop, Timing time) => ByRandomKey(
        shop,
        time,
        "UPDATE orders SET quantity = quantity + 1 WHERE id = @key",
        shop.Orders,
        shop.Orders / 2,
        command => command.ExecuteNonQuery());

    public static Measurement AdHoc(Shop shop, Timing time) => time(new(
        shop.Orders / 2,
        1,
        dice => shop.Connection.Sum($"SELECT quantity, item FROM orders WHERE id = {dice.Next(shop.Orders)}", QuantityAndItem)));

    public static Measurement Transaction(Shop shop, Timing time)
    {
        using var update = shop.Database.Command("UPDATE customers SET balance = balance + 1 WHERE id = @id");
        using var select = shop.Database.Command("SELECT balance FROM customers WHERE id = @id");
        using var orders = new InsertWriter(shop.Peer, shop.Connection, "orders");
        var updated = shop.Peer.AddParameter<int>(update, "@id");
        var selected = shop.Peer.AddParameter<int>(select, "@id");
        update.Prepare();
        select.Prepare();
        var nextOrder = shop.Orders;
        return time(new(shop.Customers, 1, dice =>
        {
            var customer = dice.Next(shop.Customers);
            using var transaction = shop.Connection.BeginTransaction();
            update.Transaction = select.Transaction = orders.Transaction = transaction;
            updated(customer);
            selected(customer);
            var checksum = update.ExecuteNonQuery() + select.Sum(row => row.GetInt64(0));
            checksum += Order.Roll(nextOrder++, customer, dice).WriteTo(orders);
            transaction.Commit();
            return checksum;
        }));
    }

    public static long QuantityAndItem(DbDataReader row) => row.GetInt32(0) + Checksums.Of(row.GetString(1));

    private static long ReadOrders(DbCommand query) => query.Sum(QuantityAndItem);

    private static Measurement ByRandomKey(Shop shop, Timing time, string sql, int keys, int times, Func<DbCommand, long> run)
    {
        using var command = shop.Database.Command(sql);
        var key = shop.Peer.AddParameter<int>(command, "@key");
        command.Prepare();
        return time(new(times, 1, dice =>
        {
            key(dice.Next(keys));
            return run(command);
        }));
    }
}
