namespace Hsql.Bench;

/// <summary>The eleven workloads on the shop's tables.</summary>
internal sealed class ShopSuite(string name, Storage storage) : Suite(name, [.. Peer.All.Select(peer => peer.Name)], Workload.Names)
{
    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        using var shop = new Shop(peer, storage, settings);
        return shop.MeasureAll();
    }
}
