using System.Data.Common;
using Hsql.Tests.Support;
using Microsoft.Data.Sqlite;

namespace Hsql.Tests.Queries;

/// <summary>Each rewrite on tables large enough for the planner to choose it, against SQLite. Only id, k and s have indexes.</summary>
public sealed class RewriteTests(RewriteTests.Tables tables) : IClassFixture<RewriteTests.Tables>
{
    [Theory]
    [InlineData("(semi)", "SELECT id FROM big WHERE EXISTS (SELECT * FROM mid WHERE mid.a = big.a AND mid.b < 5)")]
    [InlineData("(semi)", "SELECT id FROM big WHERE EXISTS (SELECT * FROM mid WHERE mid.b = big.b AND mid.a > big.a + 900)")]
    [InlineData("(anti)", "SELECT id FROM big WHERE NOT EXISTS (SELECT * FROM mid WHERE mid.b = big.b AND mid.a > big.a)")]
    [InlineData("(anti)", "SELECT id FROM big WHERE NOT EXISTS (SELECT * FROM none WHERE none.a = big.a)")]
    [InlineData("(right semi)", "SELECT id FROM mid WHERE EXISTS (SELECT * FROM big WHERE big.a = mid.a AND big.b = mid.b)")]
    [InlineData("(right semi)", "SELECT id FROM mid WHERE EXISTS (SELECT * FROM big WHERE big.a = mid.a AND big.b > mid.b + 9)")]
    [InlineData("(right anti)", "SELECT id FROM mid WHERE NOT EXISTS (SELECT * FROM big WHERE big.a = mid.a AND big.b > mid.b)")]
    [InlineData("anti)", "SELECT id FROM big WHERE a NOT IN (SELECT a FROM mid)")]
    [InlineData("anti)", "SELECT id FROM big WHERE a NOT IN (SELECT a FROM mid WHERE a > 100)")]
    [InlineData("anti)", "SELECT id FROM big WHERE a NOT IN (SELECT id FROM none)")]
    [InlineData("anti)", "SELECT id FROM big WHERE b NOT IN (SELECT b FROM mid WHERE mid.a = big.a)")]
    [InlineData("anti)", "SELECT id FROM big WHERE (b, k) NOT IN (SELECT b, k FROM mid WHERE mid.a = big.a)")]
    [InlineData("Seek BIG", "SELECT id FROM mid WHERE id < 3 AND EXISTS (SELECT * FROM big WHERE big.k = mid.k AND big.b <> mid.b)")]
    [InlineData("Seek BIG", "SELECT id FROM mid WHERE id = 3 AND k IN (SELECT k FROM big)")]
    [InlineData("Index join", "SELECT id FROM big WHERE k IN (SELECT k FROM mid WHERE id IN (4, 5, 6))")]
    [InlineData("(left)", "SELECT id FROM big WHERE b > (SELECT COUNT(*) FROM mid WHERE mid.a = big.a) * 9")]
    [InlineData("(left)", "SELECT id, (SELECT COUNT(b) + MAX(big.k + 1) FROM big WHERE big.a = mid.a AND b < 2) FROM mid")]
    [InlineData("Read outer rows", "SELECT id FROM mid WHERE id < 9 AND b * 3 < (SELECT SUM(b) FROM big WHERE big.a = mid.a)")]
    [InlineData("Subquery 1, run for each", "SELECT id FROM mid WHERE id = 9 AND b < (SELECT MAX(b) FROM big WHERE big.k = mid.k)")]
    [InlineData(" join on", "SELECT mid.id, big.id FROM mid, big WHERE (mid.a = big.a AND mid.b = 1) OR (big.a = mid.a AND big.b = 2)")]
    [InlineData("Union all", "SELECT id FROM big WHERE id = 5 OR id BETWEEN 3 AND 9 OR k = 7 OR s = 'abcab' OR (k > 2998 AND b = 1)")]
    [InlineData("Union all", "SELECT mid.id, big.id FROM mid LEFT JOIN big ON big.id = mid.k OR big.k = mid.a WHERE mid.id < 4")]
    [InlineData("K IS NULL", "SELECT id FROM big WHERE k IS NULL")]
    [InlineData("starts like", "SELECT id FROM big WHERE s LIKE 'abc_%'")]
    [InlineData("starts like", "SELECT id FROM big WHERE s LIKE 'a!%!_ %' ESCAPE '!'")]
    [InlineData("Scan BIG", "SELECT id FROM big WHERE s LIKE '%abc'")]
    [InlineData("there ID from", "SELECT k, id FROM big WHERE (k, id) > (70, 6000) ORDER BY k, id LIMIT 9")]
    [InlineData("there ID from", "SELECT k, id FROM big WHERE (k, id) <= (70, 6000) ORDER BY k DESC, id DESC LIMIT 9")]
    [InlineData("primary key backwards", "SELECT id FROM big WHERE b < 9 ORDER BY id DESC LIMIT 9")]
    [InlineData("Union all", "SELECT MIN(k), MAX(k), MAX(s) FROM big")]
    [InlineData("Scan BIG", "SELECT id FROM big WHERE a = (SELECT MAX(a) FROM mid)")]
    [InlineData("carried MID.S", "SELECT big.id, mid.s, big.a, COUNT(*) FROM big JOIN mid ON mid.id = big.k GROUP BY mid.s, big.id, big.a")]
    [InlineData("by BIG.A", "SELECT mid.b, COUNT(*), COUNT(big.b), SUM(big.k * 2) FROM mid LEFT JOIN big ON big.a = mid.k GROUP BY mid.b")]
    [InlineData("by BIG.A", "SELECT mid.id, mid.s, MIN(big.s) FROM mid LEFT JOIN big ON big.a = mid.id AND big.b > 3 GROUP BY 1, 2")]
    public void A_rewritten_query_gives_the_rows_that_SQLite_gives_in_memory_and_when_it_spills(string step, string query)
    {
        var plan = string.Join('\n', tables.Hsql.Rows($"EXPLAIN PLAN FOR {query}"));
        var expected = tables.Sqlite.Rows(query).Order().ToList();
        foreach (var megabytes in new[] { "0.000001", "0.06", "64" })
        {
            tables.Hsql.Run($"SET PROPERTY \"hsqldb.query_memory\" '{megabytes}'");
            Assert.Equal(expected, tables.Hsql.Rows(query).Order());
        }

        Assert.True(plan.Contains(step, StringComparison.Ordinal), plan);
    }

    [Theory]
    [InlineData("VARCHAR(9)")]
    [InlineData("CHAR(9)")]
    [InlineData("VARCHAR_IGNORECASE(9)")]
    public void An_index_changes_no_result_of_LIKE(string type)
    {
        using var database = TestDatabase.InMemory();
        var connection = database.Connect();
        var random = new Random(3);
        string Text(int length) => new(random.GetItems<char>("aAzZ`{@ é_", length));
        var rows = string.Join(", ", Enumerable.Range(0, 3000).Select(id => $"({id}, '{Text(random.Next(5))}')"));
        connection.Run($"CREATE TABLE t(id INT, s {type}); INSERT INTO t VALUES {rows}");
        var queries = Enumerable.Range(0, 150)
            .Select(i => $"SELECT id FROM t WHERE s LIKE '{Text(i % 4)}{(i % 5 > 0 ? "%" : "")}'")
            .ToList();
        var expected = queries.ConvertAll(query => connection.Rows(query).Order().ToList());
        connection.Run("CREATE INDEX t_s ON t(s)");
        Assert.Equal(expected, queries.ConvertAll(query => connection.Rows(query).Order().ToList()));
        Assert.Contains("starts like", string.Concat(connection.Rows("EXPLAIN PLAN FOR SELECT id FROM t WHERE s LIKE 'aZ@%'")));
    }

    [Theory]
    [InlineData("UPDATE big SET k = k + 1, id = id + 20000 WHERE k BETWEEN 5 AND 9 OR id < 30 OR s LIKE 'abca%'")]
    [InlineData("UPDATE big SET k = k + 1 WHERE k IN (SELECT k FROM big WHERE id IN (4, 5, 6))")]
    [InlineData("DELETE FROM big WHERE NOT EXISTS (SELECT * FROM mid WHERE mid.a = big.a)")]
    [InlineData("DELETE FROM mid WHERE b * 9 < (SELECT SUM(b) FROM big WHERE big.a = mid.a)")]
    [InlineData("UPDATE mid SET b = (SELECT COUNT(*) FROM big WHERE big.a = mid.a)")]
    public void A_rewritten_change_reaches_each_of_its_rows_once(string change)
    {
        List<string> Outcome(DbConnection connection)
        {
            using var transaction = connection.BeginTransaction();
            connection.Run(change);
            return connection.Rows("SELECT id, k, b FROM big UNION ALL SELECT id, k, b FROM mid ORDER BY 1, 2, 3");
        }

        Assert.Equal(Outcome(tables.Sqlite), Outcome(tables.Hsql));
    }

    // Only rows of big with a = 0 divide by zero, and no outer row asks for them.
    [Theory]
    [InlineData("EXISTS (SELECT * FROM big WHERE big.a = mid.a AND 1000 / big.a > 5)")]
    [InlineData("b IN (SELECT 1000 / big.a FROM big WHERE big.a = mid.a)")]
    [InlineData("b < (SELECT SUM(1000 / big.a) FROM big WHERE big.a = mid.a)")]
    public void A_subquery_raises_no_error_for_rows_that_no_outer_row_reaches(string condition)
    {
        var query = $"SELECT COUNT(*) FROM mid WHERE a > 0 AND {condition}";
        Assert.Equal(tables.Sqlite.Rows(query), tables.Hsql.Rows(query));
    }

    public sealed class Tables : IDisposable
    {
        private readonly TestDatabase _database = TestDatabase.InMemory();

        public Tables()
        {
            Hsql = _database.Connect();
            Sqlite.Open();
            var random = new Random(5);
            string OrNull(string value) => random.Next(50) == 0 ? "NULL" : value;
            string Row(int id) => $"({id}, {OrNull($"{random.Next(3000)}")}, {OrNull($"{random.Next(1000)}")}, "
                + $"{OrNull($"{random.Next(20)}")}, {OrNull($"'{new string(random.GetItems<char>("abc_% ", random.Next(7)))}'")})";

            foreach (var (name, rows) in new[] { ("none", 0), ("mid", 1500), ("big", 12_000) })
            {
                var script = $"CREATE TABLE {name}(id INT PRIMARY KEY, k INT, a INT, b INT, s VARCHAR(9));"
                    + $"CREATE INDEX {name}_k ON {name}(k, id); CREATE INDEX {name}_s ON {name}(s);"
                    + (rows == 0 ? "" : $"INSERT INTO {name} VALUES {string.Join(", ", Enumerable.Range(0, rows).Select(Row))}");
                Hsql.Run(script);
                Sqlite.Run(script);
                Sqlite.Run($"CREATE INDEX {name}_a ON {name}(a); CREATE INDEX {name}_b ON {name}(b, a)");
            }
        }

        public DbConnection Hsql { get; }

        public DbConnection Sqlite { get; } = new SqliteConnection("Data Source=:memory:");

        public void Dispose()
        {
            Sqlite.Dispose();
            _database.Dispose();
        }
    }
}
