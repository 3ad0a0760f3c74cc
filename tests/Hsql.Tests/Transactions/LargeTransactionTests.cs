using System.Data.Common;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>
/// A large transaction on CACHED or TEXT tables keeps its changes another way, and must behave as any other. MEMORY is the model.
/// </summary>
public abstract class LargeTransactionTests : IDisposable
{
    private const int Rows = 30_000;

    private readonly TestDatabase _database;

    private LargeTransactionTests(string store) => _database = TestDatabase.On(store);

    public void Dispose()
    {
        _database.Dispose();
        GC.SuppressFinalize(this);
    }

    [Theory]
    [InlineData(1, "COMMIT")]
    [InlineData(2, "COMMIT")]
    [InlineData(3, "ROLLBACK")]
    public void It_matches_a_memory_table_through_savepoints_readers_checkpoints_and_a_crash(int seed, string end)
    {
        var (writer, other) = (Fill(), _database.Connect());
        var committed = other.Row(Summary("disk"));
        writer.Run("START TRANSACTION; UPDATE disk SET v = v + 1; UPDATE model SET v = v + 1; SAVEPOINT s");
        var random = new Random(seed);
        List<(DbDataReader Reader, List<string> Expected)> readers = [];
        for (var step = 0; step < 300; step++)
        {
            var id = random.Next(Rows);
            switch (random.Next(40))
            {
                case 0:
                    writer.Run("SAVEPOINT s");
                    break;
                case 1:
                    readers.ForEach(open => Assert.Equal(open.Expected, open.Reader.RemainingRows()));
                    readers.Clear();
                    writer.Run("ROLLBACK TO SAVEPOINT s");
                    break;
                case 2:
                    other.Run("CHECKPOINT");
                    Assert.Equal(committed, other.Row(Summary("disk")));
                    break;
                case 3:
                    readers.Add((writer.Command("SELECT * FROM disk WHERE id >= 0 ORDER BY id").ExecuteReader(),
                        writer.Rows("SELECT * FROM model ORDER BY id")));
                    break;
                default:
                    var change = random.Next(4) switch
                    {
                        0 => $"UPDATE $ SET v = v + 1 WHERE id BETWEEN {id} AND {id + 50}",
                        1 => $"DELETE FROM $ WHERE id BETWEEN {id} AND {id + 500}",
                        2 => $"INSERT INTO $ VALUES ({id}, 0), ({random.Next(Rows)}, 0)",
                        _ => $"UPDATE $ SET id = id + 1 WHERE id BETWEEN {id} AND {id + 5}",
                    };
                    Assert.Equal(Outcome(writer, change.Replace("$", "model")), Outcome(writer, change.Replace("$", "disk")));
                    break;
            }
        }

        readers.ForEach(open => Assert.Equal(open.Expected, open.Reader.RemainingRows()));
        other.Run("START TRANSACTION ISOLATION LEVEL SNAPSHOT; SELECT * FROM model WHERE id = 0");
        writer.Run(end);
        Assert.Equal(committed, other.Row(Summary("disk")));
        var expected = writer.Row(Summary("model"));
        Assert.Equal(expected, writer.Row(Summary("disk")));
        writer.Run($"{(seed == 2 ? "CHECKPOINT;" : "")} SHUTDOWN IMMEDIATELY");
        Assert.Equal(expected, _database.Connect().Row(Summary("disk")));
        Assert.Equal(expected, _database.Connect().Row($"{Summary("disk")} WHERE id >= 0"));
    }

    [Theory]
    [InlineData("COMMIT", "2")]
    [InlineData("ROLLBACK", "1")]
    public async Task Its_rows_are_locked_until_it_ends(string end, string expected)
    {
        var (writer, other) = (Fill(), _database.Connect());
        writer.Run("START TRANSACTION; UPDATE disk SET v = v + 1");
        var waiting = other.Command("UPDATE disk SET v = v + 1 WHERE id = 29999").ExecuteNonQueryAsync();
        Assert.False(waiting.IsCompleted);
        writer.Run(end);
        await waiting;
        Assert.Equal(expected, other.Row("SELECT v FROM disk WHERE id = 29999"));
    }

    [Fact]
    public void More_keys_than_it_remembers_can_move_past_each_other()
    {
        var connection = Fill();
        connection.Fails("23000", $"UPDATE disk SET id = LEAST(id + 1, {Rows - 1})");
        Assert.Equal(Rows, connection.Run("UPDATE disk SET id = id + 1"));
        Assert.Equal($"1 | {Rows}", connection.Row("SELECT MIN(id), COUNT(DISTINCT id) FROM disk"));
    }

    private static string Summary(string table) => $"SELECT COUNT(*), SUM(id), SUM(id * v) FROM {table}";

    private static string Outcome(HsqlConnection connection, string sql)
    {
        try
        {
            return $"{connection.Run(sql)}";
        }
        catch (HsqlException failure)
        {
            return failure.SqlState;
        }
    }

    private HsqlConnection Fill()
    {
        var connection = _database.Connect();
        connection.Run($"""
            CREATE TABLE disk(id INTEGER PRIMARY KEY, v INTEGER);
            CREATE MEMORY TABLE model(id INTEGER PRIMARY KEY, v INTEGER);
            INSERT INTO model WITH RECURSIVE n(i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM n WHERE i < {Rows - 1}) SELECT i, 0 FROM n;
            INSERT INTO disk SELECT * FROM model
            """);
        return connection;
    }

    public sealed class OnCachedTables() : LargeTransactionTests("cached");

    public sealed class OnTextTables() : LargeTransactionTests("text");
}
