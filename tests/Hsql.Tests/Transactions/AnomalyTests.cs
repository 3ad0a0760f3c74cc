using System.Data;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>Tries to produce each of Adya's anomalies at each level, on each store. docs/transactions.md has the resulting table.</summary>
public sealed class AnomalyTests
{
    private const string All = "SELECT * FROM t ORDER BY id";

    private static readonly IsolationLevel[] Levels =
    [
        IsolationLevel.ReadUncommitted, IsolationLevel.ReadCommitted, IsolationLevel.RepeatableRead, IsolationLevel.Snapshot,
        IsolationLevel.Serializable,
    ];

    public static TheoryData<string, IsolationLevel> Cases
    {
        get
        {
            TheoryData<string, IsolationLevel> cases = [];
            Array.ForEach(Levels, level => Array.ForEach(["memory", "cached", "text"], store => cases.Add(store, level)));
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task G0_write_cycles_never_occur(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        race.Second.Rows(All);
        race.First.Run("UPDATE t SET v = 11 WHERE id = 1");
        var second = race.Second.Blocked("UPDATE t SET v = 12 WHERE id = 1; UPDATE t SET v = 22 WHERE id = 2; COMMIT");
        race.First.Run("UPDATE t SET v = 21 WHERE id = 2; COMMIT");

        Assert.Equal(!HoldsSnapshot(level), await Succeeds(second));
        Assert.Equal(HoldsSnapshot(level) ? ["1 | 11", "2 | 21"] : ["1 | 12", "2 | 22"], race.Outcome);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void G1a_aborted_reads_never_occur(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        race.First.Run("UPDATE t SET v = 11 WHERE id = 1; INSERT INTO t VALUES (3, 30); UPDATE t SET id = 4 WHERE id = 2");

        Assert.Equal(["1 | 11", "3 | 30", "4 | 20"], race.First.Rows(All));
        Assert.Equal(["1 | 10", "2 | 20"], race.Second.Rows("SELECT * FROM t"));
        Assert.Equal(["1 | 10", "2 | 20"], race.Second.Rows("SELECT * FROM t WHERE id BETWEEN 1 AND 4"));
        Assert.Equal(["1"], race.Second.Rows("SELECT id FROM t WHERE v = 10"));
        race.First.Run("ROLLBACK");
        Assert.Equal(["1 | 10", "2 | 20"], race.Second.Rows(All));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void G1b_intermediate_reads_never_occur(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        race.First.Run("UPDATE t SET v = 101 WHERE id = 1");
        Assert.Equal("10", race.Second.Row("SELECT v FROM t WHERE id = 1"));
        race.First.Run("UPDATE t SET v = 11 WHERE id = 1; COMMIT");

        Assert.Equal(HoldsSnapshot(level) ? "10" : "11", race.Second.Row("SELECT v FROM t WHERE id = 1"));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void G1c_circular_information_flow_never_occurs(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        race.First.Run("UPDATE t SET v = 11 WHERE id = 1");
        race.Second.Run("UPDATE t SET v = 22 WHERE id = 2");

        Assert.Equal("20", race.First.Row("SELECT v FROM t WHERE id = 2"));
        Assert.Equal("10", race.Second.Row("SELECT v FROM t WHERE id = 1"));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Lost_update_occurs_only_without_a_snapshot(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        Assert.Equal("10", race.First.Row("SELECT v FROM t WHERE id = 1"));
        Assert.Equal("10", race.Second.Row("SELECT v FROM t WHERE id = 1"));
        race.First.Run("UPDATE t SET v = 10 + 1 WHERE id = 1");
        var second = race.Second.Blocked("UPDATE t SET v = 10 + 5 WHERE id = 1; COMMIT");
        race.First.Run("COMMIT");

        Assert.Equal(!HoldsSnapshot(level), await Succeeds(second));
        Assert.Equal(HoldsSnapshot(level) ? "1 | 11" : "1 | 15", race.Outcome[0]);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Lost_update_never_occurs_within_one_statement(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        race.Second.Rows(All);
        race.First.Run("UPDATE t SET v = v + 1 WHERE id = 1");
        var second = race.Second.Blocked("UPDATE t SET v = v + 5 WHERE id = 1; COMMIT");
        race.First.Run("COMMIT");

        Assert.Equal(!HoldsSnapshot(level), await Succeeds(second));
        Assert.Equal(HoldsSnapshot(level) ? "1 | 11" : "1 | 16", race.Outcome[0]);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Read_skew_and_phantoms_occur_only_without_a_snapshot(string store, IsolationLevel level)
    {
        using var race = new Race(store, level);
        Assert.Equal("10", race.First.Row("SELECT v FROM t WHERE id = 1"));
        race.Second.Run("UPDATE t SET v = v + 5; INSERT INTO t VALUES (3, 30); COMMIT");

        Assert.Equal(HoldsSnapshot(level) ? ["20"] : ["25", "30"], race.First.Rows("SELECT v FROM t WHERE id > 1"));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Write_skew_occurs_at_every_level_but_serializable(string store, IsolationLevel level)
    {
        var occurs = level != IsolationLevel.Serializable;

        Assert.Equal(occurs, await BothCommit(store, level, "SELECT SUM(v) FROM t", "UPDATE t SET v = 0 WHERE id = ?"));
        Assert.Equal(occurs, await BothCommit(store, level, "SELECT v FROM t WHERE id = 3 - ?", "DELETE FROM t WHERE id = ?"));
        Assert.Equal(occurs, await BothCommit(store, level, "SELECT COUNT(*) FROM t WHERE id > 5", "INSERT INTO t VALUES (5 + ?, 0)"));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Transactions_on_different_rows_both_commit(string store, IsolationLevel level) =>
        Assert.True(await BothCommit(store, level, "SELECT v FROM t WHERE id = ?", "UPDATE t SET v = 0 WHERE id = ?"));

    private static bool HoldsSnapshot(IsolationLevel level) => level > IsolationLevel.ReadCommitted;

    private static async Task<bool> BothCommit(string store, IsolationLevel level, string read, string write)
    {
        using var race = new Race(store, level);
        race.First.Rows(read, 1);
        race.Second.Rows(read, 2);
        race.First.Run(write, 1);
        race.Second.Run(write, 2);
        race.First.Run("COMMIT");
        return await Succeeds(race.Second.Command("COMMIT").ExecuteNonQueryAsync());
    }

    private static async Task<bool> Succeeds(Task statement)
    {
        try
        {
            await statement;
            return true;
        }
        catch (HsqlException failure) when (failure.SqlState == "40001")
        {
            return false;
        }
    }

    /// <summary>Two open transactions on a table of two rows.</summary>
    private sealed class Race : IDisposable
    {
        private readonly TestDatabase _database;

        public Race(string store, IsolationLevel level)
        {
            _database = TestDatabase.On(store);
            (First, Second) = (_database.Connect(), _database.Connect());
            First.Run("CREATE TABLE t(id INTEGER PRIMARY KEY, v INTEGER); INSERT INTO t VALUES (1, 10), (2, 20)");
            First.BeginTransaction(level);
            Second.BeginTransaction(level);
        }

        public HsqlConnection First { get; }

        public HsqlConnection Second { get; }

        public List<string> Outcome => _database.Connect().Rows(All);

        public void Dispose() => _database.Dispose();
    }
}
