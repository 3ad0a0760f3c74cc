using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The tables of customers and orders. All their data comes from seeded generators, so every peer gets the same.</summary>
internal sealed class Shop(AdoPeer peer, Storage storage, Settings settings) : IDisposable
{
    public Database Database { get; } = new(peer, storage);

    public AdoPeer Peer => Database.Peer;

    public DbConnection Connection => Database.Connection;

    public int Customers { get; } = settings.Scaled(100_000);

    /// <summary>The orders that are loaded at the start.</summary>
    public int Orders => Customers * 10;

    /// <summary>Creates and fills the tables, which is the workload <c>insert</c>.</summary>
    public Measurement Load()
    {
        Connection.Execute("CREATE TABLE customers(id INTEGER PRIMARY KEY, region INTEGER, balance BIGINT)");
        Connection.Execute($"CREATE TABLE orders({Order.Columns})");
        Connection.Execute("CREATE INDEX orders_customer ON orders(customer)");
        var load = new Repetition(1, Customers + Orders, Insert).Measure("insert", "row", "insert", settings.TimeBox, Checksum);
        Peer.AfterLoad(Connection);
        return load;
    }

    /// <summary>A number that changes with any change to the data.</summary>
    public long Checksum() =>
        Connection.Sum("SELECT id, region, balance FROM customers", row => (row.GetInt32(0) + 1L) * (row.GetInt32(1) + row.GetInt64(2)))
        + Connection.Sum("SELECT id, customer, item, quantity, price FROM orders", Checksums.OfOrder);

    /// <summary>Runs a workload, which reports under <paramref name="name"/> and is checked under <paramref name="checksumKey"/>.</summary>
    public Measurement Measure(Workload workload, string? name = null, string? checksumKey = null) => workload.Run(
        this,
        work => work.Measure(
            name ?? workload.Name, workload.Unit, checksumKey ?? workload.Name, settings.TimeBox, workload.Writes ? Checksum : null));

    /// <summary>Loads the tables, and runs the wanted workloads.</summary>
    public List<Measurement> MeasureAll() =>
        [Load(), .. Workload.All.Where(each => settings.Wants(each.Name)).Select(each => Measure(each))];

    public void Dispose() => Database.Dispose();

    private long Insert(Dice dice)
    {
        var rows = 0L;
        using var transaction = Connection.BeginTransaction();
        using (var customers = Peer.Load(transaction, "customers"))
        {
            for (var id = 0; id < Customers; id++)
            {
                rows += customers.Add(id).Add(dice.Next(50)).Add((long)dice.Next(1_000_000)).EndRow();
            }
        }

        using (var orders = Peer.Load(transaction, "orders"))
        {
            for (var id = 0; id < Orders; id++)
            {
                rows += Order.Roll(id, dice.Next(Customers), dice).WriteTo(orders);
            }
        }

        transaction.Commit();
        return rows;
    }
}
