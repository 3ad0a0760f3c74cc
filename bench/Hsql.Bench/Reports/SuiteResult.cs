using System.Globalization;

namespace Hsql.Bench;

/// <summary>Every peer's measurements of one suite. A list of these is what <c>--json</c> writes.</summary>
internal sealed record SuiteResult(string Suite, double Scale, Dictionary<string, List<Measurement>> Engines, List<string> Notes)
{
    private const double Tolerance = 1e-6;

    /// <summary>The workloads that any peer ran, in the suite's order.</summary>
    public List<Measurement> Lines() =>
    [
        .. Bench.Suite.All.Single(each => each.Name == Suite).Workloads
            .Select(workload => Engines.Keys.Select(engine => Find(engine, workload)).FirstOrDefault(each => each is not null))
            .OfType<Measurement>(),
    ];

    public Measurement? Find(string engine, string workload) => Engines.GetValueOrDefault(engine)?.Find(each => each.Workload == workload);

    /// <summary>NaN where there is no figure, so that all that is computed from it has none either.</summary>
    public double Value(string engine, string workload) =>
        Find(engine, workload) is { Error: null, TimedOut: false } found ? found.Value : double.NaN;

    /// <summary>A peer's figure over Hsql's: above 1, Hsql is better.</summary>
    public double Ratio(string engine, string workload) => Value(engine, workload) / Value(Peer.Hsql, workload);

    /// <summary>Refusals, crashes and disagreements, any of which fails the run.</summary>
    public IEnumerable<string> Faults()
    {
        var all = Engines.SelectMany(engine => engine.Value, (engine, measurement) => (Engine: engine.Key, It: measurement)).ToList();
        var errors = all.Where(each => each.It.Error is not null)
            .Select(each => $"{each.Engine} failed {each.It.Workload}: {each.It.Error}");
        var checksums = all
            .SelectMany(each => each.It.Checksums, (each, sum) => (sum.Key, sum.Value, each.Engine, each.It.Workload))
            .GroupBy(each => each.Key)
            .Where(group => group.DistinctBy(each => each.Value).Count() > 1)
            .DistinctBy(group => group.First().Workload)
            .Select(group =>
                $"The checksums of {group.Key} differ: {string.Join(", ", group.Select(each => $"{each.Engine} {each.Value}"))}");
        var answers =
            from each in all
            let difference = Difference(each.It.Answer, Find(Peer.DuckDb, each.It.Workload)?.Answer)
            where difference is not null
            select $"{each.Engine} answers {each.It.Workload} with {difference}";
        return errors.Concat(checksums).Concat(answers);
    }

    /// <summary>Whether both Hsql and DuckDB answered, and alike.</summary>
    public bool Agrees(string workload) => Find(Peer.Hsql, workload)?.Answer is { } answer
        && Find(Peer.DuckDb, workload)?.Answer is { } expected && Difference(answer, expected) is null;

    private static string? Difference(List<string?[]>? answer, List<string?[]>? expected)
    {
        if (answer is null || expected is null)
        {
            return null;
        }

        return answer.Count != expected.Count
            ? $"{answer.Count} rows, and DuckDB with {expected.Count}"
            : answer.Zip(expected)
                .Where(rows => rows.First.Length != rows.Second.Length || !rows.First.Zip(rows.Second, Close).All(close => close))
                .Select(rows => $"({string.Join(", ", rows.First)}), and DuckDB with ({string.Join(", ", rows.Second)})")
                .FirstOrDefault();
    }

    /// <summary>Whole numbers are keys and counts, which have no rounding to excuse.</summary>
    private static bool Close(string? left, string? right) => left == right
        || (double.TryParse(left, CultureInfo.InvariantCulture, out var x)
            && double.TryParse(right, CultureInfo.InvariantCulture, out var y)
            && Math.Abs(x - y) <= (double.IsInteger(x) && double.IsInteger(y) ? 0 : Tolerance * Math.Abs(y)));
}
