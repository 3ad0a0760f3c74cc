using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>One SELECT.</summary>
internal static class Selects
{
    /// <summary>What follows the word SELECT.</summary>
    public static Parser<Token, QueryBody> Select => field ??= Map(
        (rangeFirst, isDistinct, rangeLast, items, body) =>
            Limited(body with { IsDistinct = isDistinct, Items = items }, rangeFirst, rangeLast),
        PrefixRange,
        Distinct,
        PrefixRange,
        Items.Before(Clause("INTO", () => Map(RecordInto, Context, Tables.IntoTarget))),
        Clauses);

    /// <summary>Whether DISTINCT comes next. An ALL is skipped.</summary>
    public static Parser<Token, bool> Distinct => field ??= new Choice<bool>().Is("DISTINCT", true).Is("ALL", false).Otherwise(false);

    public static Parser<Token, SyntaxList<SelectItem>> Items => field ??= new Choice<SelectItem>("an expression")
        .At("*", () => Star.To(star => new SelectItem(star)))
        .At(TokenKind.Word, () => TableStar, IsTableStar)
        .At(TokenKind.QuotedName, () => TableStar, IsTableStar)
        .Else(() => Map((expression, alias) => new SelectItem(expression, alias), Expressions.Expression, Names.Alias.OrDefault()))
        .List();

    public static Parser<Token, Expression> Star => field ??= new Choice<Expression>().Makes("*", () => new StarExpression());

    public static Parser<Token, Expression?> Where => field ??= Clause("WHERE", () => Expressions.Expression);

    private static Parser<Token, SelectItem> TableStar => field ??= Map(
        (first, second) => new StarExpression(second is null ? new QualifiedName(null, first) : new QualifiedName(first, second)),
        Names.Name.Before("."),
        Names.AnyWord.Before(".").OrDefault().Before("*")).Located().To(star => new SelectItem(star));

    private static Parser<Token, SelectBody> Clauses => Map(
        (from, where, groupBy, having, windows) =>
            new SelectBody([]) { From = from, Where = where, GroupBy = groupBy, Having = having, Windows = windows },
        Clause("FROM", () => Sources.From),
        Where,
        Clause("GROUP BY", () => Expressions.List),
        Clause("HAVING", () => Expressions.Expression),
        Clause("WINDOW", () => Windows.Named.List()));

    private static Parser<Token, RowRange?> PrefixRange => field ??= new Choice<RowRange>("an expression")
        .After("TOP", () => Count.Or(Count.InParens()).To(limit => new RowRange(null, ZeroAsAll(limit))), IsTop)
        .After(
            "LIMIT",
            () => Map((offset, limit) => new RowRange(offset, ZeroAsAll(limit)), Count, Count),
            ahead => Constants.IsValue(ahead.Kind(1)))
        .OrDefault();

    private static Parser<Token, Expression> Count => field ??=
        Constants.Parameter.Or(Constants.Count.To(Expression (count) => new LiteralExpression(SqlValue.From(count))).Located());

    private static bool IsTop(Lookahead ahead) => Constants.IsValue(ahead.Kind(ahead.Kind(1) == TokenKind.OpenParen ? 2 : 1));

    private static bool IsTableStar(Lookahead ahead) =>
        ahead.Kind(1) == TokenKind.Dot
            && (ahead.Kind(2) == TokenKind.Star || (ahead.Kind(3), ahead.Kind(4)) is (TokenKind.Dot, TokenKind.Star));

    private static Expression? ZeroAsAll(Expression limit) => limit is LiteralExpression { Value.Bits: var count }
        ? (count == 0 ? null : limit)
        : new FunctionCall("NULLIF", [limit, new LiteralExpression(SqlValue.From(0))]) { Position = limit.Position };

    private static QueryBody Limited(SelectBody select, RowRange? first, RowRange? last) => (first, last) switch
    {
        (not null, not null) => throw SqlError.UnexpectedToken.With("A SELECT can have only one TOP or LIMIT."),
        _ => (first ?? last) is { } range and not (null, null) ? new LimitedSelect(select, range) : select,
    };

    private static CreateTableStatement RecordInto(ParseContext context, CreateTableStatement target) =>
        context.Into = context is { Into: null, Depth: 1 } ? target : throw Statements.MisplacedInto(target);
}
