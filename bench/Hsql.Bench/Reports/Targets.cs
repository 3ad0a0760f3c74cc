namespace Hsql.Bench;

/// <summary>What Hsql aims for, against what a run measured. A target that lacks a figure or a peer is not judged.</summary>
internal static class Targets
{
    private static readonly string[] RowPeers = [Peer.Sqlite, Peer.Hsqldb18, Peer.Hsqldb27, Peer.H2];

    public static void Write(List<SuiteResult> results, TextWriter output)
    {
        List<string[]> rows = [["Suite", "Target", "Measured", "Verdict"]];
        foreach (var result in results)
        {
            var sound = !result.Faults().Any();
            rows.AddRange(Of(result).Select(target => new[]
            {
                result.Suite, target.Text, Table.Figure(target.Value),
                double.IsNaN(target.Value) ? "not measured" : !target.Met ? "missed" : sound ? "met" : "void: see the faults",
            }));
        }

        if (rows.Count > 1 && results.Exists(result => result.Engines.ContainsKey(Peer.Hsql)))
        {
            Table.Write("Targets", rows, textColumns: 2, output);
        }
    }

    private static Target[] Of(SuiteResult result)
    {
        double Hsql(string workload) => result.Value(Peer.Hsql, workload);
        double OverBest(string workload) => Least(RowPeers.Select(peer => result.Ratio(peer, workload)));
        double TimeOverDuckDb(string workload) => 1 / result.Ratio(Peer.DuckDb, workload);

        var all = Suite.All.Single(suite => suite.Name == result.Suite).Workloads;
        return result.Suite switch
        {
            "shop-memory" =>
            [
                AtLeast(2.5, "Row workloads: speed over the best row peer, mean", Workload.RowNames.Select(OverBest).GeometricMean()),
                AtLeast(1.5, "All eleven: speed over the best row peer, worst", Least(all.Select(OverBest))),
                AtMost(2, "Query workloads: time over DuckDB's, mean", Workload.QueryNames.Select(TimeOverDuckDb).GeometricMean()),
            ],
            "shop-disk" =>
            [
                AtLeast(1.5, "All eleven: speed over the best row peer, mean", all.Select(OverBest).GeometricMean()),
                AtLeast(1, "All eleven: speed over the best row peer, worst", Least(all.Select(OverBest))),
            ],
            "busy" =>
            [
                AtMost(2, "Under an open transaction: time over idle, worst", Most(Workload.QueryNames.Select(
                    query => Hsql($"{query}-open") / Hsql($"{query}-idle")))),
                AtMost(2, "Just updated: time over idle, worst", Most(Workload.QueryNames.Select(
                    query => Hsql($"{query}-updated") / Hsql($"{query}-idle")))),
            ],
            "commits" =>
            [
                AtLeast(1, "One writer: rate over SQLite's", result.Ratio(Peer.Sqlite, "1-writer")),
                AtLeast(3, "Eight writers: rate over SQLite's with one", result.Value(Peer.Sqlite, "1-writer") / Hsql("8-writers")),
            ],
            "memory" =>
            [
                AtMost(1.5, "Tables: bytes over SQLite's", 1 / result.Ratio(Peer.Sqlite, "tables")),
                AtMost(1, "Point query: bytes over its reader and string", Hsql("point-allocation") / Hsql("reader+string")),
            ],
            "opening" =>
            [
                AtMost(0.1, "MEMORY tables: time over HSQLDB 1.8's", 1 / result.Ratio(Peer.Hsqldb18, "open-memory")),
                AtMost(2, "CACHED tables: time over that for a tenth of the rows", Hsql("open-cached") / Hsql("open-cached-tenth")),
            ],
            "growth" => [AtMost(2, "Cost of a unit at ten times the rows, worst", Most(all.Select(Hsql)))],
            "spellings" =>
            [
                AtMost(2, "Slow spelling's time over the fast one's, worst", Most(SpellingsSuite.Pairs.Select(
                    pair => Hsql($"{pair.Name}-slow") / Hsql($"{pair.Name}-fast")))),
            ],
            "csv" => [AtLeast(5, "Load and scan: speed over HSQLDB 1.8", result.Ratio(Peer.Hsqldb18, "load+scan"))],
            "server" =>
            [
                AtLeast(1.5, "Transaction, 1 connection: rate over HSQLDB 1.8's", result.Ratio(Peer.Hsqldb18, "transaction-1")),
                AtLeast(1.5, "Transaction, 16 connections: rate over HSQLDB 1.8's", result.Ratio(Peer.Hsqldb18, "transaction-16")),
                AtLeast(1, "Point, 1 connection: rate over HSQLDB 1.8's", result.Ratio(Peer.Hsqldb18, "point-1")),
                AtLeast(1, "Point, 16 connections: rate over HSQLDB 1.8's", result.Ratio(Peer.Hsqldb18, "point-16")),
            ],
            "ef-memory" or "ef-disk" =>
                [AtLeast(1, "All workloads: speed over SQLite, worst", Least(all.Select(each => result.Ratio(Peer.Sqlite, each))))],
            "tpch" => OfTpch(result, all),
            _ => [],
        };
    }

    /// <summary>A query that was cancelled counts at the limit. That flatters its peer, so if it was Hsql's, no target is met.</summary>
    private static Target[] OfTpch(SuiteResult result, string[] queries)
    {
        double Time(string engine, string query) => result.Find(engine, query) is { Error: null } found ? found.Value : double.NaN;
        double Mean(string over, string under) => queries.Select(query => Time(over, query) / Time(under, query)).GeometricMean();

        var compared = queries.All(query => result.Find(Peer.DuckDb, query)?.Answer is not null);
        var finished = queries.All(query => result.Find(Peer.Hsql, query)?.Answer is not null);
        Target[] targets =
        [
            AtLeast(queries.Length, "Answers that agree with DuckDB's", compared ? queries.Count(result.Agrees) : double.NaN),
            AtLeast(5, "Speed over SQLite, mean", Mean(Peer.Sqlite, Peer.Hsql)),
            AtMost(3, "Time over DuckDB's, mean", compared ? Mean(Peer.Hsql, Peer.DuckDb) : double.NaN),
        ];
        return [.. targets.Select(target => target with { Met = target.Met && finished })];
    }

    // Unlike LINQ's Max, these keep a NaN.
    private static double Least(IEnumerable<double> values) => values.Aggregate(Math.Min);

    private static double Most(IEnumerable<double> values) => values.Aggregate(Math.Max);

    private static Target AtLeast(double bound, string text, double value) => new($"{text}: at least {bound}", value, value >= bound);

    private static Target AtMost(double bound, string text, double value) => new($"{text}: at most {bound}", value, value <= bound);

    private sealed record Target(string Text, double Value, bool Met);
}
