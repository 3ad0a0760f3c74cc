namespace Hsql.Bench;

/// <summary>The time from connecting to a shop that was shut down to the answers from both indexes of its orders.</summary>
internal sealed class OpeningSuite() : Suite("opening", [Peer.Hsql, Peer.Hsqldb18], ["open-memory", "open-cached-tenth", "open-cached"])
{
    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        (string Name, Storage Storage, Settings Size)[] runs =
        [
            ("open-memory", Storage.Synced, settings),
            ("open-cached-tenth", Storage.Disk, settings with { Scale = settings.Scale / 10 }),
            ("open-cached", Storage.Disk, settings),
        ];
        foreach (var (name, storage, size) in runs.Where(run => settings.Wants(run.Name)))
        {
            using var shop = new Shop(peer, storage, size);
            shop.Load();

            // Opening a CACHED table takes so little that one slow sync would decide it.
            yield return Measurement.BestOf(storage == Storage.Disk ? 5 : 1, () => Reopen(shop, name));
        }
    }

    private static Measurement Reopen(Shop shop, string name)
    {
        shop.Connection.Execute("SHUTDOWN");
        shop.Connection.Dispose();
        return Measurement.Once(name, $"{shop.Orders} orders", () =>
        {
            shop.Database.Reopen();
            return shop.Connection.Sum("SELECT quantity, item FROM orders WHERE id = 7", RowWorkloads.QuantityAndItem)
                + shop.Connection.Sum("SELECT quantity, item FROM orders WHERE customer = 0", RowWorkloads.QuantityAndItem);
        });
    }
}
