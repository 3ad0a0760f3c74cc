using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>The FROM clause.</summary>
internal static class Sources
{
    public static Parser<Token, SyntaxList<TableSource>> From => field ??= Joined.List().To(WithinLimit);

    public static Parser<Token, TableSource> Joined => field ??= new Chain<TableSource>(Table, "JOIN")
        .After("CROSS JOIN", () => Table, (left, right) => new JoinSource(JoinType.Cross, left, right))
        .After(
            "NATURAL",
            () => Map(Tuple.Create, Type, Table),
            (left, right) => new JoinSource(right.Item1, left, right.Item2) { IsNatural = true })
        .At("JOIN", () => Join, Attach)
        .At("INNER", () => Join, Attach)
        .At("LEFT", () => Join, Attach)
        .At("RIGHT", () => Join, Attach)
        .At("FULL", () => Join, Attach);

    private static Parser<Token, TableSource> Inner => field ??= new Nested<TableSource>(() => Joined);

    private static Parser<Token, TableSource> Table => field ??= new Choice<TableSource>("a table")
        .At("(", () => Derived(isLateral: false), ahead => ahead.OpensQuery(0))
        .After("(", () => Map(Renamed, Inner.Before(")"), Alias))
        .After("{ OJ", () => Inner.Before("}"))
        .After("LATERAL", () => Derived(isLateral: true), ahead => ahead.Kind(1) == TokenKind.OpenParen)
        .After("LATERAL", () => Function(Call), ahead => ahead.IsName(1) && ahead.Kind(2) == TokenKind.OpenParen)
        .After("TABLE", () => Function(Call.InParens()), IsCall)
        .At(TokenKind.Word, () => Function(Call), ahead => ahead.IsName(0) && IsCall(ahead))
        .At(TokenKind.QuotedName, () => Function(Call), IsCall)
        .Else(() => Map((name, alias) => new NamedSource(name, alias), Names.Qualified, Alias));

    private static Parser<Token, TableAlias?> Alias => field ??=
        Map((name, columns) => new TableAlias(name, columns), Names.Alias, Names.OptionalColumns).Located().OrDefault();

    private static Parser<Token, FunctionSource> Call =>
        Map((name, arguments) => new FunctionSource(name, arguments), Names.Name, Expressions.List.OrDefault().InParens());

    private static Parser<Token, JoinType> Type => field ??= new Choice<JoinType>()
        .Is("INNER", JoinType.Inner)
        .Else(() => OneWordOf(JoinType.Left, JoinType.Right, JoinType.Full).Before(Has("OUTER")).Otherwise(JoinType.Inner))
        .Before("JOIN");

    /// <summary>A join without its left side. The right side takes any joins that come before this one's condition.</summary>
    private static Parser<Token, Func<TableSource, TableSource>> Join => field ??= Map(
        Func<TableSource, TableSource> (type, right, condition) =>
            left => new JoinSource(type, left, right) { On = condition.On, Using = condition.Using },
        Type,
        Inner,
        Expressions.Expression.Following("ON").To(on => (On: (Expression?)on, Using: default(SyntaxList<string>)))
            .Or(Names.Columns.Following("USING").To(columns => (On: (Expression?)null, Using: columns))));

    private static TableSource Attach(TableSource left, Func<TableSource, TableSource> join) => join(left);

    private static bool IsCall(Lookahead ahead) => ahead.Kind(1) == TokenKind.OpenParen;

    private static Parser<Token, DerivedSource> Derived(bool isLateral) =>
        Map((query, alias) => new DerivedSource(query, alias, isLateral), Queries.Parenthesized, Alias);

    private static Parser<Token, FunctionSource> Function(Parser<Token, FunctionSource> call) =>
        Map((function, alias) => function with { Alias = alias }, call, Alias);

    // An alias hides the tables of a join, just as a derived table would.
    private static TableSource Renamed(TableSource source, TableAlias? alias) => alias is null
        ? source
        : new DerivedSource(new Query(new SelectBody([new SelectItem(new StarExpression())]) { From = WithinLimit([source]) }), alias);

    private static SyntaxList<TableSource> WithinLimit(SyntaxList<TableSource> from)
    {
        var pending = new Stack<TableSource>(from);
        for (var tables = from.Count; tables <= SqlLimits.MaxJoinedTables;)
        {
            if (!pending.TryPop(out var source))
            {
                return from;
            }

            if (source is JoinSource join)
            {
                tables++;
                pending.Push(join.Left);
                pending.Push(join.Right);
            }
        }

        throw from[0].Error(SqlError.LimitExceeded, $"A FROM clause can join at most {SqlLimits.MaxJoinedTables} tables.");
    }
}
