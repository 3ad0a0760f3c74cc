using System.Data;
using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

public abstract class CommandTests(Route route) : AdoTest(route)
{
    [Theory]
    [InlineData("INSERT INTO t VALUES (4, 'x'); SELECT * FROM t; UPDATE t SET name = 'y'", 5)]
    [InlineData("DELETE FROM t WHERE id = 9", 0)]
    [InlineData("CREATE TABLE u (a INT); SELECT * FROM u", -1)]
    [InlineData("-- nothing", -1)]
    public void Rows_changed_add_up(string sql, int expected) => Assert.Equal(expected, Command(sql).ExecuteNonQuery());

    [Fact]
    public void Scalar_is_the_first_value_and_the_rest_still_runs()
    {
        using var command = Command("DELETE FROM t WHERE id = 3; SELECT name FROM t ORDER BY id; DELETE FROM t WHERE id = 1");
        Assert.Equal("one", command.ExecuteScalar());
        Assert.Equal([2], Ids());
        Assert.Null(Command("SELECT id FROM t WHERE id = 9").ExecuteScalar());
        Assert.Equal(DBNull.Value, Command("SELECT MAX(id) FROM t WHERE id = 9").ExecuteScalar());
    }

    [Fact]
    public void Error_keeps_the_earlier_statements_and_skips_the_later()
    {
        using var command = Command("INSERT INTO t VALUES (4, 'x'); INSERT INTO t VALUES (1, 'x'); INSERT INTO t VALUES (5, 'x')");
        Assert.Equal("23000", Assert.Throws<HsqlException>(() => command.ExecuteNonQuery()).SqlState);
        Assert.Equal([1, 2, 3, 4], Ids());
    }

    [Fact]
    public void Question_marks_count_on_across_statements_and_skip_named_parameters()
    {
        using var command = Command("INSERT INTO t VALUES (?, @name); INSERT INTO t VALUES (?, @NAME)");
        command.Parameters.AddWithValue(4);
        command.Parameters.AddWithValue("@Name", "new");
        command.Parameters.AddWithValue(5);

        Assert.Equal(2, command.ExecuteNonQuery());
        Assert.Equal([4, 5], Db.Query<int>("SELECT id FROM t WHERE name = 'new' ORDER BY id"));
    }

    [Fact]
    public void Values_are_taken_when_the_command_starts()
    {
        using var command = Command("SELECT 1; DELETE FROM t WHERE id = @id");
        command.Parameters.AddWithValue("id", 2);
        using (command.ExecuteReader())
        {
            command.Parameters.Clear();
        }

        Assert.Equal([1, 3], Ids());
    }

    [Fact]
    public void Missing_parameter_is_named()
    {
        using var command = Command("SELECT * FROM t WHERE name = @customer");
        command.Parameters.AddWithValue("custmer", "x");
        Assert.Contains("@customer", Fails(SqlError.ParameterNotSet, () => command.ExecuteScalar()).Message, StringComparison.Ordinal);
        Fails(SqlError.ParameterNotSet, () => Command("SELECT * FROM t WHERE id = ?").ExecuteScalar());
    }

    [Theory]
    [InlineData(DbType.Int64, "12", 12L)]
    [InlineData(DbType.String, 12, "12")]
    [InlineData(DbType.Double, 12, 12.0)]
    [InlineData(DbType.Object, 12, 12)]
    public void DbType_converts_the_value(DbType type, object value, object expected)
    {
        using var command = Command("SELECT @value");
        command.Parameters.Add("value", type).Value = value;
        Assert.Equal(expected, command.ExecuteScalar());
    }

    [Fact]
    public void DbType_follows_the_value_until_it_is_set()
    {
        var parameter = new HsqlParameter("a", 1L);
        Assert.Equal(DbType.Int64, parameter.DbType);
        parameter.DbType = DbType.String;
        parameter.Value = Guid.Empty;
        Assert.Equal(DbType.String, parameter.DbType);
        parameter.ResetDbType();
        Assert.Equal(DbType.Guid, parameter.DbType);
    }

    [Fact]
    public void Prepared_command_follows_its_values_and_the_schema()
    {
        using var command = Command("SELECT * FROM t WHERE id = ?");
        var id = command.Parameters.Add(new HsqlParameter<int>());
        command.Prepare();
        Assert.Null(command.ExecuteScalar());
        id.TypedValue = 2;
        Assert.Equal(2, command.ExecuteScalar());
        Db.Execute("DROP TABLE t; CREATE TABLE t (name VARCHAR, id INT); INSERT INTO t VALUES ('again', 2)");
        Assert.Equal("again", command.ExecuteScalar());
        id.Value = DBNull.Value;
        Assert.Null(command.ExecuteScalar());
    }

    [Fact]
    public void Prepare_finds_a_syntax_error_and_runs_nothing()
    {
        Assert.Equal("37000", Assert.Throws<HsqlException>(Command("SELECT FROM WHERE (").Prepare).SqlState);
        Command("DELETE FROM t").Prepare();
        Assert.Equal([1, 2, 3], Ids());
    }

    [Fact]
    public void Misuse_gives_the_usual_exceptions()
    {
        using var command = Command("SELECT * FROM t");
        Assert.Throws<InvalidOperationException>(() => new HsqlCommand("CALL 1").ExecuteScalar());
        Assert.Throws<InvalidOperationException>(() => Db.CreateCommand().ExecuteScalar());
        Assert.Throws<ArgumentException>(() => command.CommandType = CommandType.TableDirect);
        Assert.Throws<ArgumentException>(() => command.CreateParameter().Direction = ParameterDirection.Output);
        Assert.Throws<IndexOutOfRangeException>(() => command.Parameters["absent"]);
        using var reader = command.ExecuteReader();
        Assert.Throws<InvalidOperationException>(() => command.ExecuteReader());
    }

    [Fact]
    public async Task Batch_gives_each_command_its_parameters_and_count()
    {
        await using var batch = Db.CreateBatch();
        batch.BatchCommands.Add(
            new HsqlBatchCommand("UPDATE t SET name = ? WHERE id < 3") { Parameters = { new HsqlParameter("", "x") } });
        batch.BatchCommands.Add(new HsqlBatchCommand("SELECT name FROM t WHERE id = ?") { Parameters = { new HsqlParameter(null, 2) } });
        batch.BatchCommands.Add(new HsqlBatchCommand("DELETE FROM t WHERE id = 3"));

        Assert.Equal("x", await batch.ExecuteScalarAsync());
        Assert.Equal([2, -1, 1], batch.BatchCommands.Select(command => command.RecordsAffected));
        Assert.Equal(2, await batch.ExecuteNonQueryAsync());
    }

    [Theory]
    [InlineData("CALL 1;\n  SELECT id,\n nmae FROM t", 3, 2)]
    [InlineData("CALL 1; CALL 2; SELECT id FROM t WHERE )", 1, 40)]
    [InlineData("CALL 1;\n-- why\n CALL 'open", 3, 7)]
    public void Error_has_its_place_in_the_whole_text(string sql, int line, int column)
    {
        var error = Assert.Throws<HsqlException>(() => Db.Execute(sql));
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    /// <summary>A round trip allocates.</summary>
    public sealed class InProcess() : CommandTests(Route.InProcess)
    {
        [Fact]
        public void Prepared_point_query_allocates_only_its_reader_and_string()
        {
            const int Runs = 1000;
            const int ReaderAndString = 160;
            using var command = Command("SELECT id, name FROM t WHERE id = ?");
            var id = command.Parameters.Add(new HsqlParameter<int>());
            long Allocated()
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                for (var i = 0; i < Runs; i++)
                {
                    id.TypedValue = 1 + (i % 2);
                    using var reader = command.ExecuteReader();
                    Assert.True(reader.Read() && reader.GetInt32(0) == id.TypedValue && reader.GetString(1).Length == 3 && !reader.Read());
                }

                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            Allocated();
            Assert.InRange(Allocated() / Runs, 0, ReaderAndString);
        }
    }

    public sealed class OverSocket() : CommandTests(Route.Socket);
}
