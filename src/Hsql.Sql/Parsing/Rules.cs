using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>The shapes that recur throughout the grammar.</summary>
internal static class Rules
{
    /// <summary>The state of this run. It consumes nothing.</summary>
    public static Parser<Token, ParseContext> Context { get; } = new ContextRule();

    public static Parser<Token, bool> Exactly(string phrase) => new Phrase(phrase);

    /// <summary>Whether an optional phrase is there.</summary>
    public static Parser<Token, bool> Has(string phrase) => Exactly(phrase).Or(Parser<Token>.Return(false));

    public static Parser<Token, T> Following<T>(this Parser<Token, T> rule, string phrase) => Exactly(phrase).Then(rule);

    public static Parser<Token, T> Before<T>(this Parser<Token, T> rule, string phrase) => rule.Before(Exactly(phrase));

    public static Parser<Token, T> InParens<T>(this Parser<Token, T> rule) => rule.Between(Exactly("("), Exactly(")"));

    public static Parser<Token, T> Otherwise<T>(this Parser<Token, T> rule, T value) => rule.Or(Parser<Token>.Return(value));

    public static Parser<Token, T?> OrDefault<T>(this Parser<Token, T> rule) => ((Parser<Token, T?>)(object)rule).Otherwise(default);

    /// <summary>An optional clause that starts with a phrase.</summary>
    public static Parser<Token, T?> Clause<T>(string phrase, Func<Parser<Token, T>> rest) =>
        new Choice<T>().After(phrase, rest).OrDefault();

    public static Parser<Token, SyntaxList<T>> List<T>(this Parser<Token, T> item) => item.List(Exactly(","));

    public static Parser<Token, SyntaxList<T>> List<T>(this Parser<Token, T> item, Parser<Token, bool> separator) =>
        new Repeated<T>(item, separator.Then(item));

    public static Parser<Token, SyntaxList<T>> OneOrMore<T>(this Parser<Token, T> item) => new Repeated<T>(item, item);

    /// <summary>Converts a rule's result. <see cref="Converted{T, TResult}"/> says why not Pidgin's Select.</summary>
    public static Parser<Token, TResult> To<T, TResult>(this Parser<Token, T> rule, Func<T, TResult> convert) =>
        new Converted<T, TResult>(rule, convert);

    public static SyntaxList<T> ToList<T>(IEnumerable<T> items) => new([.. items]);

    /// <summary>Gives a node the position of its first token.</summary>
    public static Parser<Token, T> Located<T>(this Parser<Token, T> rule)
        where T : SyntaxNode => new Choice<T>().Else(() => rule);

    /// <summary>One of an enum's members, each spelt as its name.</summary>
    public static Choice<T> OneWordOf<T>(params T[] members)
        where T : struct, Enum =>
            members.Aggregate(new Choice<T>(), (choice, member) => choice.Is(member.ToString().ToUpperInvariant(), member));

    private sealed class ContextRule : Parser<Token, ParseContext>
    {
        public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out ParseContext result)
        {
            result = (ParseContext)state.Configuration;
            return true;
        }
    }
}
