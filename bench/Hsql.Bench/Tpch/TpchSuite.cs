using System.Data.Common;
using System.Diagnostics;
using System.Globalization;

namespace Hsql.Bench;

/// <summary>The 22 queries of TPC-H on tables in memory. The figures are not comparable with published TPC-H results.</summary>
internal sealed class TpchSuite() : Suite(
    "tpch", [Peer.Hsql, Peer.Sqlite, Peer.DuckDb], Enumerable.Range(1, Count).Select(number => $"q{number}"))
{
    public const int Count = 22;

    private const int Runs = 3;

    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        using var database = new Database(peer, Storage.Memory);
        Array.ForEach(Statements("schema.sql"), database.Connection.Execute);
        new TpchData(settings).Load(database);
        if (peer.Name == Peer.Sqlite)
        {
            // It has no hash join.
            Array.ForEach(Statements("foreign-key-indexes.sql"), database.Connection.Execute);
        }

        peer.AfterLoad(database.Connection);
        foreach (var (name, sql) in Workloads.Zip(Statements("queries.sql")).Where(query => settings.Wants(query.First)))
        {
            var fraction = (0.0001m / (decimal)settings.Scale).ToString("0.0###########", CultureInfo.InvariantCulture);
            using var command = database.Command(sql.Replace("{fraction}", fraction, StringComparison.Ordinal));
            command.CommandTimeout = 0;
            var clock = Stopwatch.StartNew();
            var best = Query(peer, name, command, settings.QueryLimit);
            for (var run = 1; run < Runs && best.Answer is not null && clock.Elapsed.TotalSeconds < settings.TimeBox; run++)
            {
                var next = Query(peer, name, command, settings.QueryLimit);
                best = next.Value < best.Value ? next : best;
            }

            yield return best;
        }
    }

    private static Measurement Query(AdoPeer peer, string name, DbCommand command, double seconds)
    {
        var clock = Measurement.StartClock();
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(seconds));
        using var cancellation = limit.Token.Register(() => peer.Cancel(command));
        try
        {
            List<object[]> rows = [];
            using var reader = command.ExecuteReader();
            while (reader.Read())
            {
                rows.Add(new object[reader.FieldCount]);
                reader.GetValues(rows[^1]);
            }

            return new(name, "ms", clock.Elapsed.TotalMilliseconds) { Answer = [.. rows.Select(row => Array.ConvertAll(row, Text))] };
        }
        catch (Exception error) when (error is DbException or OperationCanceledException)
        {
            return limit.IsCancellationRequested
                ? new(name, "ms", seconds * 1_000) { TimedOut = true }
                : new(name, "ms", 0) { Error = error.Message };
        }
    }

    private static string? Text(object value) => value switch
    {
        DBNull => null,
        DateTime or DateOnly => $"{value:yyyy-MM-dd}",
        _ => $"{value}",
    };

    private static string[] Statements(string file)
    {
        using var reader = new StreamReader(typeof(TpchSuite).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd().Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
