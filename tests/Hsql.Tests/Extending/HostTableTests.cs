using System.Data;
using Hsql.Storage;
using Hsql.Tests.Support;

namespace Hsql.Tests.Extending;

public sealed class HostTableTests : HostTest
{
    private readonly List<Person> _people = [new(1, "Ann", 30, DayOfWeek.Monday, []), new(2, null, null, null, [])];

    [Fact]
    public void Properties_are_columns_and_each_query_sees_the_collection_as_it_is()
    {
        var db = Open(host => host.AddTable("people", _people));

        Assert.Equal(["1 | Ann | 30 | 1", "2 | NULL | NULL | NULL"], db.Rows("SELECT * FROM people"));
        _people.RemoveAt(0);
        Assert.Equal(["2 | NULL | NULL | NULL"], db.Rows("SELECT * FROM people"));
        _people.Clear();
        Assert.Equal("0", db.Row("SELECT COUNT(*) FROM people"));
    }

    [Fact]
    public void Columns_may_be_listed_and_plain_values_are_one_column()
    {
        var db = Open(host => host
            .AddTable("names", () => _people, columns => columns.Add("size", person => person.Name?.Length))
            .AddTable("numbers", Enumerable.Range(1, 5000))
            .AddTable("squares", () => Enumerable.Range(1, int.MaxValue - 1).Select(n => new { Root = n, Square = n * n })));

        Assert.Equal(["3", "NULL"], db.Rows("SELECT * FROM names"));
        Assert.Equal("5000 | 12502500", db.Row("SELECT COUNT(*), SUM(item) FROM numbers"));
        Assert.Equal("3", db.Row("SELECT root FROM squares WHERE square > 4 LIMIT 1"));
    }

    [Fact]
    public void Its_text_follows_the_collation_of_the_database()
    {
        List<string> words = ["B", "a"];
        var db = Open(host => host.AddTable("words", words));

        Assert.Equal(["B", "a"], db.Rows("SELECT item FROM words ORDER BY item"));
        db.Run("SET DATABASE COLLATION \"English\"");
        Assert.Equal(["a", "B"], db.Rows("SELECT item FROM words ORDER BY item"));
    }

    [Fact]
    public void A_type_without_a_usable_property_is_refused_when_it_is_added() => Assert.Contains(
        "no public property",
        Assert.Throws<ArgumentException>(() => Open(host => host.AddTable("t", new List<object>()))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("SELECT COUNT(*) FROM n JOIN h ON h.item = n.i", "50")]
    [InlineData("SELECT COUNT(*) FROM n WHERE EXISTS (SELECT 1 FROM h WHERE item = i)", "50")]
    [InlineData("SELECT SUM((SELECT COUNT(*) FROM h WHERE item < i)) FROM n", "1225")]
    [InlineData("SELECT COUNT(*) FROM n WHERE EXISTS (SELECT 1 FROM n m WHERE m.i = n.i AND m.i IN (SELECT item FROM h))", "50")]
    [InlineData("SELECT COUNT(*) FROM n WHERE EXISTS (SELECT 1 FROM n m WHERE m.i = n.i AND m.i < (SELECT MAX(item) FROM h))", "50")]
    [InlineData("SELECT COUNT(*) FROM n, LATERAL (SELECT item FROM h WHERE item <= i) x", "1275")]
    [InlineData("WITH RECURSIVE c (k) AS (VALUES (1) UNION SELECT item FROM c, h WHERE item = k + 1) SELECT COUNT(*) FROM c", "100")]
    public void A_statement_scans_once_for_all_outer_rows(string sql, string expected)
    {
        var scans = 0;
        var db = Open(host => host.AddTable("seed", Enumerable.Range(1, 50)).AddTable("h", () =>
        {
            scans++;
            return Enumerable.Range(1, 100);
        }));
        db.Run("CREATE TABLE n (i INT); INSERT INTO n SELECT item FROM seed");

        Assert.Equal([expected, expected], [db.Row(sql), db.Row(sql)]);
        Assert.Equal(2, scans);
    }

    [Theory]
    [InlineData("throw", "failed with InvalidOperationException: oops")]
    [InlineData("null", "it is null")]
    [InlineData("width", "0 column(s), and 1 were asked for")]
    [InlineData("kind", "column A needs a vector of kind Text")]
    [InlineData("room", "room for 3 value(s)")]
    [InlineData("size", "it has 2000 rows")]
    [InlineData("unset", "row 0 of column A is neither NULL nor VARCHAR")]
    public void A_faulty_source_is_named(string fault, string message)
    {
        var db = Open(host => host.AddTable("bad", new FaultySource(fault)));

        var failure = db.Fails("S1000", "SELECT a FROM bad");
        Assert.StartsWith("The source of table BAD ", failure.Message, StringComparison.Ordinal);
        Assert.Contains(message, failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void It_is_listed_and_suggested_to_those_who_may_read_it()
    {
        var admin = Open(host => host.AddTable("people", _people));
        admin.Run("CREATE USER ann PASSWORD ''");
        var ann = Connect();
        ann.Run("CONNECT USER ann PASSWORD ''");

        Assert.Empty(ann.GetSchema("Tables").Rows);
        Assert.DoesNotContain("PEOPLE", ann.Fails("S0002", "SELECT * FROM peple").Message, StringComparison.Ordinal);
        Assert.Contains("denied", ann.Fails("S1000", "SELECT * FROM people").Message, StringComparison.Ordinal);

        admin.Run("GRANT ALL ON CLASS \"people\" TO ann");
        Assert.Equal("2", ann.Row("SELECT COUNT(*) FROM people"));
        Assert.Contains("PEOPLE", ann.Fails("S0002", "SELECT * FROM peple").Message, StringComparison.Ordinal);
        Assert.Equal(["ID", "NAME", "AGE", "OFF"], ann.GetSchema("Columns").Rows.Cast<DataRow>().Select(row => (string)row["COLUMN_NAME"]));
        Assert.Equal(
            "TABLE | HOST | true",
            ann.Row("SELECT table_type, hsqldb_type, read_only FROM information_schema.system_tables WHERE table_name = 'PEOPLE'"));
    }

    [Fact]
    public void It_cannot_be_changed_dropped_or_replaced()
    {
        var db = Open(host => host.AddTable("people", _people));

        Assert.All(
            [
                "INSERT INTO people (id) VALUES (3)", "UPDATE people SET id = 1", "DELETE FROM people", "TRUNCATE TABLE people",
                "DROP TABLE people", "DROP TABLE people IF EXISTS", "ALTER TABLE people ADD COLUMN x INT", "CREATE INDEX i ON people (id)",
            ],
            sql => Assert.Contains("read-only", db.Fails("S1000", sql).Message, StringComparison.Ordinal));
        db.Fails("S0001", "CREATE TABLE people (a INT)");
    }

    [Theory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN SCRIPT")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    public void A_database_opens_whichever_tables_are_registered(string shutdown)
    {
        Open(host => host.AddTable("people", _people))
            .Run($"CREATE VIEW v AS SELECT id FROM people; CREATE TABLE t (a INT); INSERT INTO t VALUES (9); {shutdown}");

        var db = Open(host => host.AddTable("t", _people));
        Assert.Equal("9", db.Row("SELECT * FROM t"));
        Assert.Contains("PEOPLE", db.Fails("S0002", "SELECT * FROM v").Message, StringComparison.Ordinal);
        Assert.Equal(["1", "2"], Open(host => host.AddTable("people", _people)).Rows("SELECT * FROM v"));
    }

    private record Entity(int Id);

    private sealed record Person(int Id, string? Name, int? Age, DayOfWeek? Off, List<string> Tags) : Entity(Id);

    private sealed class FaultySource(string fault) : ITableSource
    {
        public IReadOnlyList<ColumnSchema> Columns { get; } = [new("A", SqlType.VarChar)];

        public IEnumerable<RowBatch> Scan(ScanRequest request)
        {
            var batch = new RowBatch(fault == "width" ? Array.Empty<SqlKind>() : [fault == "kind" ? SqlKind.Integer : SqlKind.Text]);
            batch.Reset(fault == "size" ? 2000 : 1);
            batch.Count = fault == "room" ? 3 : batch.Count;
            yield return fault == "throw" ? throw new InvalidOperationException("oops") : fault == "null" ? null! : batch;
        }
    }
}
