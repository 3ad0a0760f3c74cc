namespace Hsql.Bench;

/// <summary>Writes results as Markdown.</summary>
internal static class Table
{
    public static double GeometricMean(this IEnumerable<double> values) => Math.Exp(values.DefaultIfEmpty(double.NaN).Average(Math.Log));

    public static string Figure(double value) => !double.IsFinite(value) ? "" : value switch
    {
        < 0.1 => $"{value:G2}",
        < 10 => $"{value:F2}",
        < 100 => $"{value:F1}",
        _ => $"{value:N0}",
    };

    public static void Write(SuiteResult result, TextWriter output)
    {
        var engines = result.Engines.Keys;
        string[] others = engines.Contains(Peer.Hsql) ? [.. engines.Where(engine => engine != Peer.Hsql)] : [];
        var lines = result.Lines();
        List<string[]> rows = [["Workload", "Unit", .. engines, .. others.Select(other => $"{other} / {Peer.Hsql}")]];
        rows.AddRange(lines.Select(line => (string[])
        [
            line.Workload, line.Unit, .. engines.Select(engine => Cell(result.Find(engine, line.Workload))),
            .. others.Select(other => Figure(result.Ratio(other, line.Workload))),
        ]));
        var means = others.Select(other => Figure(lines.Select(line => result.Ratio(other, line.Workload)).GeometricMean())).ToList();
        if (lines.Count > 3 && means.Exists(mean => mean.Length > 0))
        {
            rows.Add(["geometric mean", "", .. engines.Select(_ => ""), .. means]);
        }

        Write($"{result.Suite}, scale {result.Scale}", rows, textColumns: 2, output);
        foreach (var note in result.Notes.Concat(result.Faults()))
        {
            output.WriteLine($"- {note}");
        }
    }

    /// <summary>The first row is the header. Columns after the text ones are aligned right.</summary>
    public static void Write(string title, List<string[]> rows, int textColumns, TextWriter output)
    {
        int[] widths = [.. rows[0].Select((_, column) => Math.Max(3, rows.Max(row => row[column].Length)))];
        string[] rule = [.. widths.Select((_, column) => column < textColumns ? "---" : "--:")];
        output.WriteLine($"\n### {title}\n");
        foreach (var row in rows.Skip(1).Prepend(rule).Prepend(rows[0]))
        {
            var cells = row.Select((cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            output.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        output.WriteLine();
    }

    private static string Cell(Measurement? measurement) => measurement switch
    {
        null => "",
        { Error: not null } => "failed",
        { TimedOut: true } => $"over {Figure(measurement.Value)}",
        _ => Figure(measurement.Value),
    };
}
