namespace Hsql.Bench;

/// <summary>Times the part of a workload that follows its preparation.</summary>
internal delegate Measurement Timing(Repetition work);

/// <summary>Work on the loaded shop.</summary>
/// <param name="Name">The name on the command line and in the table.</param>
/// <param name="Unit">What its time is divided by.</param>
/// <param name="Run">Prepares the work, and has it timed.</param>
/// <param name="Writes">Whether it changes the data; the change then joins its checksums.</param>
internal sealed record Workload(string Name, string Unit, Func<Shop, Timing, Measurement> Run, bool Writes = false)
{
    public static Workload[] Queries { get; } =
    [
        new("scan", "row", QueryWorkloads.Scan),
        new("filter", "row", QueryWorkloads.Filter),
        new("group", "row", QueryWorkloads.Group),
        new("join", "row", QueryWorkloads.Join),
        new("top", "row", QueryWorkloads.Top),
    ];

    /// <summary>Those that write run last: peers that the time box stops early are left with different data.</summary>
    public static Workload[] All { get; } =
    [
        new("point", "query", RowWorkloads.Point),
        new("index", "query", RowWorkloads.Index),
        new("adhoc", "query", RowWorkloads.AdHoc),
        .. Queries,
        new("update", "statement", RowWorkloads.Update, Writes: true),
        new("transaction", "transaction", RowWorkloads.Transaction, Writes: true),
    ];

    public static string[] QueryNames { get; } = [.. Queries.Select(each => each.Name)];

    public static string[] RowNames { get; } = ["insert", .. All.Except(Queries).Select(each => each.Name)];

    public static string[] Names { get; } = [.. RowNames, .. QueryNames];
}
