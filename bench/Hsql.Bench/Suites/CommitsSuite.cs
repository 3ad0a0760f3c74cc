namespace Hsql.Bench;

/// <summary>Auto-commit inserts, each synced before it returns.</summary>
internal sealed class CommitsSuite() : Suite("commits", [Peer.Hsql, Peer.Sqlite], ["1-writer", "8-writers"])
{
    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        (string Name, int Writers)[] runs = [("1-writer", 1), ("8-writers", 8)];
        return runs.Where(run => settings.Wants(run.Name))
            .Select(run => Measurement.BestOf(5, () => Commit(peer, run.Name, run.Writers, 8 * settings.Scaled(1_000))));
    }

    private static Measurement Commit(AdoPeer peer, string name, int writers, int commits)
    {
        using var database = new Database(peer, Storage.Synced);
        database.Connection.Execute($"CREATE TABLE orders({Order.Columns})");
        var connections = Enumerable.Range(0, writers).Select(_ => peer.OpenAnother(database)).ToList();
        var clock = Measurement.StartClock();
        Task.WaitAll(connections.Select((connection, first) => Task.Factory.StartNew(
            () =>
            {
                using var orders = new InsertWriter(peer, connection, "orders");
                for (var id = first; id < commits; id += writers)
                {
                    Order.Roll(id, id, new Dice(id)).WriteTo(orders);
                }
            },
            TaskCreationOptions.LongRunning)));
        var nanoseconds = clock.Elapsed.TotalNanoseconds / commits;
        connections.ForEach(connection => connection.Dispose());
        var checksum = database.Connection.Sum("SELECT id, customer, item, quantity, price FROM orders", Checksums.OfOrder);
        return new(name, "ns/commit", nanoseconds) { Checksums = { ["orders"] = checksum } };
    }
}
