using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>What follows INSERT, UPDATE, DELETE, MERGE and TRUNCATE.</summary>
internal static class Changes
{
    public static Parser<Token, Statement> Insert => Returning(Map(
        (table, columns, source) => new InsertStatement(table, columns, source),
        Names.Qualified.Following("INTO"),
        Names.OptionalColumns,
        new Choice<Query?>().Is("DEFAULT VALUES", null).Else(() => Queries.Query)));

    public static Parser<Token, Statement> Update => Returning(Map(
        (table, alias, assignments, from, where) => new UpdateStatement(table, alias, assignments, where) { From = from },
        Names.Qualified,
        new Choice<string?>().At("SET", () => Parser<Token>.Return<string?>(null)).Else(() => Names.Alias),
        Assignments,
        Clause("FROM", () => Sources.From),
        Selects.Where));

    public static Parser<Token, Statement> Delete => Returning(Map(
        (table, alias, where) => new DeleteStatement(table, alias, where),
        Names.Qualified.Following("FROM"),
        Names.Alias.OrDefault(),
        Selects.Where));

    public static Parser<Token, Statement> Merge => Returning(Map(
        (table, alias, source, on, clauses) => new MergeStatement(table, alias, source, on, clauses),
        Names.Qualified.Following("INTO"),
        Names.Alias.OrDefault(),
        Sources.Joined.Following("USING"),
        Expressions.Expression.Following("ON"),
        MergeClause.OneOrMore()));

    public static Parser<Token, TruncateStatement> Truncate => Map(
        (table, restart) => new TruncateStatement(table, restart),
        Has("TABLE").Then(Names.Qualified),
        new Choice<bool>().Is("RESTART IDENTITY", true).Is("CONTINUE IDENTITY", false).Otherwise(false));

    private static Parser<Token, SyntaxList<Assignment>> Assignments => field ??= new Choice<Assignment[]>()
        .At("(", () => Map(Pair, Names.Column.List().InParens(), Queries.ValuesRow.Following("=")))
        .Else(() => Map((column, value) => Pair([column], [value]), Names.Column, Expressions.OrDefaultKeyword.Following("=")))
        .List()
        .Following("SET")
        .To(groups => ToList(groups.SelectMany(group => group)));

    private static Parser<Token, MergeClause> MergeClause => new Choice<MergeClause>()
        .After("WHEN MATCHED", () => Map(
            MergeClause (condition, assignments) =>
                assignments.Count == 0 ? new MergeDelete(condition) : new MergeUpdate(condition, assignments),
            Condition,
            new Choice<SyntaxList<Assignment>>().After("UPDATE", () => Assignments).Is("DELETE", [])))
        .After("WHEN NOT MATCHED", () => Map(
            (condition, columns, values) => new MergeInsert(condition, columns, values),
            Condition.Before("INSERT"),
            Names.OptionalColumns,
            new Choice<SyntaxList<Expression>>().After("VALUES", () => Queries.ValuesRow).Is("DEFAULT VALUES", [])));

    private static Parser<Token, Expression?> Condition => Clause("AND", () => Expressions.Expression).Before("THEN");

    private static Parser<Token, Statement> Returning<T>(Parser<Token, T> change)
        where T : ChangeStatement =>
        Map(
            Statement (statement, items) => items.Count == 0 ? statement : statement with { Returning = items },
            change,
            Clause("RETURNING", () => Selects.Items));

    private static Assignment[] Pair(SyntaxList<ColumnExpression> columns, SyntaxList<Expression> values) => values switch
    {
        _ when columns.Count == values.Count =>
            [.. columns.Zip(values, (column, value) => new Assignment(column, value) { Position = column.Position })],
        [SubqueryExpression query] =>
            throw query.Error(SqlError.NotSupported, "One query cannot set several columns: give each its own, or use UPDATE ... FROM."),
        _ => throw columns[0].Error(SqlError.ColumnCountMismatch, $"SET has {columns.Count} columns but {values.Count} values."),
    };
}
