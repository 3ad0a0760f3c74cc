using Hsql.Ado;

namespace Hsql.Cli.Tests.Transfer;

public sealed class RefusalTests : TransferTest
{
    private const string OneRow = "CREATE TABLE t (a INT PRIMARY KEY); INSERT INTO t VALUES (1)";

    [Theory]
    [InlineData("file:b")]
    [InlineData("b.db")]
    [InlineData("b.sql")]
    [InlineData("csv:b")]
    public void ATargetIsReplacedOnlyOnRequestAndOnlyByAWholeOne(string target)
    {
        Hsql("a", OneRow);
        Copy("file:a", "csv:in");
        Copy("file:a", target);
        AssertRefused("--overwrite", () => Copy("file:a", target));
        AssertRefused("belongs to the source", () => Copy(target, target, overwrite: true));

        Write("in/T.csv", "A\n2\nx\n");
        AssertRefused("T.csv, line 3, column A", () => Copy("csv:in", target, overwrite: true));

        Write("in/T.csv", "A\n2\n");
        Copy("csv:in", target, overwrite: true);
        Copy(target, "file:c");
        Assert.Equal(["2"], Hsql("c", "SELECT * FROM t"));
    }

    [Fact]
    public void OtherFilesAndOpenDatabasesAreLeftAlone()
    {
        Hsql("a", OneRow);
        Write("app.log", "mine");
        Write("notes.db", "mine");
        AssertRefused("no part of a database", () => Copy("file:a", "file:app", overwrite: true));
        AssertRefused("not a SQLite file", () => Copy("file:a", "notes.db", overwrite: true));
        AssertRefused("belongs to the source", () => Copy("file:a", "hsqldb18:a", overwrite: true));
        AssertRefused("No table of the source matches x", () => Copy("file:a", "csv:new/folder", tables: ["x"]));
        AssertRefused("There is no", () => Copy("absent.db", "file:b"));
        Assert.Throws<HsqlException>(() => Copy("file:absent", "file:b"));
        Assert.Empty(Directory.GetFiles(Folder, "absent*"));

        using var open = new HsqlConnection($"Data Source=file:{At("busy")};shutdown=true");
        open.Open();
        Assert.Contains(
            "in use", Assert.Throws<ToolException>(() => Copy("file:a", "file:busy", overwrite: true)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ADumpThatWasCutShortIsRefused()
    {
        Hsql("a", OneRow);
        Copy("file:a", "a.sql");
        var dump = File.ReadAllText(At("a.sql"));
        Write("a.sql", dump[..dump.IndexOf("INSERT", StringComparison.Ordinal)]);
        AssertRefused("cut short", () => Copy("a.sql", "file:b"));
    }

    [Theory]
    [InlineData("postgresql://me:secret@127.0.0.1:port/db")]
    [InlineData("postgresql:Host=127.0.0.1;Passwort=secret")]
    [InlineData("Host=127.0.0.1;Password=secret")]
    [InlineData("mysql://me:secret@127.0.0.1/db")]
    public void ABadAddressIsNotRepeated(string address)
    {
        var error = Assert.Throws<ToolException>(() =>
            Cli.Transfer.Endpoint.Parse(address, new(null, null, null), isSource: true).OpenSource(new(new(), CancellationToken.None)));
        Assert.Equal(ExitCode.Usage, error.Code);
        Assert.DoesNotContain("secret", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheToolReportsOnStandardError()
    {
        Hsql("a", $"{OneRow}; CREATE TABLE u (a INT); CREATE SEQUENCE q");
        Assert.Equal(
            new(0, "", """
                hsql: T: 1 row
                hsql: Not carried: Sequence Q: SQLite has no sequences.
                hsql: Transferred 1 table with 1 row, counted in the target.

                """.ReplaceLineEndings()),
            Run("transfer", "a", "b.db", "--exclude", "u"));
    }
}
