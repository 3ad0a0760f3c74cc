namespace Hsql.Bench;

/// <summary>What a suite is asked to do.</summary>
/// <param name="Scale">The size of the data: 1 is a million orders, or TPC-H's scale 1.</param>
/// <param name="Workloads">The workloads to report.</param>
/// <param name="TimeBox">The seconds after which a repeated workload stops at its next checkpoint.</param>
/// <param name="QueryLimit">The seconds after which a TPC-H query is cancelled.</param>
internal sealed record Settings(double Scale, string[] Workloads, double TimeBox, double QueryLimit)
{
    public Settings WarmUp => this with { Scale = Scale / 10, TimeBox = TimeBox / 4, QueryLimit = QueryLimit / 4 };

    public bool Wants(string workload) => Workloads.Contains(workload);

    public int Scaled(int count) => Math.Max(1, (int)Math.Round(count * Scale));
}
