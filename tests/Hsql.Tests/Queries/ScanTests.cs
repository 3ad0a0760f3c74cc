using System.Data.Common;
using Hsql.Tests.Support;

namespace Hsql.Tests.Queries;

/// <summary>A CACHED table has neither exact filters nor dictionary codes, so it says what a MEMORY table should answer.</summary>
public sealed class ScanTests : IDisposable
{
    private static readonly string[] Queries =
    [
        "SELECT * FROM t WHERE n < 10 AND price > 500",
        "SELECT id FROM t WHERE n = 7",
        "SELECT COUNT(*) FROM t WHERE n <> 7 AND 30 > n AND price <= 2000.5",
        "SELECT id, word FROM t WHERE born >= DATE '2020-01-01' + INTERVAL '1' YEAR AND flag = 'b' AND MOD(id, 3) = 0",
        "SELECT id, n FROM t WHERE word > 'w2' AND flag <> 'A'",
        "SELECT word, COUNT(*), SUM(n) FROM t GROUP BY word",
        "SELECT flag, word, SUM(price) FROM t GROUP BY flag, word",
        "SELECT flag, n, COUNT(*) FROM t GROUP BY flag, n",
        "SELECT flag, id / 300 - n, born, COUNT(*) FROM t GROUP BY flag, id / 300 - n, born",
        "SELECT flag, n - id / 30, COUNT(*) FROM t GROUP BY flag, n - id / 30",
        "SELECT DISTINCT flag FROM t",
        "SELECT flag, COUNT(DISTINCT word) FROM t GROUP BY flag",
        "SELECT word FROM t WHERE n < 40 EXCEPT SELECT word FROM t WHERE n = 45",
        "SELECT SUBSTRING(word, 1, 2), COUNT(*) FROM t WHERE word LIKE '%1%' OR word IS NULL GROUP BY SUBSTRING(word, 1, 2)",
        "SELECT id, LENGTH(word), CASE flag WHEN 'a' THEN 1.5 END, COALESCE(word, '-') FROM t WHERE flag IN ('a', 'c')",
        "SELECT id FROM t WHERE CASE WHEN flag = 'c' THEN CAST(SUBSTRING(word, 2, 3) AS INT) END < 20",
        "SELECT a.id, b.flag, b.word FROM t a LEFT JOIN t b ON a.word = b.word AND b.id < 60 ORDER BY 1, 2, 3",
        "SELECT a.flag, COUNT(*) FROM t a JOIN t b ON a.word = b.word AND a.flag = b.flag WHERE b.n = 3 GROUP BY a.flag ORDER BY 2, 1",
    ];

    private readonly TestDatabase _memory = TestDatabase.InMemory();
    private readonly TestDatabase _cached = TestDatabase.On("CACHED");

    [Fact]
    public void Coded_and_filtered_scans_answer_as_plain_ones_do() => AssertSame(Answers(Fill(_cached)), Answers(Fill(_memory)));

    [Theory]
    [InlineData(false, 2)]
    [InlineData(false, 97)]
    [InlineData(true, 2)]
    public void Each_snapshot_sees_its_own_rows_while_others_change(bool isCached, int stride)
    {
        var database = isCached ? _cached : _memory;
        var (writer, reader) = (Fill(database), database.Connect());
        var before = Answers(reader);

        List<List<string>> during;
        using (var transaction = writer.BeginTransaction())
        {
            writer.Run($"UPDATE t SET n = 49 - n, word = 'w' || n WHERE MOD(id, {stride}) = 0");
            writer.Run($"UPDATE t SET n = n + 7, price = NULL, flag = 'b' WHERE MOD(id, {stride + 1}) = 0");
            writer.Run($"DELETE FROM t WHERE MOD(id, {stride + 3}) = 1");
            writer.Run("INSERT INTO t SELECT id + 100000, n, price, born, word, flag FROM t WHERE id < 1500");
            during = Answers(writer);
            AssertSame(before, Answers(reader));
            transaction.Commit();
        }

        AssertSame(during, Answers(reader));
    }

    [Fact]
    public void Failing_bound_is_an_error_only_where_a_row_reaches_it()
    {
        var connection = Fill(_memory);

        Assert.Empty(connection.Rows("SELECT id FROM t WHERE n + id < 0 AND n < 1 / CAST(? AS INT)", 0));
        Assert.ThrowsAny<DbException>(() => connection.Rows("SELECT id FROM t WHERE n + id > 0 AND n < 1 / CAST(? AS INT)", 0));
    }

    public void Dispose()
    {
        _memory.Dispose();
        _cached.Dispose();
    }

    private static List<List<string>> Answers(DbConnection connection) => [.. Queries.Select(query => connection.Rows(query))];

    private static void AssertSame(List<List<string>> expected, List<List<string>> actual) =>
        Assert.All(Queries, (query, i) => Assert.True(expected[i].Count > 0 && expected[i].SequenceEqual(actual[i]), query));

    private static Hsql.Ado.HsqlConnection Fill(TestDatabase database)
    {
        var connection = database.Connect();
        var random = new Random(7);
        connection.Run("CREATE TABLE t(id INT, n INT, price DECIMAL(9, 2), born DATE, word VARCHAR(300), flag VARCHAR_IGNORECASE(1))");
        for (var id = 0; id < 12_000; id++)
        {
            // One chunk has a string that is too long for a code.
            var word = id == 5_000 ? "w".PadRight(200, '1') : random.Next(30) == 0 ? null : $"w{random.Next(20 + (id / 40))}";
            connection.Run(
                "INSERT INTO t VALUES (?, ?, ?, ?, ?, ?)",
                id,
                random.Next(40) == 0 ? null : random.Next(50),
                random.Next(250_000) / 100m,
                new DateOnly(2020, 1, 1).AddDays(random.Next(700)),
                word,
                "aAbBc"[random.Next(5)].ToString());
        }

        return connection;
    }
}
