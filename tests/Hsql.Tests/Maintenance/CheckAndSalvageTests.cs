using System.Globalization;
using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Maintenance;

public sealed class CheckAndSalvageTests : MaintenanceTest
{
    private const string CountOrders = "SELECT COUNT(*) FROM orders";

    private const string LoggedCommits = """
        CHECKPOINT;
        INSERT INTO sales.customer VALUES (50, 'lost customer', 0);
        BEGIN; UPDATE sales.customer SET credit = 9 WHERE id = 50; INSERT INTO orders VALUES (5000, 50, 'late'); COMMIT;
        INSERT INTO orders VALUES (5001, 1, 'last');
        SHUTDOWN IMMEDIATELY
        """;

    [Theory]
    [InlineData("MEMORY", "")]
    [InlineData("CACHED", "")]
    [InlineData("CACHED", "SET SCRIPTFORMAT TEXT;")]
    [InlineData("MEMORY", "SET SCRIPTFORMAT COMPRESSED;")]
    public void A_sound_crashed_database_has_no_faults_and_is_copied_whole(string store, string format)
    {
        Run("db", Shop(store) + format + LoggedCommits);
        Assert.Empty(Check("db"));
        Assert.Empty(Salvage("db"));
        Assert.Equal(Dump("db"), Dump("saved"));
    }

    [Theory]
    [InlineData("MEMORY", "db.script")]
    [InlineData("CACHED", "db.script")]
    [InlineData("CACHED", "db.data")]
    [InlineData("CACHED", "db.log")]
    public void Seeded_damage_is_reported_or_harmless_and_never_invents_a_row(string store, string file)
    {
        Run("db", Shop(store) + LoggedCommits);
        var expected = Dump("db");
        var rows = With("db", connection => connection.Rows("SELECT * FROM orders"), "readonly=true").ToHashSet();
        var bytes = File.ReadAllBytes(PathOf(file));
        var used = bytes.AsSpan().LastIndexOfAnyExcept((byte)0);
        var random = new Random(9);
        var rounds = int.Parse(Environment.GetEnvironmentVariable("HSQL_SALVAGE_ROUNDS") ?? "8", CultureInfo.InvariantCulture);
        for (var round = 0; round < rounds; round++)
        {
            File.WriteAllBytes(PathOf(file), bytes);
            Flip(file, random.Next(round % 2 == 0 ? used : Math.Min(used, 700)));
            var faults = Check("db");
            Assert.True(faults.Count == 0 ? file == "db.data" : faults.Exists(fault => Regex.IsMatch(fault, $"{file}.*offset")));
            if (Salvage("db") == "")
            {
                Assert.Equal(expected, Dump("saved"));
            }
            else if (Dump("saved").Exists(line => line.StartsWith("PUBLIC.ORDERS:", StringComparison.Ordinal)))
            {
                Assert.NotEmpty(faults);
                Assert.Subset(rows, With("saved", connection => connection.Rows("SELECT * FROM orders")).ToHashSet());
            }
        }
    }

    [Fact]
    public void Each_damaged_record_of_a_script_loses_only_its_rows()
    {
        Run("db", Shop("MEMORY"));
        Spoil("db.script", "order 700"u8);
        Spoil("db.script", "order 2200"u8);
        Assert.Equal(2, Check("db").Count);
        var lost = Regex.Matches(Salvage("db"), @"up to (\d+) rows of table ORDERS")
            .Sum(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));
        Assert.InRange(lost, 2, Orders / 2);
        Assert.Equal($"{Orders - lost}", Row("saved", CountOrders));
    }

    [Fact]
    public void A_computed_value_that_an_edit_left_behind_is_a_fault_and_is_kept_as_a_plain_one()
    {
        Run("db", """
            CREATE TABLE t (name VARCHAR CHECK (name <> ''), loud VARCHAR GENERATED ALWAYS AS (UPPER(name)) NOT NULL UNIQUE,
              size INT GENERATED ALWAYS AS (LENGTH(name)));
            INSERT INTO t (name) VALUES ('ann'); SHUTDOWN SCRIPT
            """);
        Assert.Empty(Check("db"));
        File.WriteAllText(PathOf("db.script"), File.ReadAllText(PathOf("db.script")).Replace("'ann'", "'bob'", StringComparison.Ordinal));
        Assert.Matches("T.LOUD is computed as.*BOB", Assert.Single(Check("db")));
        Assert.Contains("computation of column LOUD", Salvage("db"), StringComparison.Ordinal);
        Assert.Empty(Check("saved"));
        Assert.Equal("ANN", Row("saved", "SELECT loud FROM t"));
    }

    [Fact]
    public void A_damaged_page_loses_only_its_rows()
    {
        Run("db", Shop("CACHED"));
        Spoil("db.data", "order 1700"u8);
        Assert.Contains(Check("db"), fault => Regex.IsMatch(fault, "ORDERS.*db.data.*offset"));
        var lost =
            int.Parse(Regex.Match(Salvage("db"), $@"(\d+) of the {Orders} saved rows").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.InRange(lost, 1, Orders / 4);
        Assert.Equal($"{Orders - lost}", Row("saved", CountOrders));
    }

    [Theory]
    [InlineData("db.data")]
    [InlineData("db.script")]
    [InlineData("db.log")]
    public void A_damaged_header_loses_nothing(string file)
    {
        Run("db", Shop("CACHED") + LoggedCommits);
        var expected = Dump("db");
        Flip(file, 8);
        Assert.Contains(Check("db"), fault => fault.Contains(file, StringComparison.Ordinal));
        Salvage("db");
        Assert.Equal(expected, Dump("saved"));
    }

    [Fact]
    public void Later_commits_are_kept_as_far_as_they_fit_and_rows_outrank_constraints()
    {
        Run("db", Shop("CACHED") + LoggedCommits);
        Spoil("db.log", "lost customer"u8);
        Assert.Matches(
            "(?s)db.log' is damaged at offset.*Left out 1 of the 2 changes in the commit.*foreign key.*DROP CONSTRAINT", Salvage("db"));
        Assert.Equal($"{Orders + 2}", Row("saved", CountOrders));
    }

    [Theory]
    [InlineData("MEMORY")]
    [InlineData("CACHED")]
    public void A_lost_deletion_costs_the_key_and_no_row(string store)
    {
        Run("db", $"""
            {Shop(store)} CHECKPOINT;
            BEGIN; DELETE FROM orders WHERE customer = 3; DELETE FROM sales.customer WHERE id = 3;
            UPDATE orders SET note = 'mark' WHERE id = 1; COMMIT;
            INSERT INTO sales.customer VALUES (3, 'customer 3', 0); SHUTDOWN IMMEDIATELY
            """);
        Spoil("db.log", "mark"u8);
        Assert.Equal(2, Check("db").Count(fault => fault.StartsWith("Duplicate key", StringComparison.Ordinal)));
        Assert.Contains("Duplicate key (ID) = (3)", Salvage("db"), StringComparison.Ordinal);
        Assert.Equal("21", Row("saved", "SELECT COUNT(*) FROM sales.customer"));
    }

    [Fact]
    public void Rows_outlive_their_definition()
    {
        Run("db", Shop("MEMORY"));
        Spoil("db.script", "CREATE SCHEMA"u8);
        Spoil("db.script", "MEMORY TABLE PUBLIC.ORDERS"u8);
        var table = Regex.Match(Salvage("db"), @"LOST_TABLE_\d+").Value;
        Assert.Equal($"{Orders} | 20", Row("saved", $"SELECT COUNT(*), (SELECT COUNT(*) FROM sales.customer) FROM {table}"));
    }

    [Theory]
    [InlineData("db.properties", Orders + 2)]
    [InlineData("db.log", Orders)]
    [InlineData("db.data", 2)]
    public void A_lost_file_is_named_and_survived(string file, int orders)
    {
        Run("db", Shop("CACHED") + LoggedCommits);
        File.Delete(PathOf(file));
        Assert.Contains(Check("db"), fault => fault.Contains(file, StringComparison.Ordinal));
        Assert.Contains(file, Salvage("db"), StringComparison.Ordinal);
        Assert.Equal($"{orders}", Row("saved", CountOrders));
    }

    [Fact]
    public void A_damaged_backup_is_salvaged_too()
    {
        Run("db", $"{Shop("CACHED")} BACKUP DATABASE TO '{PathOf("b.backup")}'");
        Flip("b.backup", (int)new FileInfo(PathOf("b.backup")).Length / 2);
        Assert.Contains("rows of table ORDERS", Salvage("b.backup"), StringComparison.Ordinal);
        Assert.Equal("20", Row("saved", "SELECT COUNT(*) FROM sales.customer"));
    }

    [Fact]
    public void The_log_changes_no_row_of_a_text_script_that_was_edited()
    {
        Run("db", """
            SET SCRIPTFORMAT TEXT; CREATE TABLE t (id INT, v INT); INSERT INTO t VALUES (1, 10), (2, 20), (3, 30); CHECKPOINT;
            UPDATE t SET v = 21 WHERE id = 2; INSERT INTO t VALUES (4, 40); SHUTDOWN IMMEDIATELY
            """);
        File.WriteAllText(
            PathOf("db.script"), File.ReadAllText(PathOf("db.script")).Replace("(1, 10)", "(1, 1O)", StringComparison.Ordinal));
        Assert.Matches("(?s)line 3.*was edited or damaged.*no longer identifies", Salvage("db"));
        Assert.Equal(["2 | 20", "3 | 30", "4 | 40"], With("saved", connection => connection.Rows("SELECT * FROM t ORDER BY id")));
    }

    [Fact]
    public void Check_lists_every_row_that_breaks_a_constraint()
    {
        Run("db", $"{Shop("CACHED")} SET REFERENTIAL_INTEGRITY FALSE; INSERT INTO orders VALUES (-1, 98, NULL), (-2, 99, NULL)");
        Assert.Collection(
            Check("db"), fault => Assert.Matches("Foreign key.*98", fault), fault => Assert.Matches("Foreign key.*99", fault));
    }

    [Fact]
    public void Both_need_an_administrator_while_one_is_readable()
    {
        Run("db", "CREATE USER ann PASSWORD 'a'; SET PASSWORD 'secret'");
        foreach (var stranger in (string[])["", "User ID=ann;Password=a", "User ID=nobody"])
        {
            Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => Check("db", stranger)).Error);
            Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => Salvage("db", stranger)).Error);
            Assert.Empty(Files("saved*"));
        }

        Assert.Empty(Check("db", "Password=secret"));
        Spoil("db.script", "ALTER USER"u8);
        Assert.Contains("with the password given", Salvage("db", "Password=secret"), StringComparison.Ordinal);
    }

    [Fact]
    public void Both_refuse_a_database_that_is_open_or_absent()
    {
        using var source = Source("db");
        using var target = Source("saved");
        Assert.Equal(SqlError.DatabaseNotFound, Assert.Throws<HsqlException>(() => source.Check(Assert.Fail)).Error);
        using var connection = source.OpenConnection();
        Assert.Equal(SqlError.DatabaseInUse, Assert.Throws<HsqlException>(() => source.Check(Assert.Fail)).Error);
        Assert.Equal(SqlError.DatabaseInUse, Assert.Throws<HsqlException>(() => target.Salvage(PathOf("db"), Assert.Fail)).Error);
    }
}
