using System.Diagnostics.Metrics;

namespace Hsql.Engine.Execution.Spilling;

/// <summary>Tells the host how much its statements spill.</summary>
internal static class SpillMetrics
{
    private static readonly Meter Meter = new("Hsql");

    private static readonly UpDownCounter<long> Files =
        Meter.CreateUpDownCounter<long>("hsql.spill.files", "{file}", "The temporary files that statements have open.");

    private static readonly Counter<long> Written =
        Meter.CreateCounter<long>("hsql.spill.written", "By", "The bytes that statements have written to temporary files.");

    public static void CountFiles(string database, int change) => Files.Add(change, Tag(database));

    public static void CountWritten(string database, int bytes) => Written.Add(bytes, Tag(database));

    private static KeyValuePair<string, object?> Tag(string database) => new("db.namespace", database);
}
