using System.Diagnostics;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Storage.Text.Tests.Tables;

public sealed class RefusedSourceTests : TextFolder
{
    [Theory]
    [InlineData("x7,a", "ID", "'x7'")]
    [InlineData("99999999999,a", "ID", "99999999999")]
    [InlineData("7,", "NAME", "NULL")]
    [InlineData("-7,a", "ID", "-7")]
    [InlineData("7,too long", "NAME", "too long")]
    [InlineData("55,a", "ID", "55")]
    [InlineData("7,a,extra", "3", "extra")]
    [InlineData("7,\"open\n8,b", "NAME", "quote")]
    public void ABadRowIsNamedAndChangesNothing(string row, string column, string value)
    {
        Db.Run("SET PROPERTY \"sql.enforce_strict_size\" TRUE");
        Attach(columns: "id INT PRIMARY KEY CHECK (id > 0), name VARCHAR(5) NOT NULL");
        var text = $"55,\"a\nb\"\n\n{row}\n";
        Write(text, "bad.csv");
        Refuses("SET TABLE t SOURCE \"bad.csv\"", "bad.csv", "line 4", column, value);
        Db.Run("INSERT INTO t VALUES (3, 'c')");
        Close();
        Assert.Equal((text, "1,a\n2,b\n3,c\n"), (Read("bad.csv"), Read()));
    }

    [Theory]
    [InlineData(";encoding=windows-1252", "Ж", "U+0416")]
    [InlineData(";encoding=ASCII", "é", "U+00E9")]
    [InlineData(";quoted=false", "a,b", "separator")]
    [InlineData(";quoted=false", "a\nb", "line break")]
    public void AValueThatTheFileCannotHoldFailsItsStatement(string options, string value, string reason)
    {
        Attach(options: options);
        Refuses($"INSERT INTO t VALUES (3, 'c'), (4, '{value}')", "t.csv", "NAME", reason);
        Refuses($"UPDATE t SET name = CASE id WHEN 2 THEN '{value}' ELSE 'z' END", "t.csv", "NAME", reason);
        Refuses($"ALTER TABLE t ADD COLUMN x VARCHAR DEFAULT '{value}'", "t.csv", reason);
        Close();
        Assert.Equal(("1,a; 2,b", "1,a\n2,b\n"), (Ask(), Read()));
    }

    [Theory]
    [InlineData("../out.csv", "outside")]
    [InlineData("sub/../../out.csv", "outside")]
    [InlineData("../db-other/t.csv", "outside")]
    [InlineData("db.script", "own files")]
    [InlineData("db.data", "own files")]
    [InlineData("./db.log", "own files")]
    [InlineData("db.text-next.new", "own files")]
    [InlineData("sub", "not an ordinary file")]
    [InlineData("t.csv/x.csv", "t.csv")]
    [InlineData(";fs=|", "not the name")]
    [InlineData("t.csv;qouted=true", "quoted")]
    public void ASourceThatIsNoFileOfItsOwnIsRefused(string source, string reason)
    {
        Attach();
        Directory.CreateDirectory(PathOf("sub"));
        Refuses($"SET TABLE t SOURCE \"{source}\"", reason);
        Assert.Equal("1,a; 2,b", Ask());
    }

    [SkippableFact]
    public void APipeIsRefusedWithoutWaitingForIt()
    {
        Skip.If(OperatingSystem.IsWindows(), "Pipes are not in folders there.");
        Attach();
        using var mkfifo = Process.Start("mkfifo", [PathOf("pipe")]);
        mkfifo.WaitForExit();
        Refuses("SET TABLE t SOURCE \"pipe\"", "not an ordinary file");
    }

    [SkippableFact]
    public void LinksAreFollowedOnlyWithinTheFolder()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege there.");
        Attach();
        File.CreateSymbolicLink(PathOf("out.csv"), "../out.csv");
        File.CreateSymbolicLink(PathOf("own.csv"), "db.script");
        File.CreateSymbolicLink(PathOf("in.csv"), "t.csv");
        Directory.CreateSymbolicLink(PathOf("up"), "..");
        Refuses("SET TABLE t SOURCE \"out.csv\"", "outside");
        Refuses("SET TABLE t SOURCE \"up/out.csv\"", "outside");
        Refuses("SET TABLE t SOURCE \"own.csv\"", "own files");
        Db.Run("SET TABLE t SOURCE \"in.csv\"; DELETE FROM t WHERE id = 1; CHECKPOINT");
        Assert.Equal(("2,b\n", "t.csv"), (Read(), new FileInfo(PathOf("in.csv")).LinkTarget));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALinkThatComesLaterLeadsNothingOutside(bool hasCommits)
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege there.");
        Db.Run("CREATE TEXT TABLE t (id INT); SET TABLE t SOURCE \"sub/t.csv\"; INSERT INTO t VALUES (1); CHECKPOINT");
        Db.Run($"INSERT INTO t SELECT 2 FROM t WHERE {hasCommits}");
        Directory.Move(PathOf("sub"), PathOf("kept"));
        Directory.CreateSymbolicLink(PathOf("sub"), Directory.CreateDirectory(PathOf("../out")).FullName);
        Write("777\n", "../out/t.csv");
        Refuses("SELECT * FROM t", "outside");
        Close("SHUTDOWN IMMEDIATELY");
        Db.Run("CREATE TABLE m (id INT)");
        Refuses("SELECT * FROM t", "outside");
        Assert.Equal(["777\n"], Directory.GetFiles(PathOf("../out")).Select(File.ReadAllText));

        Close("SHUTDOWN IMMEDIATELY");
        Directory.Delete(PathOf("sub"));
        Directory.Move(PathOf("kept"), PathOf("sub"));
        Assert.Equal(hasCommits ? "1; 2" : "1", Ask());
    }

    [SkippableFact]
    public void ALinkUnderTheNameOfAWorkFileIsNotWrittenThrough()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need a privilege there.");
        Attach();
        Write("mine", "../out.txt");
        File.CreateSymbolicLink(PathOf("db.text-next.new"), "../out.txt");
        Db.Run("DELETE FROM t WHERE id = 1; CHECKPOINT");
        Assert.Equal(("mine", "2,b\n"), (Read("../out.txt"), Read()));
    }

    [Theory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN SCRIPT")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    public void OnlyTheConnectionThatOpensTheDatabaseAllowsFullPaths(string shutdown)
    {
        var set = $"SET TABLE t SOURCE \"{PathOf("../out.csv")}\"";
        Write("1\n", "../out.csv");
        Db.Run("CREATE TEXT TABLE t (id INT)");
        Assert.Throws<HsqlException>(() => Db.Run("SET PROPERTY \"textdb.allow_full_path\" TRUE"));
        Refuses(set, "outside");
        Reopen("textdb.allow_full_path=true");
        Db.Run($"{set}; INSERT INTO t VALUES (2); CHECKPOINT");
        Close(shutdown);

        File.AppendAllText(PathOf("db.properties"), "textdb.allow_full_path=true\n");
        Refuses("SELECT * FROM t", "outside");
        Db.Run("CREATE TABLE m (id INT); CHECKPOINT");
        Reopen("textdb.allow_full_path=true");
        Assert.Equal(("1; 2", "1\n2\n"), (Ask(), Read("../out.csv")));
    }
}
