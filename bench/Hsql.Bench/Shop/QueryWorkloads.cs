using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The workloads that read every order. Their unit is one order read.</summary>
internal static class QueryWorkloads
{
    private const int Runs = 5;

    public static Measurement Scan(Shop shop, Timing time) =>
        Query(shop, time, "SELECT quantity, item FROM orders", RowWorkloads.QuantityAndItem);

    public static Measurement Filter(Shop shop, Timing time) => Query(
        shop,
        time,
        "SELECT COUNT(*), SUM(price) FROM orders WHERE quantity < 10 AND price > 500",
        row => row.GetInt64(0) + (row.IsDBNull(1) ? 0 : Checksums.Of(row.GetDouble(1))));

    public static Measurement Group(Shop shop, Timing time) => Query(
        shop,
        time,
        "SELECT item, COUNT(*), SUM(price) FROM orders GROUP BY item",
        row => Checksums.Of(row.GetString(0)) * (row.GetInt64(1) + Checksums.Of(row.GetDouble(2))));

    public static Measurement Join(Shop shop, Timing time) => Query(
        shop,
        time,
        "SELECT c.region, SUM(o.quantity) FROM orders o JOIN customers c ON c.id = o.customer GROUP BY c.region",
        row => (row.GetInt32(0) + 1) * row.GetInt64(1));

    public static Measurement Top(Shop shop, Timing time)
    {
        var rank = 0L;
        return Query(shop, time, "SELECT id, price FROM orders ORDER BY price DESC, id LIMIT 100", row => ++rank * row.GetInt32(0));
    }

    private static Measurement Query(Shop shop, Timing time, string sql, Func<DbDataReader, long> ofRow)
    {
        using var command = shop.Connection.Command(sql);
        return time(new(Runs, shop.Orders, _ => command.Sum(ofRow)));
    }
}
