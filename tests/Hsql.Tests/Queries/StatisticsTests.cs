using System.Data.Common;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Queries;

public sealed class StatisticsTests(StatisticsTests.Shop shop) : IClassFixture<StatisticsTests.Shop>
{
    [Theory]
    [InlineData("SELECT id FROM line WHERE part = 17")]
    [InlineData("SELECT id FROM line WHERE state = 'done'")]
    [InlineData("SELECT id FROM line WHERE state <> 'done'")]
    [InlineData("SELECT id FROM line WHERE price BETWEEN 100 AND 130")]
    [InlineData("SELECT id FROM line WHERE day >= DATE '2020-03-01' AND day < DATE '2020-03-01' + INTERVAL '20' DAY")]
    [InlineData("SELECT id FROM line WHERE part IN (1, 2, 3) OR price < 10")]
    [InlineData("SELECT id FROM line WHERE note IS NULL")]
    [InlineData("SELECT id FROM line WHERE note LIKE 'n1%'")]
    [InlineData("SELECT id FROM line WHERE note LIKE '%7%1'")]
    [InlineData("SELECT id FROM line WHERE part < price")]
    [InlineData("SELECT DISTINCT sale * 1 FROM line")]
    [InlineData("SELECT part, state, COUNT(*) FROM line WHERE state = 'done' GROUP BY part, state")]
    [InlineData("SELECT 1 FROM line JOIN sale ON sale = sale.id JOIN land ON land = land.id WHERE name = 'l3'")]
    [InlineData("SELECT 1 FROM line a JOIN line b ON a.id = b.id AND a.part = b.part")]
    [InlineData("SELECT 1 FROM land a, land b, sale WHERE land = a.id AND (a.id = 1 AND b.id = 2 OR a.id = 2 AND b.id = 1)")]
    [InlineData("SELECT 1 FROM line a, line b, sale WHERE a.sale = b.sale AND b.sale = sale.id AND a.sale = sale.id")]
    public void Estimates_are_near_the_truth(string query)
    {
        var top = shop.Connection.Analyze(query)[0];
        Assert.InRange(top.Estimated, top.Actual / 1.6, top.Actual * 2.1);
    }

    [Theory]
    [InlineData("state = 'open'", "Seek")]
    [InlineData("state = 'done'", "Scan")]
    [InlineData("id > 39900", "Seek")]
    [InlineData("id > 20000", "Scan")]
    [InlineData("id > 20000 ORDER BY id LIMIT 5", "Seek")]
    [InlineData("id > 20000 LIMIT 5", "Seek")]
    public void An_index_is_read_where_that_is_cheaper(string condition, string step) =>
        Assert.Equal(step, shop.Connection.Rows($"EXPLAIN SELECT price FROM line WHERE {condition}")[^1].Trim().Split(' ')[0]);

    [Fact]
    public void A_cached_plan_gives_way_when_the_value_is_far_more_or_less_selective()
    {
        // A seek gives the rows in the order of the key, and a scan as they were inserted, which is the reverse.
        bool Seeks(int from) => shop.Connection.Rows("SELECT id FROM line WHERE id > ?", from)[0] == $"{from + 1}";
        Assert.Equal([true, false, true, false, true], [Seeks(39_990), Seeks(10_000), Seeks(39_000), Seeks(5), Seeks(39_995)]);
    }

    [Fact]
    public void A_condition_on_a_join_column_reaches_the_other_tables()
    {
        var steps = shop.Connection.Analyze(
            "SELECT 1 FROM line a, sale, line b WHERE a.sale = sale.id AND b.sale = a.sale AND b.sale = 70");
        Assert.Contains(steps, step => step.Text.Contains("Seek SALE", StringComparison.Ordinal) && step.Actual <= 16);
        Assert.All(steps.Where(step => step.Text.Contains("join", StringComparison.Ordinal)), step => Assert.InRange(step.Actual, 1, 16));
    }

    [Fact]
    public void Two_selective_branches_are_each_joined_before_they_meet()
    {
        var steps = shop.Connection.Analyze("""
            SELECT 1 FROM line a, line b, sale x, sale y
            WHERE a.part = b.part AND a.sale = x.id AND b.sale = y.id AND x.id + 0 = 5 AND y.land = 1 AND MOD(y.id, 100) = 1
            """);
        Assert.All(steps.Where(step => step.Text.Contains("join", StringComparison.Ordinal)), step => Assert.InRange(step.Actual, 0, 2000));
    }

    [Theory]
    [InlineData("memory")]
    [InlineData("cached")]
    public void Statistics_follow_updates_and_deletions(string store)
    {
        using var database = TestDatabase.On(store);
        var connection = database.Connect();
        connection.Run($"CREATE TABLE t(id INT, x INT); INSERT INTO t {Shop.Numbers(20_000)} SELECT i, MOD(i, 10) FROM n");
        long Estimate() => connection.Analyze("SELECT id FROM t WHERE x = 3")[0].Estimated;
        Assert.InRange(Estimate(), 1500, 2500);
        connection.Run("UPDATE t SET x = 3 WHERE id > 10000");
        Assert.InRange(Estimate(), 10_000, 12_000);
        connection.Run("DELETE FROM t WHERE id BETWEEN 1001 AND 19000");
        Assert.InRange(Estimate(), 900, 1300);
    }

    [Fact]
    public void Random_joins_give_the_rows_that_they_give_as_written()
    {
        var random = new Random(3);
        string[] columns = ["id", "sale", "part"];
        for (var round = 0; round < 40; round++)
        {
            var tables = random.Next(3, 6);
            string Column(int table) => $"t{table}.{columns[random.Next(columns.Length)]}";
            string More(int table) =>
                random.Next(4) == 0 ? $"AND {Column(random.Next(table))} {"=<"[random.Next(2)]} {Column(table)}" : "";
            var joins = Enumerable.Range(1, tables - 1).Select(
                table => $"JOIN line t{table} ON {Column(random.Next(table))} = t{table}.{columns[random.Next(2)]} {More(table)}");
            var query = $"SELECT COUNT(*), SUM({Column(tables - 1)}) FROM (SELECT * FROM line WHERE price < 20) t0 "
                + $"{string.Join(' ', joins)} WHERE {Column(random.Next(tables))} {"=<>"[random.Next(3)]} {random.Next(500)}";
            Assert.True(shop.AsWritten.Row(query) == shop.Connection.Row(query), query);
        }
    }

    public sealed class Shop : IDisposable
    {
        private readonly HsqlDataSource[] _sources =
            [DifferentialTests.Compose(new()), DifferentialTests.Compose(new() { UseRules = false })];

        public Shop() => (Connection, AsWritten) = (Fill(_sources[0].OpenConnection()), Fill(_sources[1].OpenConnection()));

        public DbConnection Connection { get; }

        public DbConnection AsWritten { get; }

        public static string Numbers(int count) => $"WITH RECURSIVE n(i) AS (SELECT {count} UNION ALL SELECT i - 1 FROM n WHERE i > 1)";

        public void Dispose()
        {
            Connection.Dispose();
            AsWritten.Dispose();
            Array.ForEach(_sources, source => source.Dispose());
        }

        // The four lines of a sale lie side by side, and one line in 200 is open.
        private static DbConnection Fill(DbConnection connection)
        {
            connection.Run($"""
                CREATE TABLE land(id INT PRIMARY KEY, name VARCHAR(9));
                CREATE TABLE sale(id INT PRIMARY KEY, land INT);
                CREATE TABLE line(id INT PRIMARY KEY, sale INT, part INT, price DECIMAL(9, 2), day DATE, state VARCHAR(4), note VARCHAR(9));
                CREATE INDEX line_state ON line(state);
                INSERT INTO land {Numbers(20)} SELECT i, 'l' || i FROM n;
                INSERT INTO sale {Numbers(10_000)} SELECT i * 7, MOD(i, 20) + 1 FROM n;
                INSERT INTO line {Numbers(40_000)} SELECT i, (i + 3) / 4 * 7, MOD(i * 31, 499), MOD(i * 7919, 100003) / 100.00,
                    CAST(DATE '2020-01-01' + MOD(i, 365) * INTERVAL '1' DAY AS DATE), CASE WHEN MOD(i, 200) = 0 THEN 'open' ELSE 'done' END,
                    CASE WHEN MOD(i, 3) > 0 THEN 'n' || i END FROM n
                """);
            return connection;
        }
    }
}
