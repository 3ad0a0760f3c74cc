using System.IO.Compression;
using System.Text;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Legacy;

/// <summary>What Hsql does where the real engine is no guide.</summary>
public sealed class ReadingTests
{
    private const string Table = "CREATE TABLE T(ID INTEGER PRIMARY KEY)\nINSERT INTO T VALUES(1)";
    private const string Link = "<d xmlns:x='http://www.w3.org/1999/xlink'><connection-resource x:href='{0}'/></d>";

    [Fact]
    public void Log_is_read_past_a_run_of_NUL_bytes_with_a_warning()
    {
        using var files = LegacyFolder.With(
            Table, $"/*C1*/INSERT INTO T VALUES(2)\nINSERT INTO T VALUES(3{new string('\0', 100_000)}LUES(4)\nINSERT INTO T VALUES(5)\n");

        Assert.Equal(["1", "2", "5"], files.Open().Rows("SELECT * FROM T ORDER BY ID"));
        Assert.Contains(files.Warnings, warning => warning.Contains("db.log' at line 2: A run of NUL", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "1 3")]
    [InlineData("CONNECT USER SA\n", "1 2 3")]
    [InlineData("CONNECT USER SA\nSET AUTOCOMMIT FALSE\nSAVEPOINT S\nROLLBACK TO SAVEPOINT S\n", "1 2 3")]
    public void Savepoint_that_the_log_lacks_is_older_than_it_or_never_existed(string start, string expected)
    {
        using var files = LegacyFolder.With(
            Table,
            $"/*C1*/{start}SET AUTOCOMMIT FALSE\nINSERT INTO T VALUES(2)\nROLLBACK TO SAVEPOINT S\nINSERT INTO T VALUES(3)\nCOMMIT\n");

        Assert.Equal(expected.Split(' '), files.Open().Rows("SELECT * FROM T ORDER BY ID"));
    }

    [Theory]
    [InlineData("DELETE FROM T WHERE ID=1")]
    [InlineData("INSERT INTO T VALUES(2")]
    public void Last_line_that_may_have_lost_a_digit_is_ignored(string line)
    {
        using var files = LegacyFolder.With(Table, $"/*C1*/{line}");

        Assert.Equal("1", files.Open().Row("SELECT * FROM T"));
        Assert.Contains("cut short", Assert.Single(files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("latin1")]
    public void Script_opens_without_properties_in_the_encoding_that_an_editor_left(string encoding)
    {
        using var files = new LegacyFolder();
        File.WriteAllText(
            files.Database + ".script", "CREATE TABLE T(V VARCHAR)\r\nINSERT INTO T VALUES('é')", Encoding.GetEncoding(encoding));

        Assert.Equal(["\"PUBLIC\".\"T\"", "\"PUBLIC\".\"T\" | '<233>'"], files.Dump());
    }

    [Fact]
    public void Only_properties_that_change_meaning_carry_over()
    {
        using var files = LegacyFolder.With(
            "CREATE TABLE T(V VARCHAR(1))\nCREATE TEXT TABLE C(A INT,B INT)\nSET TABLE C SOURCE \"db.csv\"\nSET WRITE_DELAY 60",
            properties: "sql.enforce_strict_size=true\ntextdb.fs=|\nhsqldb.log_size=1\nhsqldb.script_format=0\n"
                + "textdb.allow_full_path=true");
        files.Write(".csv", "1|2\n");
        var db = files.Open();

        Assert.Equal("1 | 2", db.Row("SELECT * FROM C"));
        db.Fails(SqlError.ValueTooLong.SqlState, "INSERT INTO T VALUES ('ab')");
        db.Run("INSERT INTO T VALUES ('a'); SHUTDOWN");
        Assert.DoesNotMatch("delay|log_size|script_format|full_path", File.ReadAllText(files.Database + ".properties"));
    }

    [Fact]
    public void Database_without_SA_does_not_gain_one()
    {
        using var files = LegacyFolder.With("");
        files.Write(".script", "CREATE USER BOSS PASSWORD \"\"\nGRANT DBA TO BOSS\n");

        Assert.Equal(SqlError.AccessDenied, Assert.Throws<HsqlException>(() => files.Open()).Error);
        Assert.Equal("BOSS", files.Open("User ID=BOSS").Row("CALL USER()"));
    }

    [Fact]
    public void Stored_statements_reach_no_code_of_the_host()
    {
        using var files = LegacyFolder.With(
            "CALL TOUCH()\nSHUTDOWN\nCREATE TABLE T(N INT)\nALTER TABLE T ADD CHECK (N > TOUCH())\nINSERT INTO T VALUES(1)");
        var calls = 0;
        using var db = files.Source("", builder => builder.AddFunction("TOUCH", () => ++calls, isDeterministic: true)).OpenConnection();

        Assert.Equal(("1", 0, 2), (db.Row("SELECT * FROM T"), calls, files.Warnings.Count));
    }

    [Fact]
    public void Definitions_that_name_Java_code_open_and_work_once_the_host_registers_it()
    {
        using var files = LegacyFolder.With("""
            CREATE ALIAS BITS FOR "com.example.Util.bits"
            CREATE TABLE T(N INT,CHECK("com.example.Util.bits"(T.N)<3))
            CREATE TRIGGER G AFTER UPDATE ON T FOR EACH ROW QUEUE 0 CALL "com.example.Audit"
            CREATE VIEW W (B) AS SELECT BITS(N) FROM T
            INSERT INTO T VALUES(6)
            """);
        var plain = files.Open();
        Assert.Equal("6", plain.Row("SELECT * FROM T"));
        Assert.Equal("G", plain.Row("SELECT TRIGGER_NAME FROM INFORMATION_SCHEMA.SYSTEM_TRIGGERS"));
        plain.Fails(SqlError.HandlerNotRegistered.SqlState, "SELECT * FROM W");
        plain.Run("SHUTDOWN");

        using var db = files.Source("", builder => builder.AddFunction("com.example.Util.bits", (int n) => int.PopCount(n)))
            .OpenConnection();

        Assert.Equal("2", db.Row("SELECT * FROM W"));
        db.Fails(SqlError.CheckViolation.SqlState, "INSERT INTO T VALUES (7)");
    }

    [Theory]
    [InlineData("CREATE TABLE T(N INT)\nINSERT INTO T VALUES('x')", "db.script' at line 3")]
    [InlineData("CREATE TABLE T AS (SELECT 1 AS N)", "db.script' at line 2")]
    [InlineData("CREATE CACHED TABLE T(N INT)\nSET TABLE T INDEX'32 0'", "db.data', which is missing")]
    [InlineData("CREATE TABLE T(A INT,B INT)\nINSERT INTO T VALUES(1", "db.script' at line 3")]
    [InlineData("CREATE TABLE T(A INT,B INT)\nINSERT INTO T VALUES(1,2 3)", "db.script' at line 3")]
    public void Fault_names_its_place(string script, string expected)
    {
        using var files = LegacyFolder.With(script);

        Assert.Contains(expected, Assert.Throws<HsqlException>(() => files.Open()).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Unknown_time_zone_is_an_error()
    {
        using var files = LegacyFolder.With(Table);

        Assert.Contains(
            "Mars/Base", Assert.Throws<HsqlException>(() => files.Open("legacy.time_zone=Mars/Base")).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(".script")]
    [InlineData(".properties")]
    public void Naming_one_file_creates_no_database(string extension)
    {
        using var files = LegacyFolder.With(Table);
        using var db = new HsqlConnection($"Data Source=file:{files.Database}{extension}");

        Assert.EndsWith($"file:{files.Database}", Assert.Throws<HsqlException>(db.Open).Message, StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(files.Path).Length);
    }

    [Fact]
    public void Document_is_read_only_and_says_how_to_convert_it()
    {
        using var files = Document("sdbc:embedded:hsqldb", "database/script", Table);
        var db = files.Open();

        Assert.Equal("1", db.Row("SELECT * FROM T"));
        var refusal = db.Fails(SqlError.DatabaseReadOnly.SqlState, "DELETE FROM T");
        Assert.Contains("hsql transfer library.odb file:library", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sdbc:embedded:firebird", "database/firebird.fbk", "", "Firebird")]
    [InlineData("jdbc:mysql://host/db?password=secret", "database/script", Table, "outside database (jdbc:mysql).")]
    [InlineData("sdbc:embedded:hsqldb", "META-INF/manifest.xml", "<m><encryption-data/></m>", "encrypted")]
    [InlineData("sdbc:embedded:hsqldb", "database/script", "SET DATABASE UNIQUE NAME HSQLDB1", "HSQLDB 2")]
    public void Document_of_another_kind_is_named_as_such(string address, string entry, string contents, string expected)
    {
        using var files = Document(address, entry, contents);

        Assert.Contains(expected, Assert.Throws<HsqlException>(() => files.Open()).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("version=2.7.1", "HSQLDB 2.7.1")]
    [InlineData("hsqldb.cache_version=1.6.0", "SHUTDOWN SCRIPT")]
    public void Other_version_is_named_as_such(string property, string expected)
    {
        using var files = LegacyFolder.With("CREATE CACHED TABLE T(N INT)\nSET TABLE T INDEX'32 0'", properties: property);

        var refusal = Assert.Throws<HsqlException>(() => files.Open());

        Assert.Equal(SqlError.WrongFileVersion, refusal.Error);
        Assert.Contains(expected, refusal.Message, StringComparison.Ordinal);
    }

    private static LegacyFolder Document(string address, string entry, string contents)
    {
        var files = new LegacyFolder("library.odb");
        using var archive = ZipFile.Open(files.Database, ZipArchiveMode.Create);
        foreach (var (name, text) in new[] { ("content.xml", Link.Replace("{0}", address, StringComparison.Ordinal)), (entry, contents) })
        {
            using var writer = new StreamWriter(archive.CreateEntry(name).Open());
            writer.Write(text);
        }

        return files;
    }
}
