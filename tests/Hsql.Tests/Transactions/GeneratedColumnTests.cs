using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Transactions;

/// <summary>Filtered keys, ON UPDATE and cycling sequences under writers that race.</summary>
public sealed class GeneratedColumnTests
{
    private const string Members = """
        CREATE TABLE member (id INT PRIMARY KEY, name INT, gone BOOLEAN, version INT DEFAULT 0 ON UPDATE (version + 1));
        CREATE UNIQUE INDEX present ON member (name) WHERE NOT gone;
        """;

    [Theory]
    [InlineData("UPDATE member SET gone = FALSE WHERE id = 1", "COMMIT", false)]
    [InlineData("UPDATE member SET gone = FALSE WHERE id = 1", "ROLLBACK", true)]
    [InlineData("UPDATE member SET gone = TRUE WHERE id = 2", "COMMIT", true)]
    [InlineData("UPDATE member SET gone = TRUE WHERE id = 2", "ROLLBACK", false)]
    public async Task A_key_waits_for_a_row_that_enters_or_leaves_the_filter(string change, string end, bool isFree)
    {
        using var database = TestDatabase.InMemory();
        var (first, second) = (database.Connect(), database.Connect());
        first.Run($"{Members} INSERT INTO member VALUES (1, 1, TRUE, 0), (2, 2, FALSE, 0); START TRANSACTION; {change}");
        var insertion = second.Blocked($"INSERT INTO member VALUES (3, {change[^1]}, FALSE, 0)");
        first.Run(end);
        Assert.Equal(isFree ? null : "23000", ((HsqlException?)await Record.ExceptionAsync(() => insertion))?.SqlState);
    }

    [Theory]
    [InlineData("memory")]
    [InlineData("cached")]
    public async Task Racing_writers_repeat_no_key_and_lose_no_version(string store)
    {
        const int Writers = 4, Turns = 300;
        using var database = TestDatabase.On(store);
        database.Connect().Run($"""
            {Members} SET WRITE_DELAY TRUE; CREATE SEQUENCE dial MINVALUE 0 MAXVALUE 3;
            INSERT INTO member (id, name, gone) VALUES (0, 1, TRUE), (1, 1, TRUE), (2, 1, TRUE), (3, 1, TRUE)
            """);
        var connections = Enumerable.Range(0, Writers).Select(_ => database.Connect()).ToList();
        var results = await Task.WhenAll(connections.Select(connection => Task.Run(() => Enumerable.Range(0, Turns).Select(_ =>
        {
            var id = connection.Rows("CALL NEXT VALUE FOR dial")[0];
            var failure = Record.Exception(() => connection.Run($"UPDATE member SET gone = NOT gone WHERE id = {id}"));
            Assert.True(failure is null or HsqlException { SqlState: "23000" }, failure?.Message);
            Assert.True(connection.Rows("SELECT id FROM member WHERE NOT gone").Count <= 1);
            return (Id: id, IsUpdated: failure is null);
        }).ToList())));

        var turns = results.SelectMany(result => result).GroupBy(turn => turn.Id)
            .OrderBy(group => group.Key, StringComparer.Ordinal).ToList();
        Assert.Equal([Turns, Turns, Turns, Turns], turns.Select(group => group.Count()));
        Assert.Equal(
            turns.Select(group => $"{group.Count(turn => turn.IsUpdated)}"), connections[0].Rows("SELECT version FROM member ORDER BY id"));
    }
}
