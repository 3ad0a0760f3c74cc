using System.Data;
using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

public abstract class DataTableTests(Route route) : AdoTest(route)
{
    [Theory]
    [InlineData("SELECT t.id, c.id, c.note FROM t LEFT JOIN child c ON c.parent = t.id", 4)]
    [InlineData("SELECT t.* FROM t JOIN child c ON c.parent = t.id", 2)]
    [InlineData("SELECT c.id FROM t LEFT JOIN child c ON c.parent = t.id", 4)]
    [InlineData("SELECT id FROM t UNION ALL SELECT id FROM t", 6)]
    [InlineData("SELECT note FROM child", 2)]
    [InlineData("SELECT word FROM words", 3)]
    public void Load_keeps_every_row(string sql, int expected)
    {
        Db.Execute("""
            CREATE TABLE child (id INTEGER IDENTITY, parent INT, note VARCHAR(2) NOT NULL);
            INSERT INTO child (parent, note) VALUES (1, 'far too long'), (1, 'b');
            CREATE TABLE words (word VARCHAR(5) PRIMARY KEY);
            INSERT INTO words VALUES ('a'), ('A'), ('a ')
            """);
        using var table = new DataTable();
        table.Load(Read(sql));

        Assert.Equal(expected, table.Rows.Count);
    }

    [Fact]
    public void Load_finds_a_numeric_key()
    {
        using var table = new DataTable();
        table.Load(Read("SELECT * FROM t"));
        Assert.Equal("two", table.Rows.Find(2)!["name"]);
    }

    [Fact]
    public void Adapter_writes_changes_back_with_built_commands()
    {
        using var adapter = new HsqlDataAdapter("SELECT * FROM t ORDER BY id", Db);
        using var builder = new HsqlCommandBuilder(adapter);
        using var table = new DataTable();
        adapter.Fill(table);
        table.Rows[0].Delete();
        table.Rows[2]["name"] = "three";
        table.Rows.Add(4, DBNull.Value);

        Assert.Equal(3, adapter.Update(table));
        Assert.Equal([(2, "two"), (3, "three"), (4, null)], Db.Query<(int, string?)>("SELECT * FROM t ORDER BY id"));
    }

    [Fact]
    public void Adapter_handles_text_keys_odd_names_and_times_and_notices_a_conflict()
    {
        Db.Execute("""
            CREATE TABLE "odd name" ("the key" VARCHAR(5) PRIMARY KEY, d DATE, t TIME, n INT);
            INSERT INTO "odd name" VALUES ('a', '2020-01-31', '10:11:12', 1)
            """);
        using var adapter = new HsqlDataAdapter("SELECT * FROM \"odd name\"", Db);
        using var builder = new HsqlCommandBuilder(adapter);
        using var table = new DataTable();
        adapter.Fill(table);
        table.Rows[0]["n"] = 2;
        Assert.Equal(1, adapter.Update(table));

        Db.Execute("UPDATE \"odd name\" SET n = 3");
        table.Rows[0]["n"] = 4;
        Assert.Throws<DBConcurrencyException>(() => adapter.Update(table));
    }

    [Fact]
    public void Adapter_leaves_generated_columns_to_the_database()
    {
        Db.Execute("""
            CREATE TABLE line (id INT GENERATED ALWAYS AS IDENTITY (START WITH 5), n INT, twice INT GENERATED ALWAYS AS (2 * n) NOT NULL);
            INSERT INTO line (n) VALUES (1)
            """);
        using var adapter = new HsqlDataAdapter("SELECT * FROM line", Db) { MissingSchemaAction = MissingSchemaAction.AddWithKey };
        using var builder = new HsqlCommandBuilder(adapter) { SetAllValues = true };
        using var table = new DataTable();
        adapter.Fill(table);
        Assert.Equal([true, false, true], table.Columns.Cast<DataColumn>().Select(column => column.ReadOnly));

        table.Rows[0]["n"] = 2;
        table.Rows.Add(null, 3);
        Assert.Equal(2, adapter.Update(table));
        Assert.Equal([(5, 4), (6, 6)], Db.Query<(int, int)>("SELECT id, twice FROM line ORDER BY id"));
    }

    [Fact]
    public void Getter_error_calls_a_column_without_a_label_the_value()
    {
        using var reader = Db.ExecuteReader("SELECT MAX(id) FROM t WHERE FALSE");
        Assert.True(reader.Read());
        Assert.StartsWith("The value is NULL", Assert.Throws<InvalidCastException>(() => reader.GetInt32(0)).Message);
    }

    [Fact]
    public void Every_listed_schema_collection_can_be_fetched()
    {
        Db.Execute("CREATE TABLE child (parent INT REFERENCES t (id)); CREATE VIEW v AS SELECT id FROM t; CREATE SEQUENCE s");
        Assert.All(Db.GetSchema().AsEnumerable(), row => Assert.NotEmpty(Db.GetSchema((string)row["CollectionName"]).Rows));
        Assert.Throws<ArgumentException>(() => Db.GetSchema("Nothing"));
        Assert.Throws<ArgumentException>(() => Db.GetSchema("DataTypes", ["x"]));
    }

    [Fact]
    public void Restrictions_narrow_a_collection()
    {
        Db.Execute("CREATE TABLE child (parent INT, CONSTRAINT fk FOREIGN KEY (parent) REFERENCES t (id) ON DELETE CASCADE)");

        Assert.Equal(["CHILD", "T"], Values("Tables", "TABLE_NAME", null, "PUBLIC"));
        Assert.Equal(["ID", "NAME"], Values("columns", "COLUMN_NAME", null, null, "t"));
        Assert.Equal(["ID"], Values("IndexColumns", "COLUMN_NAME", null, null, "T"));
        Assert.Equal(["CASCADE"], Values("ForeignKeys", "DELETE_RULE", null, null, null, "FK"));
        Assert.Empty(Values("Tables", "TABLE_NAME", null, null, "absent"));
        Assert.Contains("FROM", Values("ReservedWords", "ReservedWord"));
    }

    [Fact]
    public void Restriction_prefers_the_name_as_written_and_is_never_read_as_sql()
    {
        Db.Execute("CREATE TABLE \"t\" (other INT)");

        Assert.Equal(["OTHER"], Values("Columns", "COLUMN_NAME", null, null, "t"));
        Assert.Equal(["ID", "NAME"], Values("Columns", "COLUMN_NAME", null, null, "T"));
        Assert.Empty(Values("Tables", "TABLE_NAME", null, null, "' OR ''='"));
    }

    [Fact]
    public void Collections_see_the_open_transaction_and_ignore_maxrows()
    {
        Db.Execute("SET MAXROWS 1");
        using (var transaction = Db.BeginTransaction())
        {
            Db.Execute("CREATE VIEW v AS SELECT name, id FROM t; CREATE SEQUENCE s", transaction: transaction);

            Assert.Equal(["BASE TABLE", "VIEW"], Values("Tables", "TABLE_TYPE"));
            Assert.Equal(["NAME", "ID"], Values("Columns", "COLUMN_NAME", null, null, "v"));
            Assert.Equal(["V"], Values("Views", "TABLE_NAME"));
            Assert.Equal(["S"], Values("Sequences", "SEQUENCE_NAME", null, "public"));
        }

        Assert.Empty(Values("Views", "TABLE_NAME"));
        Assert.Single(Db.Query<string>("SELECT table_name FROM information_schema.tables"));
    }

    [Fact]
    public void Every_listed_data_type_can_be_declared() => Assert.All(Values("DataTypes", "TypeName"), type =>
    {
        using var reader = Read($"DROP TABLE t; CREATE TABLE t (x {type}); SELECT x FROM t");
        Assert.Equal(type, reader.GetDataTypeName(0));
    });

    private string[] Values(string collection, string column, params string?[] restrictions) =>
        [.. Db.GetSchema(collection, restrictions).AsEnumerable().Select(row => (string)row[column])];

    public sealed class InProcess() : DataTableTests(Route.InProcess);

    public sealed class OverSocket() : DataTableTests(Route.Socket);
}
