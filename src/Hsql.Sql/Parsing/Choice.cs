using System.Diagnostics.CodeAnalysis;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>
/// Alternatives, of which the current token picks one. Each is built when first used, and its node gets its position here.
/// </summary>
/// <remarks>Alternatives that start alike are tried in the order they were added, so the longer phrase goes first.</remarks>
/// <param name="description">How an error names the whole choice. Without it, an error lists the phrases.</param>
internal sealed class Choice<T>(string? description = null) : Parser<Token, T>
{
    private const int KeywordBase = (int)TokenKind.GreaterOrEqual + 1;

    private readonly List<string> _expected = description is null ? [] : [description];
    private Alternative[]?[] _byFirstToken = [];
    private Alternative? _fallback;

    /// <summary>A phrase that stands for a constant. Nodes are never shared, so they come from <see cref="Makes"/>.</summary>
    public Choice<T> Is(string phrase, T value, Guard? guard = null) => After(phrase, () => Parser<Token>.Return(value), guard);

    public Choice<T> Makes(string phrase, Func<T> make, Guard? guard = null) =>
        After(phrase, () => Parser<Token>.Return(true).To(_ => make()), guard);

    /// <summary>A phrase and what follows it.</summary>
    public Choice<T> After<TCase>(string phrase, Func<Parser<Token, TCase>> rest, Guard? guard = null)
        where TCase : T => Add(new Phrase(phrase), consumes: true, Widen(rest), guard);

    /// <summary>A rule that starts with a phrase, and reads that phrase itself.</summary>
    public Choice<T> At<TCase>(string phrase, Func<Parser<Token, TCase>> rule, Guard? guard = null)
        where TCase : T => Add(new Phrase(phrase), consumes: false, Widen(rule), guard);

    public Choice<T> At<TCase>(TokenKind kind, Func<Parser<Token, TCase>> rule, Guard? guard = null)
        where TCase : T => Add((int)kind, new Alternative(null, 0, guard, Widen(rule)));

    public Choice<T> Else<TCase>(Func<Parser<Token, TCase>> rule)
        where TCase : T
    {
        _fallback = new Alternative(null, 0, null, Widen(rule));
        return this;
    }

    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out T result)
    {
        if (Pick(ref state, out var position) is not { } rule)
        {
            result = default;
            return false;
        }

        var parsed = rule.TryParse(ref state, ref expecteds, out result);
        (result as SyntaxNode)?.Locate(position);
        return parsed;
    }

    private static Func<Parser<Token, T>> Widen<TCase>(Func<Parser<Token, TCase>> rule)
        where TCase : T => rule as Func<Parser<Token, T>> ?? (() => rule().To(result => (T)result));

    private Parser<Token, T>? Pick(ref ParseState<Token> state, out SourcePosition position)
    {
        var ahead = new Lookahead(ref state);
        var token = ahead[0];
        position = token.Position;
        var picked = (token.Keyword == Keyword.None ? null : Find(KeywordBase + (int)token.Keyword, ahead)) ?? Find((int)token.Kind, ahead);
        if (picked is null)
        {
            ahead.Context.Expect(ahead.Index, _expected);
            return _fallback?.Rule;
        }

        state.Advance(picked.Consumed);
        return picked.Rule;
    }

    private Alternative? Find(int key, Lookahead ahead)
    {
        foreach (var alternative in (key < _byFirstToken.Length ? _byFirstToken[key] : null) ?? [])
        {
            if (alternative.Guard?.Invoke(ahead) != false && alternative.Phrase?.Matches(ahead) != false)
            {
                return alternative;
            }
        }

        return null;
    }

    private Choice<T> Add(Phrase phrase, bool consumes, Func<Parser<Token, T>> build, Guard? guard)
    {
        if (description is null)
        {
            _expected.Add(phrase.Description);
        }

        var key = phrase.First.Kind == TokenKind.Word ? KeywordBase + (int)phrase.First.Keyword : (int)phrase.First.Kind;
        return Add(key, new Alternative(phrase, consumes ? phrase.Length : 0, guard, build));
    }

    private Choice<T> Add(int key, Alternative alternative)
    {
        Array.Resize(ref _byFirstToken, Math.Max(_byFirstToken.Length, key + 1));
        _byFirstToken[key] = [.. _byFirstToken[key] ?? [], alternative];
        return this;
    }

    private sealed class Alternative(Phrase? phrase, int consumed, Guard? guard, Func<Parser<Token, T>> build)
    {
        public Phrase? Phrase => phrase;

        public int Consumed => consumed;

        public Guard? Guard => guard;

        public Parser<Token, T> Rule => field ??= build();
    }
}
