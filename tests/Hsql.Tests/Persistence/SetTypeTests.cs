using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Persistence;

/// <summary>ALTER TABLE SET TYPE on ITEM, which has a parent, a child, and one of everything that can belong to a table.</summary>
public sealed class SetTypeTests : IDisposable
{
    private static readonly string[] Stores = ["MEMORY", "CACHED", "TEXT"];
    private static readonly string[] Items = ["10 | ink | 1 | 2.50 | NULL", "15 | pen | 2 | 1 | 10"];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-");
    private readonly List<string> _fired = [];
    private readonly HsqlDataSource _source;

    public SetTypeTests()
    {
        var builder = new HsqlDataSourceBuilder($"Data Source=file:{PathOf("db")};hsqldb.write_delay_millis=1000");
        builder.Composition.AddTrigger("note", e => _fired.Add(e.NewRow!.Get<string>("name")));
        _source = builder.Build();
    }

    public static IEnumerable<object[]> Directions =>
        from start in Stores from end in Stores where start != end select new object[] { start, end };

    public void Dispose()
    {
        _source.Dispose();
        _folder.Delete(recursive: true);
    }

    [Theory]
    [MemberData(nameof(Directions))]
    public void Move_keeps_all_that_belongs_to_the_table(string start, string end)
    {
        using var db = Create(start);

        db.Run($"ALTER TABLE item SET TYPE {end}");

        CheckWhole(db, end);
    }

    [Theory]
    [MemberData(nameof(Directions))]
    public void Rollback_takes_the_move_back(string start, string end)
    {
        using var db = Create(start);
        db.Run($"START TRANSACTION; UPDATE item SET price = 9; ALTER TABLE item SET TYPE {end}; DELETE FROM item WHERE id = 15");
        Assert.Equal(["10 | ink | 1 | 9 | NULL"], db.Rows("SELECT * FROM item"));

        db.Run("ROLLBACK; CHECKPOINT");

        Assert.Equal(start == "TEXT", File.Exists(PathOf("item.csv")));
        CheckWhole(db, start);
    }

    [Theory]
    [MemberData(nameof(Directions))]
    public void Open_reader_and_old_snapshot_go_on_in_the_old_store(string start, string end)
    {
        using var db = Create(start);
        db.Run("INSERT INTO item (id, name) WITH RECURSIVE n (i) AS (VALUES (100) UNION ALL SELECT i + 1 FROM n WHERE i < 2599)"
            + " SELECT i, 'n' || i FROM n");
        using var reading = _source.OpenConnection();
        using var old = _source.OpenConnection();
        using var reader = reading.Command("SELECT id FROM item").ExecuteReader();
        using var snapshot = old.BeginTransaction(System.Data.IsolationLevel.RepeatableRead);
        Assert.True(reader.Read());
        Assert.Equal("2502", old.Row("SELECT COUNT(name) FROM item"));

        db.Run($"ALTER TABLE item SET TYPE {end}; DELETE FROM item WHERE id >= 100; CHECKPOINT");

        Assert.Equal(2_501, reader.RemainingRows().Count);
        Assert.Equal("2502", old.Row("SELECT COUNT(name) FROM item"));
        Assert.Equal(Items, db.Rows("SELECT * FROM item ORDER BY id"));
    }

    [Theory]
    [MemberData(nameof(Directions))]
    public async Task Move_waits_for_a_writer_and_takes_its_rows_along(string start, string end)
    {
        using var db = Create(start);
        using var writer = _source.OpenConnection();
        writer.Run("START TRANSACTION; UPDATE item SET price = 7 WHERE id = 10");

        var moving = db.Blocked($"ALTER TABLE item SET TYPE {end}");
        writer.Run("COMMIT");
        await moving;

        Assert.Equal("7", db.Row("SELECT price FROM item WHERE id = 10"));
    }

    [Theory]
    [MemberData(nameof(Directions))]
    public void Move_outlasts_a_crash_and_each_script_format(string start, string end)
    {
        Create(start).Dispose();
        string[] endings =
        [
            "SHUTDOWN IMMEDIATELY", "CHECKPOINT; SHUTDOWN IMMEDIATELY", "SET SCRIPTFORMAT TEXT; SHUTDOWN", "SHUTDOWN IMMEDIATELY",
            "SET SCRIPTFORMAT COMPRESSED; SHUTDOWN COMPACT", "SHUTDOWN SCRIPT", "SET SCRIPTFORMAT BINARY; SHUTDOWN",
        ];
        foreach (var ending in endings)
        {
            using (var db = _source.OpenConnection())
            {
                db.Run($"ALTER TABLE item SET TYPE {start}; UPDATE item SET price = price + 1");
                db.Run($"ALTER TABLE item SET TYPE {end}; UPDATE item SET price = price - 1; {ending}");
            }

            using var reopened = _source.OpenConnection();
            Assert.Equal(Items, reopened.Rows("SELECT * FROM item ORDER BY id"));
            Assert.Equal(end, StoreOf(reopened));
        }

        using var last = _source.OpenConnection();
        CheckWhole(last, end);
    }

    [Theory]
    [MemberData(nameof(Directions))]
    public void Crash_forgets_a_move_that_did_not_commit(string start, string end)
    {
        using (var db = Create(start))
        using (var other = _source.OpenConnection())
        {
            db.Run($"START TRANSACTION; ALTER TABLE item SET TYPE {end}; UPDATE item SET price = 9");
            other.Run("CHECKPOINT; SHUTDOWN IMMEDIATELY");
        }

        using var reopened = _source.OpenConnection();
        CheckWhole(reopened, start);
    }

    [Fact]
    public void Move_to_text_writes_the_named_file_and_moving_on_leaves_it()
    {
        using var db = Create("CACHED");

        db.Run("ALTER TABLE item SET TYPE TEXT SOURCE 'out.csv;fs=|'; UPDATE item SET price = 3 WHERE id = 15");
        db.Run("ALTER TABLE item SET TYPE MEMORY; UPDATE item SET price = 4; CHECKPOINT");

        Assert.Equal(["10|ink|1|2.50|", "15|pen|2|3|10"], File.ReadAllLines(PathOf("out.csv")));
    }

    [Fact]
    public void Move_to_text_overwrites_no_file()
    {
        using var db = Create("MEMORY");
        File.WriteAllText(PathOf("item.csv"), "mine");

        var failure = db.Fails("S1000", "ALTER TABLE item SET TYPE TEXT SOURCE 'item.csv'");
        Assert.Contains("already exists", failure.Message, StringComparison.Ordinal);
        db.Run("ALTER TABLE item SET TYPE TEXT; CHECKPOINT");

        Assert.Equal("mine", File.ReadAllText(PathOf("item.csv")));
        Assert.Equal(2, File.ReadAllLines(PathOf("item_2.csv")).Length);
    }

    [Fact]
    public void Move_to_the_same_store_changes_nothing()
    {
        using var db = Create("TEXT");

        db.Run("ALTER TABLE item SET TYPE TEXT; CHECKPOINT");

        Assert.Equal([PathOf("item.csv")], Directory.GetFiles(_folder.FullName, "*.csv"));
        CheckWhole(db, "TEXT");
    }

    [Fact]
    public void Value_that_the_new_store_refuses_leaves_the_table_where_it_was()
    {
        using var db = Create("MEMORY");
        db.Run("UPDATE item SET name = '語' WHERE id = 15");

        var failure = Assert.Throws<HsqlException>(() => db.Run("ALTER TABLE item SET TYPE TEXT SOURCE 'a.csv;encoding=us-ascii'"));

        Assert.Contains("NAME", failure.Message, StringComparison.Ordinal);
        db.Run("UPDATE item SET name = 'pen' WHERE id = 15");
        CheckWhole(db, "MEMORY");
    }

    [Fact]
    public void Read_only_table_moves_and_stays_read_only()
    {
        using var db = Create("MEMORY");

        db.Run("SET TABLE item READONLY TRUE; ALTER TABLE item SET TYPE CACHED");

        Assert.Equal(Items, db.Rows("SELECT * FROM item ORDER BY id"));
        db.Fails("S1000", "DELETE FROM item");
    }

    [Fact]
    public void Text_table_that_is_disconnected_from_its_rows_does_not_move()
    {
        using var db = Create("TEXT");
        db.Run("SET TABLE item SOURCE OFF");

        Assert.Contains("SOURCE ON", db.Fails("S1000", "ALTER TABLE item SET TYPE MEMORY").Message, StringComparison.Ordinal);

        db.Run("SET TABLE item SOURCE ON");
        CheckWhole(db, "TEXT");
    }

    [Theory]
    [InlineData("ALTER TABLE item SET TYPE CASHED", "37000", "CACHED")]
    [InlineData("ALTER TABLE item SET TYPE CACHED SOURCE 'a.csv'", "IM001", "has no SOURCE")]
    [InlineData("ALTER TABLE item SET TYPE MEMORY SOURCE 'a.csv'", "IM001", "already a MEMORY table")]
    [InlineData("ALTER TABLE item SET TYPE TEXT SOURCE '../a.csv'", "S1000", "a.csv")]
    [InlineData("ALTER TABLE cheap SET TYPE CACHED", "S0002", "CHEAP")]
    [InlineData("ALTER TABLE nothing SET TYPE CACHED", "S0002", "NOTHING")]
    [InlineData("CREATE TEMP TABLE scratch (a INT); ALTER TABLE scratch SET TYPE CACHED", "IM001", "temporary")]
    [InlineData("CREATE CACHED TABLE c (a INT) SOURCE 'a.csv'", "IM001", "TEXT")]
    public void Mistake_is_named_and_changes_nothing(string sql, string sqlState, string words)
    {
        using var db = Create("MEMORY");

        var failure = Assert.Throws<HsqlException>(() => db.Run(sql));

        Assert.Contains(words, failure.Message, StringComparison.Ordinal);
        Assert.Equal(sqlState, failure.SqlState);
        Assert.Empty(db.Rows("SELECT * FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE TABLE_NAME = 'C'"));
        CheckWhole(db, "MEMORY");
    }

    [Fact]
    public void Owner_moves_a_table_but_only_a_dba_to_a_file()
    {
        using var db = Create("MEMORY");
        db.Run("CREATE USER ann PASSWORD 'x'; GRANT clerk TO ann; ALTER TABLE item SET TYPE TEXT");
        db.Run("CREATE SCHEMA own AUTHORIZATION ann; CONNECT USER ann PASSWORD 'x'; CREATE TABLE own.t (a INT)");

        db.Run("ALTER TABLE own.t SET TYPE CACHED");

        Assert.Equal(SqlError.AccessDenied, db.Fails("S1000", "ALTER TABLE own.t SET TYPE TEXT").Error);
        Assert.Equal(SqlError.AccessDenied, db.Fails("S1000", "ALTER TABLE public.item SET TYPE CACHED").Error);
        Assert.Equal(Items, db.Rows("SELECT * FROM public.item ORDER BY id"));
    }

    private static string StoreOf(HsqlConnection db) =>
        db.Row("SELECT HSQLDB_TYPE FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE TABLE_NAME = 'ITEM'");

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private HsqlConnection Create(string store)
    {
        var db = _source.OpenConnection();
        db.Run($"""
            CREATE TABLE maker (id INT PRIMARY KEY);
            CREATE {store} TABLE item (
              id INT GENERATED BY DEFAULT AS IDENTITY (START WITH 10, INCREMENT BY 5) PRIMARY KEY,
              name VARCHAR NOT NULL UNIQUE,
              maker INT REFERENCES maker,
              price DECIMAL(6,2) DEFAULT 1 CHECK (price > 0),
              part_of INT REFERENCES item){(store == "TEXT" ? " SOURCE 'item.csv'" : "")};
            CREATE CACHED TABLE sale (item INT REFERENCES item ON DELETE CASCADE);
            CREATE INDEX by_price ON item (price);
            CREATE VIEW cheap AS SELECT name FROM item WHERE price < 2;
            CREATE ROLE clerk;
            GRANT SELECT ON item TO clerk;
            INSERT INTO maker VALUES (1), (2);
            INSERT INTO item (name, maker, price, part_of) VALUES ('ink', 1, 2.50, NULL), ('pen', 2, 1, 10), ('gone', 1, 1, NULL);
            DELETE FROM item WHERE id = 20;
            INSERT INTO sale VALUES (15);
            CREATE TRIGGER noted AFTER INSERT ON item FOR EACH ROW QUEUE 0 CALL "note";
            """);
        return db;
    }

    private void CheckWhole(HsqlConnection db, string store)
    {
        Assert.Equal(store, StoreOf(db));
        Assert.Equal(Items, db.Rows("SELECT * FROM item ORDER BY id"));
        Assert.Equal("pen", db.Row("SELECT * FROM cheap"));
        var plan = string.Concat(db.Rows("EXPLAIN PLAN FOR SELECT name FROM item WHERE price = 2.50"));
        Assert.Contains("BY_PRICE", plan, StringComparison.Ordinal);
        Assert.Equal("ink", db.Row("SELECT name FROM item WHERE price = 2.50"));

        Assert.Equal("25 | 1", db.Row("INSERT INTO item (name) VALUES ('new') RETURNING id, price"));
        Assert.Equal(["new"], _fired);
        string[] invalid =
        [
            "10, 'a', 1, 1, NULL", "1, 'ink', 1, 1, NULL", "1, NULL, 1, 1, NULL",
            "1, 'a', 3, 1, NULL", "1, 'a', 1, 0, NULL", "1, 'a', 1, 1, 2",
        ];
        foreach (var row in invalid)
        {
            db.Fails("23000", $"INSERT INTO item VALUES ({row})");
        }

        db.Fails("23000", "DELETE FROM maker WHERE id = 2");
        db.Fails("23000", "DELETE FROM item WHERE id = 10");
        db.Fails("23000", "INSERT INTO sale VALUES (20)");
        db.Run("DELETE FROM item WHERE id = 15");
        Assert.Empty(db.Rows("SELECT * FROM sale"));

        Assert.Matches("GRANT SELECT ON .*ITEM.* TO .?CLERK", string.Join('\n', db.Rows("SCRIPT")));
    }
}
