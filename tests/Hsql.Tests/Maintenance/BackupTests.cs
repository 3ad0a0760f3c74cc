using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Maintenance;

public sealed class BackupTests : MaintenanceTest
{
    [Theory]
    [InlineData("MEMORY")]
    [InlineData("CACHED")]
    public void A_backup_restores_to_files_and_to_memory(string store)
    {
        Run("db", $"{Shop(store)} SET LOGSIZE 7; BACKUP DATABASE");
        var expected = Dump("db");
        Array.ForEach([".properties", ".script", ".data"], extension => File.Delete(PathOf($"db{extension}")));

        Restore("db.backup", "db");
        Assert.Equal(expected, Dump("db"));
        Assert.Empty(Check("db"));
        Assert.Empty(Check("db.backup"));

        using var memory = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N}");
        memory.Restore(PathOf("db.backup"));
        using var connection = memory.OpenConnection();
        Assert.Equal(expected, DatabaseDump.Of(connection));
        Assert.Throws<HsqlException>(() => connection.Run("BACKUP DATABASE"));
        connection.Run($"BACKUP DATABASE TO '{PathOf("memory.bak")}'");
        Restore("memory.bak", "again");
        Assert.Equal(expected, Dump("again"));
    }

    [Fact]
    public void A_backup_has_only_what_is_committed()
    {
        Run("db", "CREATE TABLE t (i INT); INSERT INTO t VALUES (1); BEGIN; INSERT INTO t VALUES (2); BACKUP DATABASE; COMMIT");
        Restore("db.backup", "copy");
        Assert.Equal("1", Row("copy", "SELECT * FROM t"));
    }

    [Fact]
    public async Task Backups_under_concurrent_transfers_are_consistent()
    {
        const int Backups = 6;
        using var source = Source("db", "hsqldb.write_delay_millis=1000");
        using var connection = source.OpenConnection();
        connection.Run($"""
            CREATE CACHED TABLE payer (id INT PRIMARY KEY, balance INT); INSERT INTO payer {Numbers(Orders)} SELECT i, 0 FROM n;
            CREATE MEMORY TABLE payee (id INT PRIMARY KEY, balance INT); INSERT INTO payee SELECT * FROM payer
            """);
        using var stop = new CancellationTokenSource();
        using var started = new SemaphoreSlim(0);
        var writers = Enumerable.Range(0, 2)
            .Select(seed => Task.Factory.StartNew(() => Transfer(seed), TaskCreationOptions.LongRunning))
            .ToList();
        for (var i = 0; i < Backups; i++)
        {
            await Task.WhenAny([started.WaitAsync(), .. writers]);
            connection.Run($"BACKUP DATABASE TO '{PathOf($"{i}.bak")}'");
        }

        await stop.CancelAsync();
        await Task.WhenAll(writers);
        for (var i = 0; i < Backups; i++)
        {
            Restore($"{i}.bak", $"copy{i}");
            Assert.Equal("0 | 1", Row($"copy{i}", "SELECT SUM(balance) + (SELECT SUM(balance) FROM payer), SIGN(SUM(balance)) FROM payee"));
        }

        void Transfer(int seed)
        {
            using var own = source.OpenConnection();
            var random = new Random(seed);
            for (var count = 1; !stop.IsCancellationRequested; count++)
            {
                own.Run($"""
                    BEGIN; UPDATE payer SET balance = balance - 1 WHERE id = {random.Next(Orders)};
                    UPDATE payee SET balance = balance + 1 WHERE id = {random.Next(Orders)}; COMMIT
                    """);
                if (count % 20 == 0)
                {
                    started.Release();
                    own.Run("CHECKPOINT DEFRAG");
                }
            }
        }
    }

    [Theory]
    [InlineData("notes.txt")]
    [InlineData("db.script")]
    [InlineData("db.data")]
    [InlineData("db.script.new")]
    public void A_backup_replaces_only_a_backup(string target)
    {
        File.WriteAllText(PathOf("notes.txt"), "mine");
        Run("db", "BACKUP DATABASE; BACKUP DATABASE");
        var before = Files();
        var failure = Assert.Throws<HsqlException>(() => Run("db", $"BACKUP DATABASE TO '{PathOf(target)}'", "readonly=true"));
        Assert.Contains(target, failure.Message, StringComparison.Ordinal);
        Assert.Equal(before, Files());
    }

    [Fact]
    public void Backup_needs_an_administrator_and_restore_a_user()
    {
        Run("db", "CREATE USER ann PASSWORD 'a'; SET PASSWORD 'secret'; BACKUP DATABASE");
        var before = Files();
        Assert.Equal(
            SqlError.AccessDenied, Assert.Throws<HsqlException>(() => Run("db", "BACKUP DATABASE", "User ID=ann;Password=a")).Error);
        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => Restore("db.backup", "copy")).Error);
        Assert.Equal(before, Files());
    }

    [Fact]
    public void Restore_never_overwrites()
    {
        Run("db", "BACKUP DATABASE; CREATE TABLE t (i INT)");
        var before = Files();
        Assert.Contains("already exists", Assert.Throws<HsqlException>(() => Restore("db.backup", "db")).Message, StringComparison.Ordinal);
        Assert.Equal(before, Files());
        With("db", _ => Assert.Throws<HsqlException>(() => Restore("db.backup", "db")));
    }

    [Fact]
    public void A_damaged_or_truncated_backup_names_the_offset_and_leaves_no_database()
    {
        Run("db", $"{Shop("CACHED")} BACKUP DATABASE");
        var whole = File.ReadAllBytes(PathOf("db.backup"));
        var random = new Random(4);
        foreach (var offset in Enumerable.Range(0, 8).Select(_ => random.Next(whole.Length)).Concat([0, 30, 60, 90, whole.Length - 1]))
        {
            File.WriteAllBytes(PathOf("cut.backup"), whole[..offset]);
            File.WriteAllBytes(PathOf("flipped.backup"), whole);
            Flip("flipped.backup", offset);
            Assert.NotEmpty(Check("flipped.backup"));
            foreach (var name in (string[])["cut.backup", "flipped.backup"])
            {
                Assert.Matches($"{name}' is damaged at offset", Assert.Throws<HsqlException>(() => Restore(name, "copy")).Message);
                Assert.Empty(Files("copy*"));
            }
        }
    }

    [Fact]
    public void An_unfinished_restore_does_not_open_and_can_be_repeated()
    {
        Run("db", $"{Shop("CACHED")} BACKUP DATABASE");
        File.WriteAllText(PathOf("copy.properties"), "hsql.format_version=1\nmodified=restoring\n");
        File.WriteAllText(PathOf("copy.data"), "torn");
        Assert.Equal(SqlError.DatabaseNotFound, Assert.Throws<HsqlException>(() => Run("copy", "CALL 1")).Error);
        Restore("db.backup", "copy");
        Assert.Equal(Dump("db"), Dump("copy"));
    }

    [Fact]
    public void A_foreign_data_file_is_refused_untouched_but_our_own_is_no_obstacle()
    {
        File.WriteAllText(PathOf("db.data"), "another program's");
        var before = Files();
        Assert.Contains("db.data", Assert.Throws<HsqlException>(() => Run("db", "CALL 1")).Message, StringComparison.Ordinal);
        Assert.Equal(before, Files());

        File.WriteAllText(PathOf("db.properties"), "hsql.format_version=1\nmodified=new\n");
        Run("db", Shop("CACHED"));
        Assert.Empty(Check("db"));
    }
}
