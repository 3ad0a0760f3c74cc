using System.Data;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Storage.Text.Tests.Tables;

public sealed class OutsideEditTests : TextFolder
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnEditOfTheSameLengthIsSeenAtOnceByAPreparedCommand(bool byRename)
    {
        Attach("1,000\n");
        using var command = Db.Command("SELECT name FROM t WHERE id = ?", 1);
        command.Prepare();
        for (var i = 100; i < 200; i++)
        {
            Edit($"1,{i}\n", byRename);
            Assert.Equal($"{i}", command.ExecuteScalar());
        }
    }

    [Fact]
    public void TouchingIsNoEdit()
    {
        Attach();
        Db.Run("DELETE FROM t WHERE id = 1");
        File.SetLastWriteTimeUtc(PathOf("t.csv"), DateTime.UtcNow.AddHours(1));
        Assert.Equal("2,b", Ask());
        Close();
        Assert.Equal("2,b\n", Read());
    }

    [Theory]
    [InlineData(null)]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN SCRIPT")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    public void AnEditOfASavedFileIsRead(string? shutdown)
    {
        Attach();
        Db.Run("INSERT INTO t VALUES (3, 'c'); CHECKPOINT");
        CloseIf(shutdown);
        File.AppendAllText(PathOf("t.csv"), "4,d\n");
        Refuses("INSERT INTO t VALUES (4, 'x')", "4");
        Db.Run("DELETE FROM t WHERE id < 3");
        Close();
        Assert.Equal("3,c\n4,d\n", Read());
    }

    [Theory]
    [InlineData(null, false, "SELECT * FROM t")]
    [InlineData(null, true, "CHECKPOINT")]
    [InlineData(null, false, "DROP TABLE t")]
    [InlineData(null, false, "SET TABLE t SOURCE ON")]
    [InlineData("SHUTDOWN IMMEDIATELY", false, "SELECT * FROM t")]
    public void AnEditBesideUnsavedCommitsLosesNeither(string? shutdown, bool byRename, string sql)
    {
        Attach();
        Db.Run("UPDATE t SET name = 'mine' WHERE id = 2");
        CloseIf(shutdown);
        Edit("1,x\n2,y\n", byRename);
        Refuses(sql, "t.conflict-");
        Close();
        Refuses("SELECT * FROM t", "t.conflict-");
        var copy = Assert.Single(Directory.GetFiles(Folder, "t.conflict-*.csv"));
        Assert.Equal(("1,x\n2,y\n", "1,a\n2,mine\n"), (Read(), Read(copy)));
        File.Delete(copy);
        Assert.Equal("1,x; 2,y", Ask());
    }

    [Fact]
    public void AFileThatAppearsBeforeTheFirstCheckpointIsKept()
    {
        Db.Run("CREATE TEXT TABLE t (id INT); SET TABLE t SOURCE \"t.csv\"; INSERT INTO t VALUES (1)");
        Write("2\n");
        Assert.Throws<HsqlException>(() => Close());
        Assert.Equal(("2\n", "1"), (Read(), Read(Assert.Single(Directory.GetFiles(Folder, "t.conflict-*"))).Trim()));
    }

    [Theory]
    [InlineData(null, null, "no longer exists")]
    [InlineData("SHUTDOWN", null, "no longer exists")]
    [InlineData("SHUTDOWN SCRIPT", null, "no longer exists")]
    [InlineData("SHUTDOWN IMMEDIATELY", null, "no longer exists")]
    [InlineData(null, "x,y\n", "line 1")]
    [InlineData("SHUTDOWN", "1,a\n1,b\n", "line 2")]
    [InlineData("SHUTDOWN SCRIPT", "x,y\n", "line 1")]
    public void AMissingOrBrokenFileFailsOnlyItsOwnTable(string? shutdown, string? text, string reason)
    {
        Attach();
        CloseIf(shutdown);
        File.Delete(PathOf("t.csv"));
        if (text is not null)
        {
            Write(text);
        }

        Db.Run("CREATE TABLE m (id INT); INSERT INTO m VALUES (1); CHECKPOINT DEFRAG");
        Refuses("SELECT COUNT(*) FROM t", reason);
        Refuses("INSERT INTO t VALUES (9, 'z')", reason);
        Refuses("ALTER TABLE t ADD COLUMN x INT", "t.csv");
        Refuses("BACKUP DATABASE", "t.csv");
        Close();
        Assert.Equal(text, File.Exists(PathOf("t.csv")) ? Read() : null);
        Write("5,e\n");
        Assert.Equal("5,e,1", Ask("SELECT * FROM t, m"));
    }

    [Theory]
    [InlineData("COMMIT")]
    [InlineData("ROLLBACK")]
    public void AnOpenTransactionsChangesHoldOffTheReading(string end)
    {
        Attach();
        var writer = Connect();
        writer.Run("START TRANSACTION; INSERT INTO t VALUES (3, 'c')");
        Write("5,e\n");
        Refuses("SELECT * FROM t", "changed");
        Mentions(Assert.Throws<HsqlException>(() => writer.Rows("SELECT * FROM t")), "changed");
        writer.Run(end);
        if (end == "COMMIT")
        {
            Refuses("SELECT * FROM t", "t.conflict-");
            Assert.Equal("1,a\n2,b\n3,c\n", Read(Assert.Single(Directory.GetFiles(Folder, "t.conflict-*"))));
            Db.Run("SET TABLE t SOURCE ON");
        }

        Assert.Equal("5,e", Ask());
    }

    [Fact]
    public void RepeatableReadNeverShowsTheEdit()
    {
        Attach();
        using (Db.BeginTransaction(IsolationLevel.RepeatableRead))
        {
            Assert.Equal("1,a; 2,b", Ask());
            Write("1,x\n2,y\n");
            Db.Fails("40001", "SELECT * FROM t");
        }

        Assert.Equal("1,x; 2,y", Ask());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnOpenReaderNeverMixesTwoVersions(bool byRename)
    {
        Attach(Lines(10_000, "old"));
        using var command = Db.Command("SELECT name FROM t");
        using var reader = command.ExecuteReader();
        Assert.True(reader.Read());
        Edit(Lines(10_000, "new"), byRename);
        Assert.Equal("new", Connect().Row("SELECT DISTINCT name FROM t"));
        var failure = Assert.Throws<HsqlException>(() =>
        {
            while (reader.Read())
            {
                Assert.Equal("old", reader.GetString(0));
            }
        });
        Mentions(failure, "Another program");
    }

    [Fact]
    public void AnOpenReaderOutlivesTheDatabasesOwnCheckpoint()
    {
        Attach(Lines(10_000, "old"));
        using var command = Db.Command("SELECT name FROM t");
        using var reader = command.ExecuteReader();
        Connect().Run("UPDATE t SET name = 'newer'; CHECKPOINT DEFRAG");
        Assert.Equal(Enumerable.Repeat("old", 10_000), reader.RemainingRows());
    }

    [Fact]
    public async Task ReadersOnManyThreadsSeeWholeVersionsInOrder()
    {
        Attach(Lines(50, "100"));
        var readers = Enumerable.Range(0, 4).Select(_ => Connect()).ToList();
        var reading = Threads.Run(readers.Count, number =>
        {
            for (var last = "100"; last != "160";)
            {
                try
                {
                    var seen = readers[number].Row("SELECT name FROM t GROUP BY name HAVING COUNT(*) = 50");
                    Assert.True(string.CompareOrdinal(seen, last) >= 0, $"{seen} came after {last}");
                    last = seen;
                }
                catch (HsqlException failure)
                {
                    Mentions(failure, "Another program has changed");
                }
            }
        });
        for (var version = 101; version <= 160; version++)
        {
            Edit(Lines(50, $"{version}"), byRename: true);
            await Task.Delay(2);
        }

        await reading.WaitAsync(TimeSpan.FromMinutes(1));
    }

    [Fact]
    public async Task WritersAndCheckpointsAreNotTakenForAnotherProgram()
    {
        Attach("");
        var writers = Enumerable.Range(0, 4).Select(_ => Connect()).ToList();
        await Threads.Run(writers.Count, number =>
        {
            for (var i = 0; i < 50; i++)
            {
                writers[number].Run($"INSERT INTO t VALUES ({(number * 50) + i}, 'x'); SELECT * FROM t");
                if (i % 5 == 0)
                {
                    writers[number].Run("CHECKPOINT");
                }
            }
        }).WaitAsync(TimeSpan.FromMinutes(1));
        Close();
        Assert.Equal(Lines(200, "x").Split('\n').Order(), Read().ReplaceLineEndings("\n").Split('\n').Order());
    }

    [Fact]
    public void TwoTablesOnOneFileAreEachOthersOtherProgram()
    {
        Attach();
        Db.Run("CREATE TEXT TABLE u (id INT, name VARCHAR); SET TABLE u SOURCE \"./t.csv\"; DELETE FROM t WHERE id = 1; CHECKPOINT");
        Assert.Equal("2,b", Ask("SELECT * FROM u"));
        Db.Run("INSERT INTO t VALUES (3, 'c'); INSERT INTO u VALUES (4, 'd')");
        Refuses("CHECKPOINT", "t.conflict-");
        Assert.Equal(["2,b\n3,c\n", "2,b\n4,d\n"], Directory.GetFiles(Folder, "t.*").Select(File.ReadAllText).Order());
    }

    [Fact]
    public void AForeignKeyLooksInTheEditedParent()
    {
        Attach();
        Db.Run("CREATE TABLE c (id INT REFERENCES t); INSERT INTO c VALUES (1)");
        Write("1,a\n3,c\n");
        Refuses("INSERT INTO c VALUES (2)", "2");
        Db.Run("INSERT INTO c VALUES (3)");
        Refuses("DELETE FROM t WHERE id = 3", "3");
        Write("3,c\n");
        Assert.Equal("3", Ask("SELECT c.id FROM c JOIN t ON c.id = t.id"));
    }

    private static string Lines(int count, string name) => string.Concat(Enumerable.Range(0, count).Select(id => $"{id},{name}\n"));

    private void CloseIf(string? shutdown)
    {
        if (shutdown is not null)
        {
            Close(shutdown);
        }
    }

    private void Edit(string text, bool byRename)
    {
        Write(text, byRename ? "next" : "t.csv");
        if (byRename)
        {
            File.Move(PathOf("next"), PathOf("t.csv"), overwrite: true);
        }
    }
}
