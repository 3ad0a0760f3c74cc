using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Whatever stands between infix operators.</summary>
internal static class Operands
{
    public static Parser<Token, Expression> Operand => field ??= new Choice<Expression>("an expression")
        .At(TokenKind.Number, () => Constants.Literal)
        .At(TokenKind.String, () => Constants.Literal)
        .At(TokenKind.Binary, () => Constants.Literal)
        .At(TokenKind.Parameter, () => Constants.Parameter)
        .Makes("NULL", () => new LiteralExpression(SqlValue.Null))
        .Makes("TRUE", () => new LiteralExpression(SqlValue.From(true)))
        .Makes("FALSE", () => new LiteralExpression(SqlValue.From(false)))
        .After("-", () => Signed(isNegative: true))
        .After("+", () => Signed(isNegative: false))
        .After("NOT", () => new Nested<Expression>(() => Expressions.Predicate).To(operand => new NotExpression(operand)))
        .At("(", () => Queries.Parenthesized.To(query => new SubqueryExpression(query)), ahead => ahead.OpensQuery(0))
        .After("(", () => Row)
        .After("ROW (", () => Row, IsCall)
        .At("SELECT", () => Queries.Query.To(query => new SubqueryExpression(query)))
        .After("EXISTS", () => Queries.Parenthesized.To(query => new ExistsExpression(query)))
        .After("CASE", () => Case)
        .After(
            "NEXT VALUE FOR",
            () => Names.Qualified.To(name => new NextValueExpression(name)),
            ahead => ahead.Word(1) == Keyword.Value)
        .After("INTERVAL", () => Intervals.Interval, Intervals.Starts)
        .After("DATE", () => Constants.Typed(SqlType.Date), IsTypedLiteral)
        .After("TIME", () => Constants.Typed(SqlType.Time), IsTypedLiteral)
        .After("TIMESTAMP", () => Constants.Typed(SqlType.Timestamp), IsTypedLiteral)
        .After("TIMESTAMP WITH TIME ZONE", () => Constants.Typed(SqlType.TimestampWithTimeZone), ahead => ahead.Word(1) == Keyword.With)
        .After("UUID", () => Constants.Typed(SqlType.Uuid), IsTypedLiteral)
        .After("{", () => Escape.Before("}"))
        .After("LOCALTIME (", () => Clock("CURRENT_TIME", SqlType.Time), HasPrecision)
        .After("CURRENT_TIME (", () => Clock("CURRENT_TIME", SqlType.Time), HasPrecision)
        .After("LOCALTIMESTAMP (", () => Clock("CURRENT_TIMESTAMP", SqlType.Timestamp), HasPrecision)
        .After("CURRENT_TIMESTAMP (", () => Clock("CURRENT_TIMESTAMP", SqlType.Timestamp), HasPrecision)
        .Makes("LOCALTIME", () => new FunctionCall("CURRENT_TIME", []))
        .Makes("LOCALTIMESTAMP", () => new FunctionCall("CURRENT_TIMESTAMP", []))
        .At(TokenKind.Word, () => Calls.Call, ahead => ahead.IsName(0) && IsCall(ahead))
        .At(TokenKind.Word, () => Names.Name.To(name => new FunctionCall(name, [])), ahead => Words.IsBareFunction(ahead.Word(0)))
        .At(TokenKind.Word, () => Names.Column, ahead => ahead.IsName(0) && !StartsOrdering(ahead))
        .At(TokenKind.QuotedName, () => Calls.Call, IsCall)
        .At(TokenKind.QuotedName, () => Names.Column);

    private static Parser<Token, Expression> Row => field ??= Map(
        (value, isInterval) => isInterval ? new CastExpression(value, SqlType.Interval) : value,
        Expressions.List.Before(")").To(items => items.Count == 1 ? items[0] : new RowExpression(items)),
        new Choice<bool>("an operator").Is("DAY TO SECOND", true, ahead => ahead.Word(1) == Keyword.To).Otherwise(false));

    private static Parser<Token, CaseExpression> Case => Map(
        (operand, whens, otherwise) => new CaseExpression(operand, whens, otherwise),
        Expressions.Expression.OrDefault(),
        Map((test, then) => new WhenClause(test, then), Expressions.Expression.Following("WHEN"), Expressions.Expression.Following("THEN"))
            .Located()
            .OneOrMore(),
        Clause("ELSE", () => Expressions.Expression).Before("END"));

    /// <summary>The inside of a JDBC escape.</summary>
    private static Parser<Token, Expression> Escape => new Choice<Expression>()
        .After("D", () => Constants.Typed(SqlType.Date))
        .After("T", () => Constants.Typed(SqlType.Time))
        .After("TS", () => Constants.Typed(SqlType.Timestamp))
        .After("FN", () => Expressions.Expression);

    private static Parser<Token, SignExpression> Signed(bool isNegative) =>
        new Nested<Expression>(() => Operand).To(operand => new SignExpression(isNegative, operand));

    private static Parser<Token, CastExpression> Clock(string function, SqlType type) =>
        Constants.Count.Before(")")
            .To(digits => new CastExpression(new FunctionCall(function, []), DataTypes.WithSizes(type, [digits])));

    private static bool HasPrecision(Lookahead ahead) => IsCall(ahead) && ahead.Kind(2) == TokenKind.Number;

    private static bool IsCall(Lookahead ahead) => ahead.Kind(1) == TokenKind.OpenParen;

    private static bool IsTypedLiteral(Lookahead ahead) => ahead.Kind(1) is TokenKind.String or TokenKind.Parameter;

    private static bool StartsOrdering(Lookahead ahead) => ahead.Word(0) is Keyword.Order or Keyword.Group && ahead.Word(1) == Keyword.By;
}
