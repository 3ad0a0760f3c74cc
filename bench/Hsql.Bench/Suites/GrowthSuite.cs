namespace Hsql.Bench;

/// <summary>What a unit of each shop workload costs in memory at ten times the rows, as a multiple of its cost at the scale.</summary>
internal sealed class GrowthSuite() : Suite("growth", [Peer.Hsql], Workload.Names.Select(Line))
{
    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        List<Measurement> At(double scale)
        {
            string[] wanted = [.. Workload.Names.Where(name => settings.Wants(Line(name)))];
            using var shop = new Shop(peer, Storage.Memory, settings with { Scale = scale, Workloads = wanted });
            return shop.MeasureAll();
        }

        return At(settings.Scale).Zip(
            At(settings.Scale * 10), (small, large) => new Measurement(Line(small.Workload), "times", large.Value / small.Value));
    }

    private static string Line(string workload) => $"{workload}-growth";
}
