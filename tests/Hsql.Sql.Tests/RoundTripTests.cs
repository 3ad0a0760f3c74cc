using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Hsql.Ado;

namespace Hsql.Sql.Tests;

public class RoundTripTests
{
    [Property(Replay = "(1,3)", MaxTest = 3000)]
    public Property Printed_query_parses_to_an_equal_tree() => Prop.ForAll(
        Trees.Queries(3).ToArbitrary(),
        query => Assert.Equal(new QueryStatement(query), SqlParser.ParseStatement(query.ToString())));

    [Property(Replay = "(4,7)", MaxTest = 5000)]
    public Property Printed_statement_parses_to_an_equal_tree() => Prop.ForAll(
        StatementTrees.Any.ToArbitrary(),
        statement => Assert.Equal(statement, SqlParser.ParseStatement(statement.ToString())));

    [Property(Replay = "(2,5)", MaxTest = 2000)]
    public Property Damaged_statement_fails_with_a_position_or_round_trips()
    {
        var samples = GrammarTests.Lines.Select(line => line.Split(" => ")[0])
            .Select(sql => LexerTests.Tokens(sql).Select(token => token.GetSpan(sql).ToString()).ToArray())
            .ToArray();
        var damaged =
            from words in Gen.Elements(samples)
            from at in Gen.Choose(0, words.Length - 1)
            from removed in Gen.Choose(0, 2)
            from added in Gen.Elements(samples.SelectMany(sample => sample).Append("").ToArray())
            select string.Join(' ', [.. words[..at], added, .. words.Skip(at + removed)]);
        return Prop.ForAll(damaged.ToArbitrary(), sql =>
        {
            Statement statement;
            try
            {
                statement = SqlParser.ParseStatement(sql);
            }
            catch (HsqlException error)
            {
                Assert.Equal(1, error.Line);
                return;
            }

            // Printing can reorder parameters, which renumbers them, so the texts are compared.
            Assert.Equal(statement.ToString(), SqlParser.ParseStatement(statement.ToString()).ToString());
        });
    }

    [Fact]
    public void Quoted_where_needed_any_keyword_is_a_name_anywhere()
    {
        string[] places =
        [
            "CREATE TABLE # (# INTEGER, CONSTRAINT # UNIQUE (#))", "ALTER TABLE # ADD # INTEGER", "ALTER TABLE # DROP #", "DROP TABLE #",
            "ALTER TABLE # ALTER # SET NULL", "UPDATE # # SET # = #", "INSERT INTO # (#) VALUES (#)", "SELECT # #, #.* FROM # #, #(#) #",
            "WITH # AS (SELECT TRIM(#), F() OVER (# ROWS # PRECEDING)) SELECT #", "GRANT ALL ON # TO #", "CREATE SCHEMA #", "TRUNCATE #",
        ];
        foreach (var (name, place) in Trees.KeywordTexts.SelectMany(name => places.Select(place => (name, place))))
        {
            Assert.Equal(
                SqlParser.ParseStatement(place.Replace("#", $"\"{name}\"")),
                SqlParser.ParseStatement(place.Replace("#", SqlPrinter.QuoteName(name))));
        }
    }
}
