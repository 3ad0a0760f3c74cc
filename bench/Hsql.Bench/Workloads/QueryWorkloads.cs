using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The workloads that read every order. Their unit is one order read.</summary>
internal static class QueryWorkloads
{
    private const int Runs = 5;

    public static Outcome Scan(Shop shop) => Query(shop, "SELECT quantity, item FROM orders", RowWorkloads.QuantityAndItem);

    public static Outcome Filter(Shop shop) => Query(
        shop,
        "SELECT COUNT(*), SUM(price) FROM orders WHERE quantity < 10 AND price > 500",
        row => row.GetInt64(0) + (row.IsDBNull(1) ? 0 : Checksums.Of(row.GetDouble(1))));

    public static Outcome Group(Shop shop) => Query(
        shop,
        "SELECT item, COUNT(*), SUM(price) FROM orders GROUP BY item",
        row => Checksums.Of(row.GetString(0)) * (row.GetInt64(1) + Checksums.Of(row.GetDouble(2))));

    public static Outcome Join(Shop shop) => Query(
        shop,
        "SELECT c.region, SUM(o.quantity) FROM orders o JOIN customers c ON c.id = o.customer GROUP BY c.region",
        row => (row.GetInt64(0) + 1) * row.GetInt64(1));

    public static Outcome Top(Shop shop)
    {
        var rank = 0;
        return Query(shop, "SELECT id, price FROM orders ORDER BY price DESC, id LIMIT 100", row => ++rank * row.GetInt64(0));
    }

    private static Outcome Query(Shop shop, string sql, Func<DbDataReader, long> ofRow)
    {
        using var command = shop.Connection.Command(sql);
        var checksum = 0L;
        for (var run = 0; run < Runs; run++)
        {
            checksum += command.Sum(ofRow);
        }

        return new(Runs * shop.OrdersHeld, checksum);
    }
}
