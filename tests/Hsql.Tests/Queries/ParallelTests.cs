using Hsql.Ado;
using Hsql.Planner;
using Hsql.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Queries;

/// <summary>Parallel plans give the rows of the plans that one thread runs, in the same order.</summary>
public sealed class ParallelTests : IDisposable
{
    private const string Tables = """
        CREATE TABLE digits (d INTEGER);
        INSERT INTO digits VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9;
        CREATE TABLE facts (id INTEGER PRIMARY KEY, k INTEGER, wide BIGINT, name VARCHAR(9), price DECIMAL(9,2), half DOUBLE);
        INSERT INTO facts SELECT n, NULLIF(MOD(n * 7, 500), 3), MOD(n, 900) * 1000003, 'n' || NULLIF(MOD(n, 13), 0),
            NULLIF(MOD(n, 97), 5) * 0.25, n * 0.5E0
            FROM (SELECT a.d * 10000 + b.d * 1000 + c.d * 100 + e.d * 10 + f.d AS n
                FROM digits a, digits b, digits c, digits e, digits f WHERE a.d < 2) ORDER BY n;
        DELETE FROM facts WHERE id BETWEEN 3000 AND 5500 OR MOD(id, 11) = 0;
        CREATE TABLE dims AS (SELECT id AS k, id * 40 AS sparse, id * 1000003 AS wide, name AS label FROM facts WHERE id < 700);
        """;

    private readonly List<HsqlDataSource> _sources = [];

    public static TheoryData<string> Queries =>
    [
        "SELECT COUNT(*), COUNT(k), SUM(wide), SUM(price), SUM(half), AVG(k), AVG(price), AVG(half), MIN(name), MAX(price) FROM facts",
        "SELECT COUNT(*), SUM(k), AVG(k), AVG(half), MIN(name) FROM facts WHERE k + 1 < 0",
        "SELECT name, COUNT(*), AVG(price), AVG(wide), SUM(id) FROM facts GROUP BY name",
        "SELECT name, MOD(k, 3), MAX(id) FROM facts WHERE price > 3 GROUP BY name, MOD(k, 3)",
        "SELECT COUNT(DISTINCT k), STRING_AGG(name, '') FROM facts WHERE price = 2",
        "SELECT id, price FROM facts ORDER BY price DESC LIMIT 40 OFFSET 7",
        "SELECT label, COUNT(*), SUM(price) FROM facts f JOIN dims d ON d.k = f.k GROUP BY label ORDER BY 1",
        "SELECT COUNT(*), COUNT(label) FROM facts f LEFT JOIN dims d ON d.sparse = f.id",
        "SELECT COUNT(*), SUM(d.k) FROM facts f JOIN dims d ON d.wide = f.wide JOIN digits ON digits.d = MOD(f.id, 20)",
        "SELECT COUNT(*), SUM(b.id) FROM facts a JOIN facts b ON b.k = a.k AND b.wide = a.wide WHERE b.price < 5",
        "SELECT COUNT(*), SUM(d.k) FROM facts f JOIN dims d ON d.label = f.name AND d.k = f.k",
        "SELECT COUNT(*) FROM facts f WHERE NOT EXISTS (SELECT 1 FROM dims d WHERE d.k = f.k) AND price > (SELECT AVG(price) FROM facts)",
    ];

    [Theory]
    [MemberData(nameof(Queries))]
    public void Query_gives_the_rows_of_a_single_thread(string sql)
    {
        var expected = Open(rowsPerPart: int.MaxValue).Rows(sql);
        var db = Open(rowsPerPart: 1024);
        Assert.Contains(db.Rows($"EXPLAIN PLAN FOR {sql}"), line => line.Contains("Gather", StringComparison.Ordinal));
        foreach (var (threads, memory) in new[] { (4, "0"), (4, "0"), (1, "0"), (3, "0.02") })
        {
            db.Run($"""SET PROPERTY "hsqldb.query_threads" {threads}; SET PROPERTY "hsqldb.query_memory" '{memory}'""");
            var rows = db.Rows(sql);
            Assert.Equal(memory == "0" ? expected : [.. expected.Order()], memory == "0" ? rows : [.. rows.Order()]);
        }
    }

    [Fact]
    public void Error_in_a_late_part_fails_the_statement_and_leaves_the_plan_usable()
    {
        var db = Open(rowsPerPart: 1024);
        const string Sql = "SELECT SUM(1 / (id - ?)) FROM facts";
        for (var run = 0; run < 10; run++)
        {
            Assert.Equal("22012", Assert.Throws<HsqlException>(() => db.Row(Sql, 19_000 - (run * 11))).SqlState);
            Assert.Equal("1", db.Row(Sql, 5_500));
        }
    }

    [Fact]
    public void Threads_see_the_snapshot_and_their_own_transaction()
    {
        var db = Open(rowsPerPart: 1024);
        using var other = _sources[0].OpenConnection();
        const string Sql = "SELECT COUNT(*), SUM(wide) FROM facts WHERE wide >= 0";
        var before = db.Row(Sql);
        db.Run("START TRANSACTION; UPDATE facts SET wide = 1; DELETE FROM facts WHERE id >= 2200 AND id < 19998");
        Assert.Equal(db.Row("SELECT 2001, 2001"), db.Row(Sql));
        Assert.Equal(before, other.Row(Sql));
    }

    public void Dispose() => _sources.ForEach(source => source.Dispose());

    private HsqlConnection Open(int rowsPerPart)
    {
        var builder = new HsqlDataSourceBuilder("Data Source=mem:parallel;hsqldb.query_threads=4");
        builder.Composition.Services.AddSingleton(new PlannerOptions { RowsPerPart = rowsPerPart });
        _sources.Add(builder.Build());
        var db = _sources[^1].OpenConnection();
        db.Run(Tables);
        return db;
    }
}
