namespace Hsql.Bench;

/// <summary>The queries that the HSQLDB 1.8 guide says are slow, each beside the spelling that it recommends.</summary>
internal sealed class SpellingsSuite() : Suite(
    "spellings", [Peer.Hsql, Peer.Sqlite, Peer.DuckDb], Pairs.SelectMany(pair => new[] { $"{pair.Name}-slow", $"{pair.Name}-fast" }))
{
    /// <summary>What follows FROM. The table <c>tb_bare</c> has the rows of <c>tb</c> and no index but its key.</summary>
    public static (string Name, string Slow, string Fast)[] Pairs =>
    [
        ("no-index", "ta JOIN tb_bare tb ON ta.col1 = tb.col2", "ta JOIN tb ON ta.col1 = tb.col2"),
        ("table-order", "ta JOIN tb ON ta.col1 = tb.col2 AND tb.col3 = 4", "tb JOIN ta ON ta.col1 = tb.col2 AND tb.col3 = 4"),
        (
            "where-join",
            "ta, tb, tc WHERE tc.col3 = ta.col1 AND tc.col3 = tb.col2 AND tc.col4 = 1",
            "tc JOIN tb ON tc.col3 = tb.col2 JOIN ta ON tc.col3 = ta.col1 WHERE tc.col4 = 1"),
        (
            "join-order",
            "ta JOIN tb ON ta.col1 = tb.col2 JOIN tc ON tb.col2 = tc.col3 WHERE tc.col4 = 1",
            "tc JOIN tb ON tc.col3 = tb.col2 JOIN ta ON tc.col3 = ta.col1 WHERE tc.col4 = 1"),
        (
            "max-subquery",
            "ta WHERE ta.col1 = (SELECT MAX(tb.col2) FROM tb WHERE tb.col3 = 4)",
            "(SELECT MAX(tb.col2) c1 FROM tb WHERE tb.col3 = 4) t2 JOIN ta ON ta.col1 = t2.c1"),
    ];

    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        using var database = new Database(peer, Storage.Memory);
        var rows = Math.Max(100, settings.Scaled(100_000));
        Create(database, "ta", "col1", "col2", rows, seed: 1, indexed: true);
        Create(database, "tb", "col2", "col3", rows, seed: 2, indexed: true);
        Create(database, "tb_bare", "col2", "col3", rows, seed: 2, indexed: false);
        Create(database, "tc", "col3", "col4", rows, seed: 3, indexed: true);
        peer.AfterLoad(database.Connection);
        foreach (var (name, slow, fast) in Pairs)
        {
            foreach (var (workload, source) in new[] { ($"{name}-slow", slow), ($"{name}-fast", fast) })
            {
                if (settings.Wants(workload))
                {
                    using var query = database.Command($"SELECT ta.id FROM {source}");
                    var work = new Repetition(1_024, 1, _ => query.Sum(row => row.GetInt32(0) + 1));
                    yield return Measurement.BestOf(3, () => work.Measure(workload, "query", name, settings.TimeBox / 4));
                }
            }
        }
    }

    /// <summary>Each value of the join column is in one row, in scattered order; each value of the filter column is in about ten.</summary>
    private static void Create(Database database, string table, string joined, string filtered, int rows, int seed, bool indexed)
    {
        var connection = database.Connection;
        connection.Execute($"CREATE TABLE {table}(id INTEGER PRIMARY KEY, {joined} INTEGER, {filtered} INTEGER)");
        var dice = new Dice(seed);
        using (var transaction = connection.BeginTransaction())
        {
            using (var writer = database.Peer.Load(transaction, table))
            {
                foreach (var (id, value) in Enumerable.Range(0, rows).OrderBy(_ => dice.Next(int.MaxValue)).Index())
                {
                    writer.Add(id).Add(value).Add(dice.Next(rows / 10)).EndRow();
                }
            }

            transaction.Commit();
        }

        if (indexed)
        {
            connection.Execute($"CREATE INDEX {table}_{joined} ON {table}({joined})");
            connection.Execute($"CREATE INDEX {table}_{filtered} ON {table}({filtered})");
        }
    }
}
