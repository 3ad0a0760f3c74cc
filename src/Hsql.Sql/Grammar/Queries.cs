using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Queries: WITH, set operations, VALUES, ordering and limits.</summary>
internal static class Queries
{
    public static Parser<Token, Query> Query => field ??= new Nested<Query>(() => Map(
        Assemble,
        Clause("WITH", () => Map(Tuple.Create, Recursive, CommonTable.List())),
        Unions,
        OrderBy,
        Paging).Located());

    public static Parser<Token, Query> Parenthesized => field ??= Query.InParens();

    public static Parser<Token, SyntaxList<OrderItem>> OrderBy => field ??= Clause("ORDER BY", () => OrderItem.List());

    /// <summary>Whether DESC comes next. An ASC is skipped.</summary>
    public static Parser<Token, bool> Descending => field ??= new Choice<bool>().Is("ASC", false).Is("DESC", true).Otherwise(false);

    public static Parser<Token, SyntaxList<Expression>> ValuesRow => field ??= new Choice<SyntaxList<Expression>>()
        .After("(", () => Expressions.OrDefaultKeyword.List().Before(")"), ahead => !ahead.OpensQuery(0))
        .Else(() => Expressions.OrDefaultKeyword.To(SyntaxList<Expression> (value) => [value]));

    private static Parser<Token, bool> Recursive =>
        new Choice<bool>().Is("RECURSIVE", true, ahead => ahead.IsName(1)).Otherwise(false);

    private static Parser<Token, CommonTable> CommonTable => Map(
        (name, columns, query) => new CommonTable(name, columns, query),
        Names.Name,
        Names.OptionalColumns,
        Parenthesized.Following("AS")).Located();

    private static Parser<Token, QueryBody> Unions => new Chain<QueryBody>(Intersections)
        .Combining(SetOperator.Union, "UNION", Intersections)
        .Combining(SetOperator.Except, "EXCEPT", Intersections)
        .Combining(SetOperator.Except, "MINUS", Intersections);

    private static Parser<Token, QueryBody> Intersections =>
        field ??= new Chain<QueryBody>(Term).Combining(SetOperator.Intersect, "INTERSECT", Term);

    private static Parser<Token, QueryBody> Term => field ??= new Choice<QueryBody>()
        .After("SELECT", () => Selects.Select)
        .After("VALUES", () => ValuesRow.List().To(rows => new ValuesBody(rows)))
        .At("(", () => Parenthesized.To(query => query is { With: [], OrderBy: [], Offset: null, Limit: null } ? query.Body : query));

    private static Parser<Token, OrderItem> OrderItem => Map(
        (expression, isDescending, nullsFirst) => new OrderItem(expression, isDescending, nullsFirst),
        Expressions.Expression,
        Descending,
        new Choice<bool?>().Is("NULLS FIRST", true).Is("NULLS LAST", false).OrDefault()).Located();

    private static Parser<Token, RowRange?> Paging => new Choice<RowRange>()
        .At("LIMIT", () => Map((limit, offset) => new RowRange(offset, limit), Limit, Offset.OrDefault()))
        .At("FETCH", () => Limit.To(limit => new RowRange(null, limit)))
        .At("OFFSET", () => Map((offset, limit) => new RowRange(offset, limit), Offset, Limit.OrDefault()))
        .OrDefault();

    private static Parser<Token, Expression> Offset => field ??= Expressions.Value.Following("OFFSET").Before(Rows.Otherwise(false));

    private static Parser<Token, Expression?> Limit => field ??= new Choice<Expression?>()
        .Is("LIMIT ALL", null)
        .After("LIMIT", () => Expressions.Value)
        .After("FETCH FIRST", () => Fetch)
        .After("FETCH NEXT", () => Fetch);

    private static Parser<Token, Expression> Fetch =>
        Rows.To(Expression (_) => new LiteralExpression(SqlValue.From(1))).Or(Expressions.Value.Before(Rows)).Before("ONLY");

    private static Parser<Token, bool> Rows => field ??= Exactly("ROWS").Or(Exactly("ROW"));

    // A whole run of one operator is a single suffix, which keeps it flat.
    private static Chain<QueryBody> Combining(this Chain<QueryBody> chain, SetOperator op, string word, Parser<Token, QueryBody> operand)
    {
        return chain
            .At($"{word} ALL", () => Run(Exactly($"{word} ALL")), (first, rest) => Combine(true, [first, .. rest]))
            .At(word, () => Run(Distinct()), (first, rest) => Combine(false, [first, .. rest]));

        Parser<Token, bool> Distinct() => new Choice<bool>().After(word, () => Has("DISTINCT"), ahead => ahead.Word(1) != Keyword.All);

        Parser<Token, SyntaxList<QueryBody>> Run(Parser<Token, bool> separator) => separator.Then(operand).OneOrMore();

        QueryBody Combine(bool isAll, QueryBody[] operands) =>
            new SetOperationBody(op, isAll, ToList(operands.Select(body => body is LimitedSelect limited ? limited.ToQuery() : body)));
    }

    private static Query Assemble(
        Tuple<bool, SyntaxList<CommonTable>>? with, QueryBody body, SyntaxList<OrderItem> orderBy, RowRange? range)
    {
        if (body is LimitedSelect limited)
        {
            body = limited.ToQuery().Body;
            range = range is null ? limited.Range : throw SqlError.UnexpectedToken.With("A SELECT cannot have a limit at both ends.");
        }

        return body is Query inner && with is null && orderBy.Count == 0 && range is null ? inner : new Query(body)
        {
            IsRecursive = with?.Item1 ?? false,
            With = with?.Item2 ?? [],
            OrderBy = orderBy,
            Offset = range?.Offset,
            Limit = range?.Limit,
        };
    }
}
