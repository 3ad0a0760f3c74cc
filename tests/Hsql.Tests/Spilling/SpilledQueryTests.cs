using Hsql.Tests.Support;

namespace Hsql.Tests.Spilling;

/// <summary>Each kind of held rows gives under a small budget what it gives in memory.</summary>
public sealed class SpilledQueryTests
{
    // HOT is one key for most rows and NULL for some. BODY is now and then longer than a block.
    private const string Schema = """
        CREATE TABLE t(id INT, k INT, hot INT, name VARCHAR_IGNORECASE(20), code CHAR(9), body LONGVARCHAR, big DECIMAL, d DOUBLE,
            bytes VARBINARY, u UUID, moment TIMESTAMP);
        INSERT INTO t WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 4999)
        SELECT i, NULLIF(MOD(i * 7919, 3001), 5), CASE WHEN MOD(i, 10) < 7 THEN 1 WHEN MOD(i, 10) < 9 THEN i END,
            CASE WHEN MOD(i, 2) = 0 THEN 'Näme' ELSE 'nÄME' END || MOD(i, 1777), MOD(i, 1300) || REPEAT(' ', MOD(i, 3)),
            CASE WHEN MOD(i, 11) > 0 THEN REPEAT('ab', CASE WHEN MOD(i, 500) = 1 THEN 50000 ELSE MOD(i, 9) END) || MOD(i, 2500) END,
            MOD(i, 1500) * CASE WHEN MOD(i, 3) = 0 THEN -1000000000000000000000.5 ELSE 1.25 END, i / 7E0,
            CASE WHEN MOD(i, 4) > 0 THEN CAST(REPEAT('0' || MOD(i, 10), MOD(i, 5)) AS VARBINARY) END,
            CAST('00000000-0000-0000-0000-00000000' || (1000 + MOD(i, 2000)) AS UUID),
            CAST('2020-01-01 00:00:00.00000' || (1000 + i) AS TIMESTAMP)
        FROM n;
        CREATE VIEW few AS SELECT * FROM t WHERE MOD(id, 101) < 1 OR id BETWEEN 2000 AND 2012
        """;

    public static TheoryData<string> Ordered =>
    [
        "SELECT * FROM t ORDER BY hot DESC",
        "SELECT id FROM t ORDER BY name, code DESC",
        "SELECT id FROM t ORDER BY body NULLS LAST",
        "SELECT id FROM t ORDER BY big, bytes DESC, u",
        "SELECT id, body FROM t ORDER BY k LIMIT 1500 OFFSET 1100",
        "SELECT id, body FROM t ORDER BY hot LIMIT 3",
        "SELECT id, RANK() OVER w, SUM(id) OVER (w ROWS 2 PRECEDING) FROM t WINDOW w AS (PARTITION BY hot ORDER BY k) ORDER BY id",
    ];

    public static TheoryData<string> Unordered =>
    [
        "SELECT k, COUNT(*), SUM(d), SUM(big), MAX(body), STRING_AGG(name, ',') FROM t GROUP BY k",
        "SELECT name, code, COUNT(*) FROM t GROUP BY name, code",
        "SELECT hot, COUNT(DISTINCT name), SUM(DISTINCT k), MIN(body), STRING_AGG(body, '') FROM t GROUP BY hot",
        "SELECT MOD(id, 3), COUNT(DISTINCT code), STRING_AGG(DISTINCT name, ',' ORDER BY name DESC) FROM t GROUP BY MOD(id, 3)",
        "SELECT COUNT(DISTINCT body), COUNT(DISTINCT big), STRING_AGG(name, ',' ORDER BY k), STRING_AGG(code, ',') FROM t",
        "SELECT DISTINCT name FROM t",
        "SELECT big, u FROM t UNION SELECT -big, u FROM t",
        "SELECT k FROM t EXCEPT SELECT hot FROM t",
        "SELECT body FROM t EXCEPT SELECT body FROM few",
        "SELECT name FROM t EXCEPT ALL SELECT name FROM t WHERE k > 900",
        "SELECT code, hot FROM t INTERSECT SELECT code, hot FROM t WHERE k > 900",
        "SELECT hot FROM t INTERSECT ALL SELECT hot FROM t WHERE k > 900",
        "SELECT a.id, b.id, b.body FROM t a JOIN t b ON a.name = b.name",
        "SELECT a.id, b.id FROM t a LEFT JOIN t b ON a.k = b.k AND a.id < b.id",
        "SELECT a.id, b.id FROM t a RIGHT JOIN t b ON a.code = b.code AND a.big = b.big AND a.id <> b.id",
        "SELECT a.id, b.id FROM t a FULL JOIN t b ON a.k = b.hot AND a.id + b.id > 4000",
        "SELECT a.id, b.id FROM t a FULL JOIN t b ON a.hot = b.k AND a.id + b.id > 4000",
        "SELECT a.id, b.id FROM (SELECT * FROM t LIMIT 1100) a FULL JOIN (SELECT * FROM t LIMIT 1200) b ON a.k - b.id BETWEEN 900 AND 901",
        "SELECT COUNT(*) FROM few, t",
        "SELECT id, id IN (SELECT k FROM t), id NOT IN (SELECT id * 2.0 FROM t), UPPER(name) IN (SELECT name FROM t WHERE k < 999) FROM t",
        "SELECT id, (hot, k) IN (SELECT hot, k + 1 FROM t), (k, id) > ALL (SELECT id, k FROM t WHERE id < 2000) FROM few",
        "SELECT id, (SELECT SUM(b.big) FROM t b WHERE b.hot = a.k), EXISTS (SELECT 1 FROM t WHERE name = a.name AND id > a.id) FROM t a",
        "WITH c AS (SELECT id, body FROM t) SELECT * FROM c UNION ALL SELECT * FROM c WHERE id > 7",
        "WITH RECURSIVE r(i, n) AS (SELECT id, 0 FROM t UNION ALL SELECT i + 1, n + 1 FROM r WHERE n < 3) SELECT * FROM r",
        "UPDATE t SET k = k RETURNING id, body, big",
    ];

    [Theory]
    [MemberData(nameof(Ordered))]
    public void Rows_keep_their_order_and_ties(string sql) => Compare(sql, rows => rows);

    [Theory]
    [MemberData(nameof(Unordered))]
    public void Rows_are_the_same(string sql) => Compare(sql, rows => rows.Order(StringComparer.Ordinal));

    [Fact]
    public void Ranks_that_stream_equal_those_of_a_held_partition()
    {
        const string Ranks = "SELECT id, ROW_NUMBER() OVER w, RANK() OVER w, DENSE_RANK() OVER w";
        const string From = "FROM t WINDOW w AS (PARTITION BY hot ORDER BY name) ORDER BY id";
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        connection.Run(Schema);
        Assert.Equal(connection.Rows($"{Ranks}, COUNT(*) OVER w > 0 {From}"), connection.Rows($"{Ranks}, TRUE {From}"));
    }

    private static void Compare(string sql, Func<List<string>, IEnumerable<string>> arrange)
    {
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        connection.Run(Schema);
        using var watch = new SpillWatch(connection);
        var expected = arrange(connection.Rows(sql));
        Assert.NotEmpty(expected);
        Assert.Equal(0, watch.Written);
        foreach (var megabytes in new[] { "0.15", "0.000001" })
        {
            connection.Run($"SET PROPERTY \"hsqldb.query_memory\" '{megabytes}'");
            Assert.Equal(expected, arrange(connection.Rows(sql)));
        }

        watch.AssertSpilledAndReleased();
    }
}
