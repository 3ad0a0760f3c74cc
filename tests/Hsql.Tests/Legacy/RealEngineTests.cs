using System.Globalization;
using System.IO.Compression;
using Hsql.Ado;
using Hsql.Tests.Suites;
using Hsql.Tests.Support;

namespace Hsql.Tests.Legacy;

/// <summary>Hsql must find in a database's files the rows that the real HSQLDB 1.8 finds there.</summary>
public sealed class RealEngineTests(RealEngine engine) : IClassFixture<RealEngine>
{
    // It goes in the first script, since setting it on an open database can deadlock the real engine with its timer.
    private const string NoDelay = "SET WRITE_DELAY 0 MILLIS";

    private const string Keyed = "CREATE MEMORY TABLE T(ID INTEGER NOT NULL PRIMARY KEY,V VARCHAR)\nINSERT INTO T VALUES(1,'one')";

    private static readonly string[] Zones = ["UTC", "America/New_York", "Asia/Kolkata", "Pacific/Auckland", "Europe/Berlin"];

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("HSQL_LEGACY_SEEDS") ?? "6", CultureInfo.InvariantCulture))];

    [SkippableFact]
    public void Public_databases_have_the_same_rows_and_stay_unchanged()
    {
        var folders = Directory.GetDirectories(SharedFiles.Require("data/hsqldb18"));
        Assert.NotEmpty(folders);
        foreach (var folder in folders)
        {
            var document = Directory.GetFiles(folder, "*.odb").SingleOrDefault();
            using var files = LegacyFolder.CopyOf(
                folder, Path.GetFileName(document) ?? Path.GetFileNameWithoutExtension(Directory.GetFiles(folder, "*.script").Single()));
            using var unpacked = document is null ? null : Unpack(document);

            // The document's dates are midnights in the zone that its properties name.
            AssertSame(engine.Read(unpacked ?? files, document is null ? "UTC" : "America/New_York"), files.Dump());
            Assert.Empty(files.Warnings);
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Seeds))]
    public void Random_database_has_the_same_rows(int seed)
    {
        var zone = Zones[seed % Zones.Length];
        var replayable = seed % 4 != 2;
        using var written = LegacyFolder.With(NoDelay, properties: $"hsqldb.cache_file_scale={(seed / 2 % 2 == 0 ? 1 : 8)}\n");
        engine.Open(written.Database, zone);
        engine.Run($"SET SCRIPTFORMAT {(seed % 3) switch { 0 => "TEXT", 1 => "BINARY", _ => "COMPRESSED" }}");
        var history = new RandomHistory(engine, seed, replayable);
        history.CreateTables();
        history.Change(250);
        history.Checkpoint(defrag: seed % 7 == 3);
        history.Change(100);
        history.Redefine();
        history.Change(150);
        using var killed = LegacyFolder.CopyOf(written.Path);
        engine.Run(
            "ROLLBACK",
            (seed % 4) switch { 0 => "SHUTDOWN", 1 => "SHUTDOWN SCRIPT", 2 => "SHUTDOWN COMPACT", _ => "SHUTDOWN IMMEDIATELY" });
        using var closed = LegacyFolder.CopyOf(written.Path);

        Assert.InRange(history.Succeeded, 250, 500);
        AssertSame(engine.Read(replayable ? killed : closed, zone), killed.Dump(zone));
        AssertSame(engine.Read(closed, zone), closed.Dump(zone));
    }

    [SkippableTheory]
    [InlineData(
        "-- note\r\n\r\n/* note */ CREATE TABLE A(X INT); CREATE TABLE B(X INT) // note\r\ninsert into a values ( - 5 );\r\n\r\n",
        null)]
    [InlineData("CREATE TABLE A(X INT) /* never closed\nINSERT INTO A VALUES(1); INSERT INTO A VALUES(2)\nINSERT INTO A VALUES(3,4)", null)]
    [InlineData(
        "CREATE TABLE A(X INT); INSERT INTO A(X) VALUES(1); UPDATE A SET X=2\nINSERT INTO A VALUES(3)\nDELETE FROM A WHERE X=3",
        null)]
    [InlineData("CREATE CACHED TABLE \"\\u00e9\"(X VARCHAR)\nINSERT INTO \"\\u00e9\" VALUES('é\\u65e5\\u005cu0041\\n')", null)]
    [InlineData(
        "CREATE TABLE A(B BOOLEAN,V VARCHAR,D DATE,S TIMESTAMP,N DECIMAL)\n"
            + "INSERT INTO A VALUES(1,007,'2001-02-03 04:05:06','2001-02-03',1E+3)",
        null)]
    [InlineData("CREATE TABLE A(X INT NOT NULL,Y INT)\nINSERT INTO A VALUES(NULL,1)", null)]
    [InlineData("CREATE TABLE A(X INT)\nSET TABLE A READONLY TRUE\nINSERT INTO A VALUES(1)", null)]
    [InlineData(Keyed, "/*C1*/INSERT INTO T VALUES(2,'two')\nINSERT INTO T VALUES(3,'thr")]
    [InlineData(Keyed, "/*C1*/INSERT INTO T VALUES(2,'two')\nINSERT INTO T VALUES(1,'again')\nINSERT INTO T VALUES(3,'lost')\n")]
    [InlineData(
        Keyed,
        "/*C1*/SET AUTOCOMMIT FALSE\nINSERT INTO T VALUES(2,'a')\n/*C2*/DELETE FROM T WHERE ID=2\n"
            + "INSERT INTO T VALUES(2,'b')\n/*C1*/COMMIT\n")]
    [InlineData(
        Keyed,
        "/*C1*/ALTER TABLE T RENAME TO U\nINSERT INTO U VALUES(2,'a')\nCREATE TABLE T(X DATE)\nINSERT INTO T VALUES('2020-01-01')\n")]
    [InlineData(
        Keyed,
        "/*C1*/DROP TABLE T\nSET IGNORECASE TRUE\nCREATE TABLE T(V VARCHAR)\nINSERT INTO T VALUES('a')\nDELETE FROM T WHERE V='A'\n")]
    [InlineData("CREATE TABLE A(X INT,Y VARCHAR)\nINSERT INTO A VALUES(1,'a'\nINSERT INTO A VALUES(2)\nINSERT INTO A VALUES(3,'b';", null)]
    [InlineData(Keyed, "CREATE USER \"al\" PASSWORD 'p'\nGRANT SELECT ON T TO AL\nGRANT DBA TO \"Al\"\nINSERT INTO T VALUES(2,'a')\n")]
    [InlineData("CREATE TABLE A(X INT IDENTITY)\nALTER TABLE A ALTER COLUMN X RESTART WITH 2147483648", null)]
    public void Edited_files_have_the_same_rows(string script, string? log)
    {
        using var files = LegacyFolder.With(script, log);

        AssertSame(engine.Read(files), files.Dump());
    }

    [SkippableFact]
    public void Untidy_text_source_has_the_same_rows_and_keeps_them_through_the_upgrade()
    {
        using var files = LegacyFolder.With(
            "CREATE TEXT TABLE T(I INT,V VARCHAR,B BOOLEAN,D DATE)\nSET TABLE T SOURCE \"db.csv;colour=red;cache_scale=12\"");
        files.Write(".csv", "1, a\t,yes,2001-02-03 10:00:00\r\n      \r\n2,\" q \"\r\n3,  \"x\",TRUE,,extra\r\n");
        AssertSame(engine.Read(files), files.Dump());

        files.Open().Run("INSERT INTO T(I, V) VALUES (4, ' b '); UPDATE T SET B = TRUE; SHUTDOWN");

        Assert.Equal(["a | true", " q  | true", "\"x\" | true", " b  | true"], files.Open().Rows("SELECT V, B FROM T ORDER BY I"));
    }

    [SkippableFact]
    public void Log_of_a_table_without_a_key_deletes_equal_rows_one_by_one()
    {
        var rows = Enumerable.Range(0, 600).Select(i => $"INSERT INTO T VALUES({i % 200},NULL)");
        var deletions = Enumerable.Range(0, 300).Select(i => $"DELETE FROM T WHERE A={i % 150} AND B IS NULL\n");
        using var files = LegacyFolder.With(
            $"CREATE CACHED TABLE T(A INT,B INT)\n{string.Join('\n', rows)}", $"/*C1*/{string.Concat(deletions)}");

        AssertSame(engine.Read(files), files.Dump());
        Assert.Equal("0", files.Open().Row("SELECT COUNT(*) FROM INFORMATION_SCHEMA.SYSTEM_INDEXINFO WHERE TABLE_NAME = 'T'"));
    }

    [SkippableFact]
    public void Checkpoint_that_had_not_renamed_its_files_is_finished_in_memory()
    {
        using var files = Write("UTC", "CREATE CACHED TABLE T(ID INT PRIMARY KEY)", "INSERT INTO T VALUES (1)");
        File.Move(files.Database + ".script", files.Database + ".script.new");
        File.Move(files.Database + ".backup", files.Database + ".backup.new");
        files.Write(".script", "CREATE TABLE OLD(X INT)\n");
        files.Write(".log", "/*C1*/INSERT INTO T VALUES(2)\n");
        File.AppendAllText(files.Database + ".properties", "modified=no-new-files\n");

        AssertSame(engine.Read(files), files.Dump());
        Assert.Equal("1", files.Open().Row("SELECT * FROM T"));
    }

    [SkippableTheory]
    [InlineData("Pacific/Auckland", "America/Los_Angeles")]
    [InlineData("Pacific/Honolulu", "Asia/Tokyo")]
    [InlineData("Europe/Amsterdam", "UTC")]
    [InlineData("America/Sao_Paulo", "America/Sao_Paulo")]
    [InlineData("Pacific/Kiritimati", "Pacific/Kiritimati")]
    public void Date_keeps_its_day_in_any_zone(string writer, string reader)
    {
        string[] dates = ["0001-01-01", "1582-10-04", "1582-10-15", "1899-12-31", "1920-06-01", "2017-10-15", "2021-01-01", "9999-12-31"];
        using var files = Write(writer, ["CREATE CACHED TABLE T(D DATE)", .. dates.Select(date => $"INSERT INTO T VALUES ('{date}')")]);

        Assert.Equal(dates, files.Open($"legacy.time_zone={reader}").Rows("SELECT D FROM T ORDER BY D"));
    }

    [SkippableTheory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    public void Definitions_users_and_counters_are_kept(string shutdown)
    {
        using var written = LegacyFolder.With(NoDelay);
        engine.Open(written.Database);
        engine.Run(
            "SET DATABASE COLLATION \"German\"", "CREATE SEQUENCE S START WITH 10 INCREMENT BY 5",
            "CREATE CACHED TABLE T(ID INT IDENTITY, V VARCHAR, CHECK (ID < 9))", "CREATE TABLE M(ID INT IDENTITY, N INT)",
            "INSERT INTO T(V) VALUES ('z')", "INSERT INTO T(V) VALUES ('ä')", "INSERT INTO T(V) VALUES ('gone')",
            "DELETE FROM T WHERE ID = 2",
            "INSERT INTO M(N) VALUES (NEXT VALUE FOR S)", "DELETE FROM M", "CREATE ALIAS ROOT FOR \"java.lang.Math.sqrt\"",
            "CREATE VIEW W AS SELECT ROOT(ID) AS B FROM T",
            "CREATE ROLE READER", "GRANT SELECT ON T TO READER", "CREATE USER ANN PASSWORD \"secret\"", "GRANT READER TO ANN",
            "CREATE TABLE R(N INT)", "INSERT INTO R VALUES (1)", "SET TABLE R READONLY TRUE", shutdown);
        using var files = LegacyFolder.CopyOf(written.Path);
        var db = files.Open();

        Assert.Equal(["ä", "z"], db.Rows("SELECT V FROM T ORDER BY V"));
        Assert.Equal(["0.0", "1.0"], db.Rows("SELECT B FROM W ORDER BY B"));
        Assert.Equal("3", db.Row("INSERT INTO T(V) VALUES ('new') RETURNING ID"));
        Assert.Equal("1 | 15", db.Row("INSERT INTO M(N) VALUES (NEXT VALUE FOR S) RETURNING *"));
        db.Fails(SqlError.DataReadOnly.SqlState, "DELETE FROM R");
        Assert.Throws<HsqlException>(() => db.Run("CONNECT USER ANN PASSWORD \"wrong\""));
        db.Run("CONNECT USER ANN PASSWORD \"secret\"");
        Assert.Equal("3", db.Row("SELECT COUNT(*) FROM T"));
        db.Fails(SqlError.AccessDenied.SqlState, "SELECT * FROM M");
    }

    [SkippableTheory]
    [InlineData(8, 0x7FFF_0000, 0)]
    [InlineData(12, 32, 0)]
    [InlineData(8, 0, 0)]
    [InlineData(0, -1, 1)]
    public void Salvage_finds_the_rows_behind_a_broken_pointer(int field, int value, int lost)
    {
        using var files = Write(
            "UTC", ["CREATE CACHED TABLE T(ID INT PRIMARY KEY)", .. Enumerable.Range(0, 100).Select(i => $"INSERT INTO T VALUES ({i})")]);
        var root = int.Parse(File.ReadAllText(files.Database + ".script").Split("INDEX'")[1].Split(' ')[0], CultureInfo.InvariantCulture);
        var data = File.ReadAllBytes(files.Database + ".data");
        System.Buffers.Binary.BinaryPrimitives.WriteInt32BigEndian(data.AsSpan(root + field), value);
        File.WriteAllBytes(files.Database + ".data", data);
        List<string> faults = [];
        using var target = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N}");

        target.Salvage(files.Database, faults.Add);

        using var db = target.OpenConnection();
        Assert.Equal($"{100 - lost}", db.Row("SELECT COUNT(*) FROM T"));
        Assert.Contains($"db.data' at offset {root} ", faults[0], StringComparison.Ordinal);
        var failure = Record.Exception(() => files.Open());
        Assert.Contains(
            $"db.data' at offset {root}", value == 0 ? Assert.Single(files.Warnings) : failure.Message, StringComparison.Ordinal);
    }

    private static void AssertSame(List<string> expected, List<string> actual)
    {
        var (missing, extra) = (expected.Except(actual).Take(3), actual.Except(expected).Take(3));
        Assert.True(
            expected.SequenceEqual(actual),
            $"{expected.Count} lines, not {actual.Count}.\nMissing:\n{string.Join('\n', missing)}\nExtra:\n{string.Join('\n', extra)}");
    }

    private static LegacyFolder Unpack(string document)
    {
        var files = new LegacyFolder();
        using var archive = ZipFile.OpenRead(document);
        foreach (var entry in archive.Entries.Where(entry => entry.FullName.StartsWith("database/", StringComparison.Ordinal)))
        {
            entry.ExtractToFile($"{files.Database}.{entry.Name}");
        }

        return files;
    }

    private LegacyFolder Write(string zone, params IEnumerable<string> statements)
    {
        var files = new LegacyFolder();
        engine.Open(files.Database, zone);
        engine.Run(statements.Append("SHUTDOWN"));
        return files;
    }
}
