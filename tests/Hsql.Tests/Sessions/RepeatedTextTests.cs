using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Sessions;

/// <summary>A session reads only the literals of a text like one that it has just run.</summary>
public sealed class RepeatedTextTests
{
    private static readonly string[] Literals =
    [
        "1", "2", "20", "-2", "2.5", ".5", "2E0", "1E999", "3000000000", "99999999999999999999", "2x", "2.2.2", "NULL", "'two'", "'2'",
        "'it''s'", "N'two'", "X'02'", "'", "'a\nb'", "2 OR 1 = 1", "2 -- 3", "2; CALL 7", "id", "", "'2020-01-02'", "'2020-01-02 03:04:05'",
        "'2020-01-02 03:04:05+01:00'",
    ];

    [Theory]
    [InlineData("SELECT id FROM t WHERE id = {0}", "1", "1")]
    [InlineData("SELECT id FROM t WHERE id IN (-1, {0}, NULL) OR name = {1};", "1", "'one'")]
    [InlineData("SELECT id FROM t WHERE name LIKE{0}AND id < 7 / {1}", "'one'", "1")]
    [InlineData("SELECT id, {0} FROM t WHERE DATE '2020-01-02' = TIMESTAMP {1}", "1", "'2020-01-02 00:00:00'")]
    [InlineData("VALUES ({0}, {1})", "1", "'one'")]
    public void Answers_and_errors_are_those_of_a_new_session(string format, string first, string second)
    {
        using var database = TestDatabase.InMemory();
        var used = database.Connect();
        used.Run("CREATE TABLE t(id INTEGER PRIMARY KEY, name VARCHAR(9)); INSERT INTO t VALUES (1, 'one'), (2, 'two'), (20, 'it''s')");
        used.Rows(Fill(first, second));
        used.Rows(Fill(first, second));

        foreach (var sql in Literals.SelectMany(literal => new[] { Fill(literal, second), Fill(first, literal) }))
        {
            using var fresh = database.Connect();
            used.Rows(Fill(first, second));
            Assert.Equal(Outcome(fresh, sql), Outcome(used, sql));
        }

        string Fill(string left, string right) => string.Format(null, format, left, right);
    }

    private static List<string> Outcome(HsqlConnection connection, string sql)
    {
        try
        {
            return connection.Rows(sql);
        }
        catch (HsqlException failure)
        {
            return [failure.Message];
        }
    }
}
