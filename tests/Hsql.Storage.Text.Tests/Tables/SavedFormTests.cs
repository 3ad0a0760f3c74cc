using System.Globalization;
using System.Text;
using CsvHelper;
using FsCheck;
using FsCheck.Fluent;
using Hsql.Tests.Support;

namespace Hsql.Storage.Text.Tests.Tables;

public sealed class SavedFormTests : TextFolder
{
    private const string Plain = "id,name\n1,Zoë\n2,\"a,\"\"b\"\"\"\n3,5 €\n";

    [Theory]
    [InlineData("utf-8", false, "\n", true)]
    [InlineData("utf-8", true, "\n", true)]
    [InlineData("utf-16", true, "\r\n", true)]
    [InlineData("utf-16BE", true, "\n", false)]
    [InlineData("windows-1252", false, "\n", true)]
    [InlineData("utf-8", false, "\r\n", true)]
    [InlineData("utf-8", false, "\r", true)]
    [InlineData("utf-8", false, "\n", false)]
    [InlineData("utf-8", false, "\n\n", true)]
    public void EachSavedFormReadsTheSameAndStaysAnOrdinaryCsv(string encodingName, bool hasMark, string gap, bool hasLastGap)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        byte[] Bytes(string text, string newLine) =>
            [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.Replace("\n", newLine, StringComparison.Ordinal))];
        File.WriteAllBytes(PathOf("t.csv"), Bytes(hasLastGap ? Plain : Plain[..^1], gap));
        Db.Run("CREATE TEXT TABLE t (id INT PRIMARY KEY, name VARCHAR(20)); SET TABLE t SOURCE \"t.csv;ignore_first=true\"");
        Assert.Equal("1,Zoë; 2,a,\"b\"; 3,5 €", Ask());

        Db.Run("INSERT INTO t VALUES (4, 'é, ü'); DELETE FROM t WHERE id = 1");
        Close();

        using var csv = new CsvParser(new StreamReader(PathOf("t.csv"), encoding), CultureInfo.InvariantCulture);
        List<string> rows = [];
        while (csv.Read())
        {
            rows.Add(string.Join('|', csv.Record!));
        }

        Assert.Equal(["id|name", "2|a,\"b\"", "3|5 €", "4|é, ü"], rows);
        var expected = Bytes("id,name\n2,\"a,\"\"b\"\"\"\n3,5 €\n4,\"é, ü\"\n", gap == "\n\n" ? "\n" : gap);
        Assert.Equal(expected, File.ReadAllBytes(PathOf("t.csv")));
        Assert.Equal(["db.properties", "db.script", "t.csv"], Directory.GetFiles(Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void AnyRowsComeBackUnderAnyOptions()
    {
        var text = Gen
            .Elements("a", " ", ",", ";", "|", "\"", "'", "\n", "\r", "\t", "\\", "é", "€", "😀", "\uFEFF", "0", ".", "~", "sep=")
            .ListOf().Resize(5).Select(parts => (object?)string.Concat(parts));
        var number = Gen.Choose(-99_999, 99_999);
        Gen<object?>[] values =
        [
            text, number.Select(n => (object?)n), text, number.Select(n => (object?)(n / 100m)), number.Select(n => (object?)(n / 7e9)),
            number.Select(n => (object?)new DateTime(2000, 1, 1).AddDays(n)), Gen.Elements<object?>(true, false), text,
        ];
        var rows = Gen.CollectToArray(values, value => Gen.Frequency((4, value), (1, Gen.Constant<object?>(null)))).ListOf().Resize(8);
        string[][] choices =
        [
            [";fs=|", @";fs=\semi", @";fs=\t", @";fs=\space", ";fs=||", @";fs=\apos", ";fs=."], [";vs=~"], [@";lvs=\u00e9"],
            [";all_quoted=true"], [";ignore_first=true"], [";encoding=UTF-8", ";encoding=UTF-16", ";encoding=UTF-16BE", ";encoding=UTF-32"],
            [";decimal_comma=true"], [";date_format=dd.MM.yyyy"], [";cache_scale=0"], [";skip=2"],
        ];
        var options = Gen.CollectToArray(choices, choice => Gen.OneOf(Gen.Constant(""), Gen.Elements(choice))).Select(string.Concat);

        Prop.ForAll(options.ToArbitrary(), rows.ToArbitrary(), (option, table) =>
        {
            const string Columns = "(a VARCHAR, b INT, c LONGVARCHAR, d DECIMAL(9,2), e DOUBLE, f DATE, g BOOLEAN, h CHAR)";
            Db.Run($"CREATE TEXT TABLE t {Columns}; CREATE MEMORY TABLE m {Columns}; SET TABLE t SOURCE \"t.csv{option}\"");
            foreach (var row in table)
            {
                Db.Run("INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row);
                Db.Run("INSERT INTO m VALUES (?, ?, ?, ?, ?, ?, ?, ?)", row);
            }

            Db.Run("UPDATE t SET a = h WHERE g; UPDATE m SET a = h WHERE g; DELETE FROM t WHERE b < 0; DELETE FROM m WHERE b < 0");
            var expected = Db.Rows("SELECT * FROM m");
            Close();
            Assert.Equal(expected, Db.Rows("SELECT * FROM t"));

            // Now only the file tells its format.
            Db.Run("SET TABLE t SOURCE ON");
            Assert.Equal(expected, Db.Rows("SELECT * FROM t"));
            Db.Run("DROP TABLE t; DROP TABLE m");
            File.Delete(PathOf("t.csv"));
        }).Check(Config.QuickThrowOnFailure.WithMaxTest(60).WithReplay(5, 7).WithQuietOnSuccess(true));
    }

    [Fact]
    public void UnchangedFieldsKeepTheirTextAndPlace()
    {
        const string Text = "Title\nid,x,y\n01,1.50,\"a\"\n\n2,2.0,\"b\"\n3,3,c\n";
        Attach(Text, ";skip=1;ignore_first=true", "id INT PRIMARY KEY, x DOUBLE, y VARCHAR");
        Db.Run("UPDATE t SET y = 'z' WHERE id = 1; UPDATE t SET id = 9 WHERE id = 2");
        Close("SHUTDOWN COMPACT");
        Assert.Matches("^Title\nid,x,y\n01,1.50,\"?z\"?\n3,3,c\n9,2.0,\"?b\"?\n$", Read());
    }

    [SkippableFact]
    public async Task Version18AndHsqlReadEachOthersFiles()
    {
        string[] declare =
        [
            "CREATE TEXT TABLE t (id INT PRIMARY KEY, n VARCHAR(20), d DATE, x DOUBLE, b BOOLEAN, ts TIMESTAMP, v VARBINARY(4), c TIME)",
            "SET TABLE t SOURCE \"t.csv;fs=|;encoding=UTF-8\"",
        ];
        const string Values = "'2020-01-02', 1.5E20, TRUE, '2020-01-02 03:04:05.25', '00ff', '10:11:12'";
        const string Describe = "SELECT data_source_defintion, field_separator, longvarchar_separator, is_ignore_first, is_desc "
            + "FROM information_schema.system_texttables ORDER BY table_name";
        var url = $"jdbc:hsqldb:file:{PathOf("old")}";
        var theirs = await Oracle.Ask(
            [
                .. declare, "CREATE TEXT TABLE u (id INT)", $"INSERT INTO t VALUES (1, 'one', {Values})",
                "INSERT INTO t (id, n) VALUES (2, 'a|\"b\"')", "INSERT INTO t (id, n) VALUES (3, '')", "INSERT INTO t (id) VALUES (4)",
                "DELETE FROM t WHERE id = 4", "UPDATE t SET n = 'uno' WHERE id = 1", Describe, "SELECT * FROM t ORDER BY id", "SHUTDOWN",
            ],
            url);
        Assert.StartsWith("    ", Read(), StringComparison.Ordinal);
        Db.Run($"{string.Join(';', declare)}; CREATE TEXT TABLE u (id INT)");
        Assert.Equal(theirs[^2], Db.Rows("SELECT * FROM t ORDER BY id"));
        Assert.Equal(theirs[^3], Db.Rows(Describe));

        Db.Run($"INSERT INTO t VALUES (5, 'x' || CHAR(10) || '\"|', {Values}); DELETE FROM t WHERE id = 2");
        var ours = Db.Rows("SELECT * FROM t ORDER BY id");
        Close();
        Assert.Equal(ours, (await Oracle.Ask(["SELECT * FROM t ORDER BY id", "SHUTDOWN"], url))[0]);
    }
}
