using System.Numerics;
using Hsql.Sql.Parsing;
using Pidgin;
using static Hsql.Sql.Parsing.Rules;
using static Pidgin.Parser;

namespace Hsql.Sql.Grammar;

/// <summary>Literals, parameters, and the plain constants that statements take.</summary>
internal static class Constants
{
    public static Parser<Token, Expression> Literal => field ??= new Terminal<Expression>(
        "a constant",
        ahead => ahead.Kind(0) is TokenKind.Number or TokenKind.String or TokenKind.Binary,
        (token, text) => new LiteralExpression(token.GetValue(text)) { Position = token.Position });

    public static Parser<Token, Expression> Parameter => field ??= new Terminal<Expression>(
        "a parameter",
        ahead => ahead.Kind(0) == TokenKind.Parameter,
        (token, text) => new ParameterExpression(token.ParameterIndex, token.GetParameterName(text)) { Position = token.Position });

    public static Parser<Token, string> String => field ??=
        new Terminal<string>("a string", ahead => ahead.Kind(0) == TokenKind.String, (token, text) => token.GetValue(text).AsText);

    /// <summary>Text in either kind of quotes, where 1.8 asks for double ones.</summary>
    public static Parser<Token, string> QuotedText => field ??= String.Or(
        new Terminal<string>(
            "text in double quotes", ahead => ahead.Kind(0) == TokenKind.QuotedName, (token, text) => token.GetName(text)));

    public static Parser<Token, bool> Boolean => field ??= new Choice<bool>().Is("TRUE", true).Is("FALSE", false);

    /// <summary>A whole number from 0 that fits an INTEGER.</summary>
    public static Parser<Token, int> Count => field ??= Digits.To(digits => (int)InRange(digits, 0, int.MaxValue));

    public static Parser<Token, long> SignedInteger => field ??=
        Map((isNegative, digits) => InRange(isNegative ? -digits : digits, long.MinValue, long.MaxValue), Sign, Digits);

    /// <summary>Whether a minus comes next. A plus is skipped.</summary>
    public static Parser<Token, bool> Sign => field ??= new Choice<bool>().Is("-", true).Is("+", false).Otherwise(false);

    private static Parser<Token, BigInteger> Digits => field ??= new Terminal<BigInteger>(
        "a whole number",
        ahead => ahead.Kind(0) == TokenKind.Number && !ahead[0].GetSpan(ahead.Context.Text).ContainsAnyExceptInRange('0', '9'),
        (token, text) => token.GetValue(text).Unscaled);

    public static bool IsValue(TokenKind kind) => kind is TokenKind.String or TokenKind.Number or TokenKind.Parameter;

    /// <summary>The string after DATE, TIME and the like. A parameter in its place becomes a cast.</summary>
    public static Parser<Token, Expression> Typed(SqlType type) => new Terminal<Expression>(
            "a string",
            ahead => ahead.Kind(0) == TokenKind.String,
            (token, text) => new LiteralExpression(SqlConvert.To(
                token.GetValue(text),
                type.Kind == SqlKind.Timestamp && token.HasTimeZone(text) ? SqlKind.TimestampWithTimeZone : type.Kind)))
        .Or(Parameter.To(Expression (parameter) => new CastExpression(parameter, type)));

    private static long InRange(BigInteger number, long lowest, long highest) => number >= lowest && number <= highest
        ? (long)number
        : throw SqlError.NumberOutOfRange.With(FormattableString.Invariant($"The number must be from {lowest} to {highest}."));
}
