using System.Collections.Concurrent;
using System.Data;
using Hsql.Ado;
using Hsql.Tests.Durability.Simulation;
using Hsql.Tests.Support;
using Hsql.Wal.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>Eight tellers move money between stores and race for keys, amid checkpoints, DDL and power cuts.</summary>
public sealed class BankTests
{
    private const int Tellers = 8;
    private const int TransfersEach = 100;
    private const int Accounts = 12;

    private const string Schema = """
        CREATE MEMORY TABLE checking(id INTEGER PRIMARY KEY, balance INTEGER);
        CREATE TABLE savings(id INTEGER PRIMARY KEY, balance INTEGER);
        CREATE CACHED TABLE transfer(id INTEGER PRIMARY KEY, source INTEGER REFERENCES checking, target INTEGER REFERENCES savings,
          amount INTEGER, memo VARCHAR);
        CREATE TABLE customer(id INTEGER PRIMARY KEY, email INTEGER UNIQUE);
        CREATE MEMORY TABLE card(holder INTEGER UNIQUE REFERENCES customer);
        CREATE CACHED TABLE letter(reader INTEGER REFERENCES customer ON DELETE CASCADE ON UPDATE CASCADE)
        """;

    // Each lists what breaks an invariant.
    private static readonly string[] Violations =
    [
        "SELECT id FROM checking WHERE -balance <> COALESCE((SELECT SUM(amount) FROM transfer WHERE source = checking.id), 0)",
        "SELECT id FROM savings WHERE balance <> COALESCE((SELECT SUM(amount) FROM transfer WHERE target = savings.id), 0)",
        $"""
        SELECT COUNT(*) FROM (SELECT balance FROM checking UNION ALL SELECT balance FROM savings WHERE balance > -1000000) accounts
        HAVING COUNT(*) <> {2 * Accounts} OR SUM(balance) <> 0
        """,
        "SELECT COUNT(*) FROM customer HAVING COUNT(DISTINCT id) <> COUNT(*) OR COUNT(DISTINCT email) <> COUNT(*)",
        "SELECT holder FROM card GROUP BY holder HAVING COUNT(*) > 1",
        "SELECT holder FROM card UNION SELECT reader FROM letter EXCEPT SELECT id FROM customer",
    ];

    private static readonly string[] KeyRaces =
    [
        "INSERT INTO customer(id, email) VALUES (@a, @b)", "INSERT INTO customer(id, email) VALUES (@b, @b)",
        "DELETE FROM customer WHERE id = @a", "UPDATE customer SET id = @b WHERE id = @a",
        "UPDATE customer SET email = @b WHERE id = @a", "INSERT INTO card VALUES (@a)",
        "DELETE FROM card WHERE holder = @a", "INSERT INTO letter VALUES (@a)",
    ];

    private static readonly string[] Chores =
    [
        "CREATE INDEX by_balance ON savings(balance)", "CHECKPOINT", "ALTER TABLE savings ADD COLUMN rate INTEGER DEFAULT 3",
        "CHECKPOINT DEFRAG", "ALTER TABLE checking ADD COLUMN fee INTEGER", "DROP INDEX by_balance", "BACKUP DATABASE",
        "ALTER TABLE customer ADD COLUMN since DATE", "ALTER TABLE savings DROP COLUMN rate", "CHECKPOINT",
        "START TRANSACTION; ALTER TABLE transfer DROP COLUMN amount; ROLLBACK", "ALTER TABLE checking DROP COLUMN fee",
        "ALTER TABLE customer DROP COLUMN since",
    ];

    private readonly ConcurrentQueue<int> _acknowledged = [];
    private int _choresDone;

    [Theory]
    [InlineData("cached", IsolationLevel.ReadCommitted)]
    [InlineData("cached", IsolationLevel.Snapshot)]
    [InlineData("cached", IsolationLevel.Serializable)]
    [InlineData("text", IsolationLevel.ReadCommitted)]
    [InlineData("text", IsolationLevel.Snapshot)]
    public async Task Every_invariant_holds_throughout_and_after_any_crash(string store, IsolationLevel level)
    {
        var (disk, random) = (new SimulatedDisk(), new Random(1));
        using var database = new SimulatedDatabase(disk);
        var admin = database.Connect();
        var accounts = string.Join(", ", Enumerable.Range(0, Accounts).Select(id => $"({id}, 0)"));
        admin.Run($"SET PROPERTY \"hsqldb.default_table_type\" '{store}'");
        admin.Run($"{Schema}; INSERT INTO checking VALUES {accounts}; INSERT INTO savings VALUES {accounts}");

        // What was acknowledged is noted before the cut, so all of it must be there.
        ConcurrentQueue<(int Acknowledged, SimulatedDisk Disk)> cuts = [];
        disk.BeforeStep = (step, _) =>
        {
            if (step is DiskStep.Move or DiskStep.Resize)
            {
                cuts.Enqueue((_acknowledged.Count, disk.AfterPowerCut(new(cuts.Count))));
            }
        };
        var connections = Enumerable.Range(0, Tellers).Select(_ => database.Connect()).ToList();
        var working = Threads.Run(Tellers, teller => Work(connections[teller], level, teller));
        try
        {
            while (!working.IsCompleted)
            {
                DoChore(admin);
                AssertInvariants(admin);
                cuts.Enqueue((_acknowledged.Count, disk.AfterPowerCut(random)));
            }
        }
        finally
        {
            Volatile.Write(ref _choresDone, int.MaxValue);
            await working;
        }

        Assert.Equal($"{_acknowledged.Count}", admin.Row("SELECT COUNT(*) FROM transfer"));
        Assert.All(database.Warnings, warning => Assert.Contains("Deadlock", warning, StringComparison.Ordinal));
        foreach (var (acknowledged, survivor) in Effort.Sample(cuts, 12, random).Append((_acknowledged.Count, disk.AfterPowerCut(random))))
        {
            using var recovered = new SimulatedDatabase(survivor);
            var connection = recovered.Connect();
            AssertInvariants(connection);
            Assert.Empty(_acknowledged.Take(acknowledged).Select(id => $"{id}").Except(connection.Rows("SELECT id FROM transfer")));
        }
    }

    private static void AssertInvariants(HsqlConnection connection) =>
        Assert.All(Violations, query => Assert.Empty(connection.Rows(query)));

    private static bool TryCommit(HsqlConnection connection, IsolationLevel level, string sql, params string[] allowedStates)
    {
        using var transaction = connection.BeginTransaction(level);
        try
        {
            connection.Run(sql);
            transaction.Commit();
            return true;
        }
        catch (HsqlException failure) when (allowedStates.Contains(failure.SqlState))
        {
            return false;
        }
    }

    // A chore that loses a deadlock comes up again.
    private void DoChore(HsqlConnection admin)
    {
        try
        {
            admin.Run(Chores[_choresDone % Chores.Length]);
            Interlocked.Increment(ref _choresDone);
        }
        catch (HsqlException failure) when (failure.SqlState == "40001")
        {
            admin.Run("ROLLBACK");
        }
    }

    // The tellers go on until each chore has met them.
    private void Work(HsqlConnection connection, IsolationLevel level, int teller)
    {
        var random = new Random(teller);
        for (var done = 0; done < TransfersEach * Effort.Faults || Volatile.Read(ref _choresDone) < Chores.Length;)
        {
            var (id, source, target, amount) = ((done * Tellers) + teller, random.Next(Accounts), random.Next(Accounts), random.Next(100));
            string[] transfer =
            [
                $"UPDATE checking SET balance = balance - {amount} WHERE id = {source}",
                $"UPDATE savings SET balance = balance + {amount} WHERE id = {target}",
                $"INSERT INTO transfer VALUES ({id}, {source}, {target}, {amount}, REPEAT('x', {amount}))",
            ];
            random.Shuffle(transfer);
            if (TryCommit(connection, level, string.Join(';', transfer), "40001"))
            {
                _acknowledged.Enqueue(id);
                done++;
            }

            var races = random.GetItems(KeyRaces, 2)
                .Select(sql => sql.Replace("@a", $"{random.Next(6)}").Replace("@b", $"{random.Next(6)}"));
            TryCommit(connection, level, string.Join(';', races), "40001", "23000");
        }
    }
}
