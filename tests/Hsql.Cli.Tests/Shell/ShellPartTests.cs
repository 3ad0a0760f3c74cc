using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Cli.Output;
using Hsql.Cli.Shell;
using Hsql.Cli.Shell.Completion;
using Hsql.Sql;

namespace Hsql.Cli.Tests.Shell;

public class ShellPartTests
{
    [Theory]
    [InlineData("sele|", "select")]
    [InlineData("SELECT * FROM A|", "ALBUM")]
    [InlineData("select * from album a, \"or|", "\"ORDER\"")]
    [InlineData("select * from shop.|", "stock")]
    [InlineData("select a.| from \"ORDER\" o join album as a on 1 = 1", "id title")]
    [InlineData("select s.| from shop.stock s", "\"On Hand\"")]
    [InlineData("select * from \"ORDER\"; update album set tit|; select 1", "title")]
    [InlineData("insert into album (tit|", "title")]
    [InlineData("select soundex(title), row_n| from album", "row_number")]
    [InlineData("select sounde|", "soundex")]
    [InlineData("select 'sele|", "")]
    [InlineData("select 1 -- sele|", "")]
    [InlineData(@"\r|", @"\rows \records")]
    [InlineData(@"\d al|", "album")]
    public void Completion_suits_the_place(string marked, string expected)
    {
        using var source = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid()}");
        using var connection = source.OpenConnection();
        using var create = new HsqlCommand(
            """
            CREATE TABLE album (id INT, title VARCHAR(9)); CREATE TABLE "ORDER" (titan INT);
            CREATE SCHEMA shop AUTHORIZATION DBA; CREATE TABLE shop.stock ("On Hand" INT)
            """,
            connection);
        create.ExecuteNonQuery();

        var found = new Completer(new Names(() => connection)).Suggest(marked.Replace("|", ""), marked.IndexOf('|'));

        Assert.Equal(expected, string.Join(' ', found.Select(suggestion => suggestion.Text)));
    }

    [Theory]
    [InlineData("create user ann pasword x", true)]
    [InlineData("ALTER USER ann SET PASSWORD 'x'", true)]
    [InlineData("connect user ann x", true)]
    [InlineData("SET TABLE t SOURCE 'postgresql://ann:x@host/db'", true)]
    [InlineData("SELECT 'https://example.org/a' FROM users", false)]
    public void History_knows_a_password(string entry, bool expected) => Assert.Equal(expected, SqlSecrets.MayHoldPassword(entry));

    [Fact]
    public void Results_and_excerpts_fit_any_width()
    {
        string[] pieces = ["a", "word ", "日本語", "😀", "e\u0301", "\e[2J", "\n"];
        var random = new Random(1);
        for (var run = 0; run < 200; run++)
        {
            var width = random.Next(12, 120);
            OutputColumn[] columns = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => new OutputColumn(Text(), false, false))];
            var layout = new ResultLayout(columns, [[.. columns.Select(_ => Text())], new string?[columns.Length]], width);
            var sql = Text().Replace('\n', ' ');

            Assert.All(Widths(layout.Records(2)), line => Assert.InRange(line, 1, width));
            Assert.All(Widths(ErrorExcerpt.Of(sql, new(1, random.Next(sql.Length + 2)), width)), line => Assert.InRange(line, 1, width));
            if (layout.FitsAsTable)
            {
                Assert.InRange(Assert.Single(Widths(layout.Table()).Distinct()), 1, width);
            }
        }

        string Text() => string.Concat(random.GetItems(pieces, random.Next(1, 30)));
    }

    [Fact]
    public void Caret_stays_under_its_token_in_a_long_line()
    {
        var lines = ErrorExcerpt.Of($"SELECT {new string('a', 99)}, nope, {new string('b', 99)}", new SourcePosition(1, 109), 22);

        Assert.Equal(["  …aaaaaaa, nope, bbb…", "            ^^^^"], lines.Select(Plain));
    }

    [Fact]
    public void Number_is_never_cut() =>
        Assert.False(new ResultLayout([new("N", IsNumber: true, IsBoolean: false)], [[new string('9', 30)]], 33).FitsAsTable);

    private static string Plain(string line) => Regex.Replace(line, @"\e\[[0-9]+m", "");

    private static IEnumerable<int> Widths(IEnumerable<string> lines) => lines.Select(line => TextWidth.Of(Plain(line)));
}
