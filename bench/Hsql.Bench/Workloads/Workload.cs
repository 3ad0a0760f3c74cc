namespace Hsql.Bench;

/// <summary>How many units of work were done, and a number that every peer must agree on.</summary>
internal readonly record struct Outcome(long Units, long Checksum);

/// <summary>One line of the benchmark.</summary>
/// <param name="Name">The name on the command line and in the table.</param>
/// <param name="Unit">What its time is divided by.</param>
/// <param name="Run">The timed work.</param>
/// <param name="Writes">Whether it changes the data, which then joins its checksum.</param>
internal sealed record Workload(string Name, string Unit, Func<Shop, Outcome> Run, bool Writes = false)
{
    /// <summary>Loads the data, so it runs first even when it was not asked for.</summary>
    public static Workload Insert { get; } = new("insert", "row", RowWorkloads.Insert, Writes: true);

    public static Workload[] All { get; } =
    [
        Insert,
        new("point", "query", RowWorkloads.Point),
        new("index", "query", RowWorkloads.Index),
        new("adhoc", "query", RowWorkloads.AdHoc),
        new("update", "statement", RowWorkloads.Update, Writes: true),
        new("transaction", "transaction", RowWorkloads.Transaction, Writes: true),
        new("scan", "row", QueryWorkloads.Scan),
        new("filter", "row", QueryWorkloads.Filter),
        new("group", "row", QueryWorkloads.Group),
        new("join", "row", QueryWorkloads.Join),
        new("top", "row", QueryWorkloads.Top),
    ];
}
