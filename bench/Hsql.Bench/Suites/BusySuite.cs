using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The query workloads on a table at rest, under another connection's open transaction, and just after an update.</summary>
internal sealed class BusySuite() : Suite(
    "busy",
    [Peer.Hsql, Peer.Sqlite, Peer.DuckDb],
    from query in Workload.QueryNames from state in States select $"{query}-{state}")
{
    private static string[] States => ["idle", "open", "updated"];

    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        using var shop = new Shop(peer, peer.SharesMemory ? Storage.Memory : Storage.Disk, settings);
        shop.Load();
        List<Measurement> results = [];
        void Query(string state, string data) => results.AddRange(Workload.Queries
            .Where(query => settings.Wants($"{query.Name}-{state}"))
            .Select(query => shop.Measure(query, $"{query.Name}-{state}", $"{query.Name} of {data} rows")));

        Query("idle", "loaded");
        using (var other = peer.OpenAnother(shop.Database))
        using (var transaction = other.BeginTransaction())
        {
            // The reader must not see these changes, so its checksums are those of the table at rest.
            UpdateOneIn(200, other, transaction);
            Query("open", "loaded");
            transaction.Rollback();
        }

        UpdateOneIn(10, shop.Connection, null);
        Query("updated", "updated");
        return results;
    }

    private static void UpdateOneIn(int rows, DbConnection connection, DbTransaction? transaction)
    {
        using var update = connection.Command(
            $"UPDATE orders SET quantity = quantity + 1, price = price + 0.25 WHERE MOD(id + customer, {rows}) = 0");
        update.Transaction = transaction;
        update.ExecuteNonQuery();
    }
}
