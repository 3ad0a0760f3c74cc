using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Spilling;

/// <summary>Statements share the budget, and give it and their files back however they end.</summary>
public sealed class SpillResourceTests : IDisposable
{
    // It holds about two thirds of the budget.
    private const string Fitting = "SELECT id FROM t ORDER BY k";
    private const string Spilling = """
        WITH c AS (SELECT * FROM t) SELECT a.note, COUNT(DISTINCT b.note) FROM c a JOIN c b ON a.k = b.id
        WHERE a.note IN (SELECT note FROM t) GROUP BY a.note ORDER BY 1
        """;

    private readonly TestDatabase _database = TestDatabase.InMemory("hsqldb.query_memory=1");
    private readonly HsqlConnection _connection;
    private readonly SpillWatch _watch;

    public SpillResourceTests()
    {
        _connection = _database.Connect();
        _connection.Run("""
            CREATE TABLE t(id INT, k INT, note VARCHAR(200));
            INSERT INTO t WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 15999)
            SELECT i, MOD(i * 7919, 16000), REPEAT('x', 60) || i FROM n
            """);
        _watch = new(_connection);
    }

    [Fact]
    public void Statement_spills_only_while_another_holds_the_budget()
    {
        using (var command = _database.Connect().Command(Fitting))
        using (var reader = command.ExecuteReader())
        {
            Assert.True(reader.Read());
            Assert.Equal(0, _watch.Written);
            _connection.Rows(Fitting);
        }

        AssertAllIsReleased();
    }

    [Fact]
    public void Reader_that_closes_early_releases_everything()
    {
        using (var command = _connection.Command(Spilling))
        using (var reader = command.ExecuteReader())
        {
            Assert.True(reader.Read());
            Assert.True(_watch.OpenFiles > 0);
        }

        AssertAllIsReleased();
    }

    [Fact]
    public void Connection_that_closes_under_a_reader_releases_everything()
    {
        var other = _database.Connect();
        using var command = other.Command(Spilling);
        using var reader = command.ExecuteReader();
        Assert.True(reader.Read());
        other.Close();
        AssertAllIsReleased();
    }

    [Theory]
    [InlineData("SELECT note, 1 / (id - 15990) FROM t ORDER BY k")]
    [InlineData("UPDATE t SET k = 1 / (id - 15990) RETURNING note")]
    public void Error_releases_everything(string sql)
    {
        _connection.Fails("22012", sql);
        AssertAllIsReleased();
    }

    [Fact]
    public void Returned_rows_that_nobody_reads_are_released()
    {
        Assert.Equal(16000, _connection.Run("UPDATE t SET k = k RETURNING note"));
        AssertAllIsReleased();
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2_000_000)]
    [InlineData(8_000_000)]
    public void Cancellation_releases_everything(int bytesBefore)
    {
        using var command = _connection.Command(Spilling);
        _watch.Changed = () =>
        {
            if (_watch.Written >= bytesBefore)
            {
                command.Cancel();
            }
        };
        Assert.Equal("57014", Assert.Throws<HsqlException>(() => command.ExecuteNonQuery()).SqlState);
        _watch.Changed = null;
        AssertAllIsReleased();
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("lots")]
    public void Budget_must_be_a_size(string value) => Assert.Contains(
        "megabytes", _connection.Fails("37000", $"SET PROPERTY \"hsqldb.query_memory\" '{value}'").Message, StringComparison.Ordinal);

    public void Dispose()
    {
        _watch.Dispose();
        _database.Dispose();
    }

    private void AssertAllIsReleased()
    {
        _watch.AssertSpilledAndReleased();
        var written = _watch.Written;
        _connection.Rows(Fitting);
        Assert.Equal(written, _watch.Written);
    }
}
