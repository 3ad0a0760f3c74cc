using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The database that every workload runs on. All its data comes from seeded generators, so every peer gets the same.</summary>
internal sealed class Shop : IDisposable
{
    private readonly DirectoryInfo? _folder;

    public Shop(Peer peer, double scale, bool onDisk)
    {
        Peer = peer;
        _folder = onDisk ? Directory.CreateTempSubdirectory("hsql-bench-") : null;
        Connection = peer.Open(_folder is null ? null : Path.Combine(_folder.FullName, "shop"));
        Customers = Math.Max(1, (int)(100_000 * scale));
        Connection.Execute("CREATE TABLE customers(id INTEGER PRIMARY KEY, region INTEGER, balance BIGINT)");
        Connection.Execute(
            "CREATE TABLE orders(id INTEGER PRIMARY KEY, customer INTEGER, item VARCHAR(20), quantity INTEGER, price DOUBLE)");
        Connection.Execute("CREATE INDEX orders_customer ON orders(customer)");
    }

    public Peer Peer { get; }

    public DbConnection Connection { get; }

    public int Customers { get; }

    /// <summary>The orders that are loaded at the start.</summary>
    public int Orders => Customers * 10;

    /// <summary>The orders that are there now.</summary>
    public int OrdersHeld { get; set; }

    /// <summary>A number that changes with any change to the data.</summary>
    public long Checksum() =>
        Connection.Sum("SELECT id, region, balance FROM customers", row => (row.GetInt64(0) + 1) * (row.GetInt64(1) + row.GetInt64(2)))
        + Connection.Sum(
            "SELECT id, customer, quantity, price, item FROM orders",
            row => (row.GetInt64(0) + 1)
                * (row.GetInt64(1) + row.GetInt64(2) + Checksums.Of(row.GetDouble(3)) + Checksums.Of(row.GetString(4))));

    public void Dispose()
    {
        Connection.Dispose();
        _folder?.Delete(recursive: true);
    }
}
