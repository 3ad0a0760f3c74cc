using System.Data.Common;
using FsCheck;
using FsCheck.Xunit;
using Hsql.Ado;
using Hsql.Planner;
using Hsql.Tests.Support;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Queries;

public sealed class DifferentialTests
{
    private const int QueriesPerSeed = 120;

    [Property(MaxTest = 6, Replay = "(7,9)")]
    public void Random_queries_give_the_rows_that_SQLite_gives_with_and_without_rules_and_indexes(DoNotSize<int> seed)
    {
        PlannerOptions[] variants = [new(), new() { UseRules = false }, new() { UseIndexes = false }];
        using var sqlite = new SqliteConnection("Data Source=:memory:");
        using HsqlDataSource whole = Compose(variants[0]), withoutRules = Compose(variants[1]), withoutIndexes = Compose(variants[2]);
        using DbConnection first = whole.OpenConnection(), second = withoutRules.OpenConnection(), third = withoutIndexes.OpenConnection();
        sqlite.Open();
        DbConnection[] engines = [first, second, third];
        var random = new RandomQuery(seed.Item);
        foreach (var statement in Schema(random))
        {
            Array.ForEach([sqlite, .. engines], engine => engine.Run(statement));
        }

        for (var i = 0; i < QueriesPerSeed; i++)
        {
            var query = random.Next();
            var expected = sqlite.Rows(query);
            foreach (var (engine, options) in engines.Zip(variants))
            {
                List<string> actual = [];
                var failure = Record.Exception(() => actual = engine.Rows(query));
                Assert.True(
                    failure is null && expected.SequenceEqual(actual),
                    $"{query}\n{options}: expected {expected.Count} rows, and got {actual.Count}. {failure}");
            }
        }
    }

    [Property(MaxTest = 2, Replay = "(11,13)")]
    public void Random_queries_give_the_rows_that_SQLite_gives_when_they_spill(DoNotSize<int> seed)
    {
        using var sqlite = new SqliteConnection("Data Source=:memory:");
        using var database = TestDatabase.InMemory(SpillWatch.NoMemory);
        var connection = database.Connect();
        using var watch = new SpillWatch(connection);
        sqlite.Open();
        var random = new RandomQuery(seed.Item);
        foreach (var statement in Schema(random))
        {
            sqlite.Run(statement);
            connection.Run(statement);
        }

        for (var i = 0; i < QueriesPerSeed; i++)
        {
            var query = random.Next();
            connection.Run($"SET PROPERTY \"hsqldb.query_memory\" '{(i % 2 == 0 ? "0.000001" : "0.06")}'");
            Assert.True(sqlite.Rows(query).SequenceEqual(connection.Rows(query)), query);
        }

        watch.AssertSpilledAndReleased();
    }

    [Theory]
    [InlineData(true, true, "Seek T")]
    [InlineData(true, false, "Scan T")]
    [InlineData(false, true, "Common table C")]
    public void The_planner_takes_its_options_from_the_container(bool usesRules, bool usesIndexes, string step)
    {
        using var source = Compose(new() { UseRules = usesRules, UseIndexes = usesIndexes });
        using var connection = source.OpenConnection();
        connection.Run("CREATE TABLE t(id INT PRIMARY KEY)");
        var plan = connection.Rows("EXPLAIN PLAN FOR WITH c AS (SELECT * FROM t) SELECT * FROM c WHERE id = 1");
        Assert.Contains(plan, line => line.Contains(step, StringComparison.Ordinal));
    }

    internal static HsqlDataSource Compose(PlannerOptions options)
    {
        var builder = new HsqlDataSourceBuilder($"Data Source=mem:{Guid.NewGuid():N}");
        builder.Composition.Services.AddSingleton(options);
        return builder.Build();
    }

    private static IEnumerable<string> Schema(RandomQuery random)
    {
        foreach (var (name, rows) in RandomQuery.Tables)
        {
            yield return $"CREATE TABLE {name}(id INT PRIMARY KEY, a INT, b BIGINT, s VARCHAR(9), d DOUBLE)";
            yield return $"CREATE INDEX {name}_ab ON {name}(a, b); CREATE INDEX {name}_b ON {name}(b)";
            yield return $"CREATE INDEX {name}_s ON {name}(s)";
            if (rows > 0)
            {
                yield return $"INSERT INTO {name} VALUES {string.Join(", ", Enumerable.Range(0, rows).Select(random.Row))}";
            }
        }

        yield return "CREATE VIEW viewed AS SELECT id, a, b - 1 AS b, s, d FROM some_ WHERE id > 9";
    }
}
