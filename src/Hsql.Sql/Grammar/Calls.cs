using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Function calls, and the special forms that look like them.</summary>
internal static class Calls
{
    public static Parser<Token, Expression> Call => field ??= new Choice<Expression>("a function")
        .After("CAST (", () => Cast(Exactly("AS")))
        .After("CONVERT (", () => Cast(Exactly(",")))
        .After("CASEWHEN (", () => CaseWhen.Before(")"))
        .After("EXTRACT (", () => Extract.Before(")"))
        .After("OVERLAY (", () => Overlay.Before(")"))
        .After("POSITION (", () => Position.Before(")"))
        .After("SUBSTRING (", () => Substring.Before(")"))
        .After("TRIM (", () => Trim.Before(")"))
        .Else(() => Plain);

    private static Parser<Token, Expression> Argument => Expressions.Expression;

    private static Parser<Token, FunctionCall> Plain => Map(
        (name, isDistinct, arguments, orderBy, withinGroup, filter, over) => orderBy.Count > 0 && withinGroup.Count > 0
            ? throw SqlError.UnexpectedToken.With($"{name} cannot have both ORDER BY and WITHIN GROUP.")
            : new FunctionCall(name, arguments)
            {
                IsDistinct = isDistinct,
                OrderBy = [.. orderBy, .. withinGroup],
                Filter = filter,
                Over = over,
            },
        Names.Name.Before("("),
        Selects.Distinct,
        new Choice<SyntaxList<Expression>>().At("*", () => Selects.Star.List()).Else(() => Expressions.List.OrDefault()),
        Queries.OrderBy.Before(")"),
        new Choice<SyntaxList<OrderItem>>()
            .After("WITHIN GROUP", () => Queries.OrderBy.InParens(), ahead => ahead.Kind(2) == TokenKind.OpenParen)
            .OrDefault(),
        new Choice<Expression>()
            .After("FILTER", () => Argument.Following("WHERE").InParens(), ahead => ahead.Kind(1) == TokenKind.OpenParen)
            .OrDefault(),
        new Choice<WindowSpecification>().After("OVER", () => Windows.Over, Windows.StartsOver).OrDefault());

    private static Parser<Token, CaseExpression> CaseWhen => Map(
        (test, then, otherwise) => new CaseExpression(null, [new WhenClause(test, then) { Position = test.Position }], otherwise),
        Argument,
        Argument.Following(","),
        Argument.Following(","));

    private static Parser<Token, FunctionCall> Extract => Map(
        (part, source) => new FunctionCall(part.Replace("_", "", StringComparison.Ordinal), [source]),
        Fields("YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "QUARTER", "WEEK", "DAY_OF_WEEK", "DAY_OF_MONTH", "DAY_OF_YEAR"),
        Argument.Following("FROM"));

    private static Parser<Token, FunctionCall> Overlay => Map(
        (text, replacement, start, length) =>
            new FunctionCall("OVERLAY", length is null ? [text, replacement, start] : [text, replacement, start, length]),
        Argument,
        ArgumentAfter("PLACING"),
        ArgumentAfter("FROM"),
        ArgumentAfter("FOR").OrDefault());

    // The first argument stops short of predicates, which would take the IN for their own.
    private static Parser<Token, FunctionCall> Position => Map(
        (sought, text) => new FunctionCall("POSITION", [sought, text]),
        new Nested<Expression>(() => Expressions.Value),
        ArgumentAfter("IN"));

    private static Parser<Token, FunctionCall> Substring => Map(
        (text, start, length) => new FunctionCall("SUBSTRING", length is null ? [text, start] : [text, start, length]),
        Argument,
        ArgumentAfter("FROM"),
        ArgumentAfter("FOR").OrDefault());

    private static Parser<Token, FunctionCall> Trim => Map(
        (name, arguments) => new FunctionCall(name, arguments),
        new Choice<string>().Is("LEADING", "LTRIM", IsSide).Is("TRAILING", "RTRIM", IsSide).Is("BOTH", "TRIM", IsSide).Otherwise("TRIM"),
        Argument.Following("FROM").To(SyntaxList<Expression> (text) => [text]).Or(Map(
            (first, text, characters) => ToList(new[] { text, first, characters }.OfType<Expression>()),
            Argument,
            Argument.Following("FROM").OrDefault(),
            Argument.Following(",").OrDefault())));

    private static Parser<Token, Expression> ArgumentAfter(string word) => Exactly(word).Or(Exactly(",")).Then(Argument);

    private static bool IsSide(Lookahead ahead) => ahead.Kind(1) is not (TokenKind.CloseParen or TokenKind.Comma or TokenKind.Dot);

    private static Parser<Token, CastExpression> Cast(Parser<Token, bool> separator) =>
        Map((operand, type) => new CastExpression(operand, type), Argument.Before(separator), DataTypes.Type.Before(")"));

    private static Terminal<string> Fields(params string[] names) => new(
        $"a field ({string.Join(", ", names)})",
        ahead => ahead.Kind(0) == TokenKind.Word && names.Contains(ahead[0].GetName(ahead.Context.Text)),
        (token, text) => token.GetName(text));
}
