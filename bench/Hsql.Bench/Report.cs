namespace Hsql.Bench;

/// <summary>Every peer's measurements of the same workloads, in the same order.</summary>
internal sealed class Report(Workload[] workloads, List<(Peer Peer, List<Measurement> Measurements)> results)
{
    public IEnumerable<string> Disagreements => workloads.Index()
        .Where(line => results.DistinctBy(result => result.Measurements[line.Index].Checksum).Count() > 1)
        .Select(line => $"The checksums of {line.Item.Name} differ: " +
            string.Join(", ", results.Select(result => $"{result.Peer.Name} {result.Measurements[line.Index].Checksum}")));

    /// <summary>Writes a Markdown table. A ratio is a peer's time over the first peer's, so above 1 the first is faster.</summary>
    public void Write(TextWriter output)
    {
        var others = results[1..];
        double Ratio(List<Measurement> other, int line) =>
            other[line].NanosecondsPerUnit / results[0].Measurements[line].NanosecondsPerUnit;
        void Row(string workload, string unit, IEnumerable<string> times, IEnumerable<string> ratios) =>
            output.WriteLine($"| {workload,-14} | {unit,-11} | {string.Join(" | ", times.Concat(ratios).Select(cell => $"{cell,13}"))} |");

        var ratioTitles = others.Select(other => $"{other.Peer.Name} / {results[0].Peer.Name}");
        Row("Workload", "Unit", results.Select(result => $"{result.Peer.Name}, ns"), ratioTitles);
        Row("---", "---", results.Select(_ => "--:"), others.Select(_ => "--:"));
        foreach (var (line, workload) in workloads.Index())
        {
            var times = results.Select(result => result.Measurements[line].NanosecondsPerUnit);
            var ratios = others.Select(other => $"{Ratio(other.Measurements, line):F2}");
            Row(workload.Name, workload.Unit, times.Select(time => time < 100 ? $"{time:F1}" : $"{time:N0}"), ratios);
        }

        if (others.Count > 0)
        {
            var means = others.Select(other =>
                Math.Exp(workloads.Index().Average(line => Math.Log(Ratio(other.Measurements, line.Index)))));
            Row("geometric mean", "", results.Select(_ => ""), means.Select(mean => $"{mean:F2}"));
        }
    }
}
