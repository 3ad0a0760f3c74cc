using Hsql.Ado;
using Hsql.Tests.Support;
using Hsql.Triggers;

namespace Hsql.Tests.Extending;

public sealed class TriggerTests : HostTest
{
    private readonly List<string> _seen = [];

    [Fact]
    public void Before_triggers_run_as_rows_change_and_after_triggers_at_the_end()
    {
        var db = OpenTable(Note);
        db.Run("""
            CREATE TRIGGER sa AFTER INSERT ON t QUEUE 0 CALL "h"; CREATE TRIGGER ra AFTER INSERT ON t FOR EACH ROW QUEUE 0 CALL "h";
            CREATE TRIGGER sb BEFORE INSERT ON t QUEUE 0 CALL "h"; CREATE TRIGGER rb BEFORE INSERT ON t FOR EACH ROW QUEUE 0 CALL "h";
            INSERT INTO t (n) VALUES (5), (6); INSERT INTO t SELECT * FROM t WHERE FALSE
            """);

        Assert.Equal(
            ["SB Insert >", "RB Insert >5", "RB Insert >6", "RA Insert >5", "RA Insert >6", "SA Insert >", "SB Insert >", "SA Insert >"],
            _seen);
    }

    [Fact]
    public void Merge_and_cascades_fire_triggers_and_truncate_does_not()
    {
        var db = OpenTable(Note);
        db.Run("""
            CREATE TABLE c (n INT REFERENCES t (id) ON DELETE CASCADE ON UPDATE CASCADE);
            INSERT INTO t VALUES (1, 10), (2, 20); INSERT INTO c VALUES (1), (2);
            CREATE TRIGGER ti AFTER INSERT ON t FOR EACH ROW QUEUE 0 CALL "h";
            CREATE TRIGGER cu AFTER UPDATE ON c FOR EACH ROW QUEUE 0 CALL "h";
            CREATE TRIGGER cd BEFORE DELETE ON c FOR EACH ROW QUEUE 0 CALL "h"; CREATE TRIGGER cs AFTER DELETE ON c QUEUE 0 CALL "h";
            MERGE INTO t USING (VALUES (1), (2), (3)) v (id) ON t.id = v.id
            WHEN MATCHED AND n = 10 THEN DELETE WHEN MATCHED THEN UPDATE SET id = 9 WHEN NOT MATCHED THEN INSERT VALUES (id, 30);
            TRUNCATE TABLE c
            """);

        Assert.Equal(["CD Delete 1>", "TI Insert >30", "CU Update 2>9", "CS Delete >"], _seen);
    }

    [Fact]
    public void Changed_row_is_converted_and_checked()
    {
        object? replacement = "7";
        var db = OpenTable(e => e.NewRow!.Set("n", replacement));
        db.Run("""
            CREATE TABLE p (id INT PRIMARY KEY); INSERT INTO p VALUES (7), (8), (-1); ALTER TABLE t ADD FOREIGN KEY (n) REFERENCES p (id);
            CREATE TRIGGER i BEFORE INSERT ON t FOR EACH ROW QUEUE 0 CALL "h";
            CREATE TRIGGER u BEFORE UPDATE ON t FOR EACH ROW QUEUE 0 CALL "h"
            """);

        Assert.Equal("0 | 7", db.Row("INSERT INTO t (n) VALUES (NULL) RETURNING *"));
        replacement = 8L;
        Assert.Equal("0 | 8", db.Row("UPDATE t SET id = id RETURNING *"));
        (int?, SqlError)[] refused = [(null, SqlError.NullNotAllowed), (-1, SqlError.CheckViolation), (9, SqlError.NoParentRow)];
        foreach (var (value, error) in refused)
        {
            replacement = value;
            Assert.Equal(error, db.Fails("23000", "INSERT INTO t (n) VALUES (7)").Error);
            Assert.Equal(error, db.Fails("23000", "UPDATE t SET n = 7").Error);
        }
    }

    [Fact]
    public void Before_trigger_sees_the_identity_and_may_replace_it()
    {
        var db = OpenTable(e => e.NewRow!.Set(0, e.NewRow.Get<int>("id") + 10));
        db.Run("CREATE TRIGGER i BEFORE INSERT ON t FOR EACH ROW QUEUE 0 CALL \"h\"");

        Assert.Equal(["10", "21"], db.Rows("INSERT INTO t (n) VALUES (1), (2) RETURNING id"));
    }

    [Fact]
    public void Exception_rejects_the_statement()
    {
        var db = OpenTable(e => e.NewRow!.Set("n", 1));
        db.Run("CREATE TRIGGER late AFTER INSERT ON t FOR EACH ROW QUEUE 0 CALL \"h\"");

        var failure = db.Fails("S1000", "INSERT INTO t (n) VALUES (1)");

        Assert.Contains("Trigger LATE on table T", failure.Message);
        Assert.IsType<InvalidOperationException>(failure.InnerException);
        Assert.Empty(db.Rows("SELECT * FROM t"));
    }

    [Fact]
    public void Queue_delivers_in_order_logs_failures_and_skips_failed_statements()
    {
        var db = OpenTable(e => _seen.Add($"{10 / e.NewRow!.Get<int>("n")}"));
        db.Run("CREATE TRIGGER q AFTER INSERT ON t FOR EACH ROW QUEUE 1 CALL \"h\"; INSERT INTO t (n) VALUES (1), (0), (2)");
        db.Fails("23000", "INSERT INTO t (n) VALUES (3), (-1)");
        db.Run("INSERT INTO t (n) VALUES (5); SHUTDOWN");

        Assert.Equal(["10", "5", "2"], _seen);
        Assert.IsType<DivideByZeroException>(Assert.Single(Logged).Cause);
    }

    [Theory]
    [InlineData("NOWAIT", "2 4")]
    [InlineData("", "2 3")]
    public async Task Full_queue_overwrites_its_newest_event_or_makes_the_writer_wait(string option, string expected)
    {
        using SemaphoreSlim entered = new(0), proceed = new(0);
        var db = OpenTable(e =>
        {
            entered.Release();
            proceed.Wait();
            _seen.Add(e.NewRow!.Get<string>("n"));
        });
        db.Run($"CREATE TRIGGER q AFTER INSERT ON t FOR EACH ROW QUEUE 2 {option} CALL \"h\"; INSERT INTO t (n) VALUES (1)");
        await entered.WaitAsync();
        db.Run("INSERT INTO t (n) VALUES (2), (3)");

        using var cancellation = new CancellationTokenSource();
        using var command = db.Command("INSERT INTO t (n) VALUES (4)");
        var insert = command.ExecuteNonQueryAsync(cancellation.Token);
        if (option.Length == 0)
        {
            await cancellation.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => insert);
            Assert.Equal("3", db.Row("SELECT COUNT(*) FROM t"));
        }
        else
        {
            Assert.Equal(1, await insert);
        }

        proceed.Release(3);
        Close();
        Assert.Equal($"1 {expected}", string.Join(' ', _seen));
    }

    [Fact]
    public async Task Statement_that_waits_for_a_lock_delivers_once_and_shows_no_uncommitted_row()
    {
        var db = OpenTable(Note);
        db.Run("INSERT INTO t VALUES (1, 10), (2, 20); CREATE TRIGGER q BEFORE UPDATE ON t FOR EACH ROW CALL \"h\"");
        var other = Connect();
        other.Run("START TRANSACTION; DELETE FROM t WHERE id = 2");

        using var command = db.Command("UPDATE t SET n = n + 1");
        var update = command.ExecuteNonQueryAsync();
        other.Run("ROLLBACK");
        await update;
        Close();

        Assert.Equal(["Q Update 10>11", "Q Update 20>21"], _seen);
    }

    [Theory]
    [InlineData("SHUTDOWN", "")]
    [InlineData("COMMIT", "")]
    [InlineData("COMMIT", "shutdown=true")]
    public void Shutdown_waits_for_handlers_that_use_their_own_connection(string last, string options)
    {
        var db = OpenTable(CountDown, options);
        db.Run($"CREATE TRIGGER q AFTER INSERT ON t FOR EACH ROW QUEUE 1 CALL \"h\"; INSERT INTO t (n) VALUES (3), (3), (3); {last}");

        Assert.Equal("12", Open(_ => { }).Row("SELECT COUNT(*) FROM t"));
        Assert.Empty(Logged);

        void CountDown(TriggerEvent e)
        {
            using var own = Source.OpenConnection();
            own.Run("INSERT INTO t (n) SELECT n - 1 FROM t WHERE id = ? AND n > 0", e.NewRow!.Get<int>("id"));
        }
    }

    [Theory]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    [InlineData("SHUTDOWN SCRIPT")]
    public void Trigger_loads_without_firing_and_reports_a_missing_handler(string shutdown)
    {
        OpenTable(Note).Run($"CREATE TRIGGER i AFTER INSERT ON t FOR EACH ROW CALL \"h\"; INSERT INTO t (n) VALUES (1); {shutdown}");
        Open(host => host.AddTrigger("H", Note));
        var db = Open(_ => { });

        Assert.Equal(["I Insert >1"], _seen);
        Assert.Contains("calls \"h\"", db.Fails("S3000", "INSERT INTO t (n) VALUES (2)").Message);
        Assert.Equal(1, db.Run("UPDATE t SET n = 5"));
        Assert.Equal(1, db.Run("DROP TRIGGER i; INSERT INTO t (n) VALUES (2)"));
    }

    private HsqlConnection OpenTable(Action<TriggerEvent> handler, string options = "")
    {
        var db = Open(host => host.AddTrigger("h", handler), options);
        db.Run("CREATE TABLE t (id INT IDENTITY, n INT NOT NULL CHECK (n >= 0))");
        return db;
    }

    private void Note(TriggerEvent e) => _seen.Add($"{e.Trigger} {e.Operation} {e.OldRow?.Get<int>("n")}>{e.NewRow?.Get<int>("n")}");
}
