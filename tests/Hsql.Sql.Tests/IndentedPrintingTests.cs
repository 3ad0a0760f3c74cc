using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace Hsql.Sql.Tests;

public class IndentedPrintingTests
{
    [Property(Replay = "(8,3)", MaxTest = 2000)]
    public Property Indented_statement_parses_to_an_equal_tree_at_any_width() => Prop.ForAll(
        Gen.OneOf(StatementTrees.Any, Trees.Queries(3).Select(query => (Statement)new QueryStatement(query))).ToArbitrary(),
        Gen.Choose(1, 120).ToArbitrary(),
        (statement, width) => Assert.Equal(statement, SqlParser.ParseStatement(SqlPrinter.PrintIndented(statement, width))));

    [Theory]
    [InlineData("COMMIT")]
    [InlineData("SELECT A, B\nFROM T\nLEFT JOIN U ON A = B\nWHERE A IN (SELECT C FROM V)\nLIMIT 1")]
    [InlineData("SELECT\n    FIRST_COLUMN,\n    SECOND_COLUMN,\n    THIRD_COLUMN")]
    [InlineData("DELETE FROM T\nWHERE FIRST_COLUMN = 1\n    AND (SECOND_COLUMN = 2 OR B = 3)")]
    [InlineData("SELECT *\nFROM (\n    SELECT FIRST_COLUMN\n    FROM SOME_LONG_TABLE\n) AS T")]
    [InlineData("CALL CASE\n    WHEN FIRST_COLUMN THEN 1\n    ELSE SECOND_COLUMN\nEND")]
    [InlineData("CALL A IN (1000000, 2000000, 3000000,\n    4000000)")]
    [InlineData("CREATE TABLE T (\n    A INTEGER,\n    B DATE\n)")]
    [InlineData("INSERT INTO T (A, B)\nVALUES (1, ' a,\n b ')")]
    public void Clauses_start_lines_and_only_what_does_not_fit_is_spread(string sql) =>
        Assert.Equal(sql, SqlPrinter.PrintIndented(SqlParser.ParseStatement(sql), width: 40));
}
