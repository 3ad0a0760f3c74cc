using System.Data.Common;
using Hsql.Tests.Support;
using Microsoft.Data.Sqlite;

namespace Hsql.Tests.Queries;

public sealed class DifferentialTests
{
    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void Random_queries_give_the_rows_that_SQLite_gives(int seed, bool hasIndexes)
    {
        using var database = TestDatabase.InMemory();
        using var sqlite = new SqliteConnection("Data Source=:memory:");
        sqlite.Open();
        DbConnection[] engines = [sqlite, database.Connect()];
        var random = new RandomQuery(seed);
        foreach (var statement in Schema(random, hasIndexes))
        {
            Array.ForEach(engines, engine => engine.Run(statement));
        }

        for (var i = 0; i < 400; i++)
        {
            var query = random.Next();
            var (expected, actual) = (engines[0].Rows(query), engines[1].Rows(query));
            Assert.True(expected.SequenceEqual(actual), $"{query}\nExpected {expected.Count} rows, and got {actual.Count}.");
        }
    }

    private static IEnumerable<string> Schema(RandomQuery random, bool hasIndexes)
    {
        foreach (var (name, rows) in RandomQuery.Tables)
        {
            yield return $"CREATE TABLE {name}(id INT {(hasIndexes ? "PRIMARY KEY" : "")}, a INT, b BIGINT, s VARCHAR(9), d DOUBLE)";
            if (hasIndexes)
            {
                yield return $"CREATE INDEX {name}_ab ON {name}(a, b); CREATE INDEX {name}_b ON {name}(b)";
                yield return $"CREATE INDEX {name}_s ON {name}(s)";
            }

            if (rows > 0)
            {
                yield return $"INSERT INTO {name} VALUES {string.Join(", ", Enumerable.Range(0, rows).Select(random.Row))}";
            }
        }
    }
}
