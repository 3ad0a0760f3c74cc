using System.Data;
using System.Numerics;
using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

public abstract class ReaderTests(Route route) : AdoTest(route)
{
    public static TheoryData<string, object> RoundTrips => new()
    {
        { "BOOLEAN", true },
        { "TINYINT", sbyte.MinValue },
        { "SMALLINT", short.MaxValue },
        { "BIGINT", long.MinValue },
        { "DECIMAL", decimal.MaxValue },
        { "DOUBLE", 0.1 },
        { "VARCHAR", "it's \U0001F600" },
        { "VARBINARY", new byte[] { 0, 255 } },
        { "DATE", new DateTime(2020, 2, 29) },
        { "TIME", new TimeSpan(13, 14, 15) },
        { "TIMESTAMP", DateTime.MaxValue },
        { "TIMESTAMP WITH TIME ZONE", new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.FromMinutes(-330)) },
        { "INTERVAL DAY TO SECOND", TimeSpan.FromTicks(-123456789012345) },
        { "UUID", new Guid("00112233-4455-6677-8899-aabbccddeeff") },
    };

    [Theory]
    [MemberData(nameof(RoundTrips))]
    public void Value_round_trips(string type, object value)
    {
        using var command = Command($"CREATE TABLE v (x {type}); INSERT INTO v VALUES (@x); SELECT x FROM v WHERE x = @x");
        command.Parameters.AddWithValue("x", value);
        using var reader = command.ExecuteReader();

        Assert.True(reader.Read());
        Assert.Equal((type, value.GetType()), (reader.GetDataTypeName(0), reader.GetFieldType(0)));
        Assert.Equal(value, reader.GetValue(0));
    }

    [Fact]
    public void Getter_works_whenever_the_value_fits()
    {
        using var reader = Read("SELECT 300, 1234567890123456789012345678901234567890, name FROM t WHERE id = 3");
        reader.Read();

        Assert.Equal((300L, 300m, 300.0, "300"), (reader.GetInt64(0), reader.GetDecimal(0), reader.GetDouble(0), reader.GetString(0)));
        Assert.Equal(reader.GetString(1), reader.GetFieldValue<BigInteger>(1).ToString(null, null));
        Assert.Throws<InvalidCastException>(() => reader.GetByte(0));
        Assert.Throws<InvalidCastException>(() => reader.GetGuid(0));
        Assert.Throws<InvalidCastException>(() => reader.GetDecimal(1));
        Assert.Throws<InvalidCastException>(() => reader.GetString(2));
        Assert.Throws<InvalidCastException>(() => reader.GetInt32(2));
        Assert.Null(reader.GetFieldValue<int?>(2));
        Assert.Equal(DBNull.Value, reader[2]);
    }

    [Fact]
    public void Long_values_are_read_in_pieces()
    {
        using var reader = Read("SELECT CAST('0102030405' AS VARBINARY), 'hello'");
        reader.Read();
        var (bytes, chars) = (new byte[4], new char[3]);

        Assert.Equal(5, reader.GetBytes(0, 0, null, 0, 0));
        Assert.Equal(2, reader.GetBytes(0, 3, bytes, 1, 3));
        Assert.Equal(0, reader.GetBytes(0, long.MaxValue, bytes, 0, 4));
        Assert.Equal([0, 4, 5, 0], bytes);
        Assert.Equal(3, reader.GetChars(1, 1, chars, 0, 3));
        Assert.Equal("ell", new string(chars));
        Assert.Equal((5, false), (reader.GetStream(0).Length, reader.GetStream(0).CanWrite));
        Assert.Equal("hello", reader.GetTextReader(1).ReadToEnd());
    }

    [Fact]
    public void Ordinal_prefers_the_exact_name_and_otherwise_ignores_case()
    {
        using var reader = Read("SELECT id, name, name AS \"name\" FROM t");
        Assert.Equal((0, 1, 2), (reader.GetOrdinal("Id"), reader.GetOrdinal("Name"), reader.GetOrdinal("name")));
        Assert.Throws<IndexOutOfRangeException>(() => reader.GetOrdinal("absent"));
    }

    [Fact]
    public void Values_exist_only_on_a_row()
    {
        using var reader = Read("SELECT id FROM t WHERE id = 1");
        Assert.Throws<InvalidOperationException>(() => reader.GetInt32(0));
        Assert.True(reader.Read());
        Assert.Throws<IndexOutOfRangeException>(() => reader.GetInt32(1));
        Assert.False(reader.Read() || reader.Read());
        Assert.Throws<InvalidOperationException>(() => reader.GetInt32(0));
        reader.Close();
        Assert.Throws<InvalidOperationException>(() => reader.Read());
    }

    [Fact]
    public async Task Results_follow_one_another_and_unread_statements_run_at_close()
    {
        var reader = Read("SELECT id FROM t; DELETE FROM t WHERE id = 1; SELECT id, name FROM t WHERE id = 1; SELECT 1; DELETE FROM t");
        Assert.Equal((true, 1, -1), (reader.HasRows, reader.FieldCount, reader.RecordsAffected));
        Assert.True(await reader.NextResultAsync());
        Assert.Equal((false, 2, 1), (reader.HasRows, reader.FieldCount, reader.RecordsAffected));
        await reader.DisposeAsync();

        Assert.Equal(3, reader.RecordsAffected);
        Assert.Empty(Ids());
    }

    [Fact]
    public void Open_readers_keep_their_snapshots_through_writes()
    {
        CreateNumbers(3000);
        using var first = Read("SELECT n FROM numbers");
        Db.Execute("DELETE FROM numbers WHERE n >= 2000");
        using var second = Read("SELECT n FROM numbers");
        var count = 0;
        while (first.Read())
        {
            Db.Execute("INSERT INTO numbers VALUES (@n)", new { n = first.GetInt32(0) + 10_000 });
            count++;
        }

        Assert.Equal((3000, 2000), (count, second.Cast<IDataRecord>().Count()));
    }

    [Fact]
    public void Readers_close_with_their_connection()
    {
        using var first = Read("SELECT id FROM t; DELETE FROM t WHERE id = 1", CommandBehavior.CloseConnection);
        using var second = Read("SELECT id FROM t");
        Db.Close();

        Assert.True(first.IsClosed && second.IsClosed);
        Db.Open();
        Assert.Equal([2, 3], Ids());
    }

    [Fact]
    public void Behaviors_limit_rows_and_results_and_close_the_connection()
    {
        const CommandBehavior Behavior = CommandBehavior.SingleRow | CommandBehavior.SingleResult | CommandBehavior.CloseConnection;
        using (var reader = Read("SELECT id FROM t; SELECT 1; DELETE FROM t", Behavior))
        {
            Assert.Equal((true, false, false, 3), (reader.Read(), reader.Read(), reader.NextResult(), reader.RecordsAffected));
        }

        Assert.Equal(ConnectionState.Closed, Db.State);
    }

    [Fact]
    public void Schema_only_runs_nothing()
    {
        using (var reader = Read("DELETE FROM t; SELECT name FROM t WHERE id = @id; DROP TABLE t", CommandBehavior.SchemaOnly))
        {
            Assert.Equal(("NAME", false), (reader.GetName(0), reader.Read()));
        }

        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Column_schema_names_the_origin()
    {
        using var reader = Read("SELECT id AS k, name, id + 1 FROM t");
        var columns = reader.GetColumnSchema();

        Assert.True(columns[0] is { ColumnName: "K", BaseTableName: "T", BaseColumnName: "ID", IsKey: true, AllowDBNull: false });
        Assert.True(columns[1] is { ColumnSize: 10, DataTypeName: "VARCHAR", IsKey: false, AllowDBNull: true });
        Assert.True(columns[2] is { IsExpression: true, BaseTableName: null });
    }

    [Theory]
    [InlineData("TIMESTAMP", "2020-01-02 03:04:05.123456789")]
    [InlineData("TIMESTAMP", "0001-01-01 00:00:00.000000001")]
    [InlineData("DECIMAL", "-123456789012345678901234567890123456789012.34500")]
    [InlineData("VARCHAR", "nul \0 in it")]
    public void Value_that_no_type_of_dotnet_holds_passes_exactly(string type, string text)
    {
        using var command = Command($"SELECT CAST(@text AS {type})");
        command.Parameters.AddWithValue("text", text);
        using var reader = command.ExecuteReader();
        reader.Read();
        using var back = Command("SELECT @value");
        back.Parameters.Add(new HsqlParameter<SqlValue> { ParameterName = "value", TypedValue = reader.GetFieldValue<SqlValue>(0) });
        using var again = back.ExecuteReader();
        again.Read();

        Assert.Equal(text, again.GetString(0));
    }

    public sealed class InProcess() : ReaderTests(Route.InProcess);

    public sealed class OverSocket() : ReaderTests(Route.Socket);
}
