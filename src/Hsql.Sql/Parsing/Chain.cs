using System.Diagnostics.CodeAnalysis;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>
/// An operand and any number of suffixes, each of which wraps what came before. It loops, and counts the depth that it builds.
/// </summary>
internal sealed class Chain<T>(Parser<Token, T> operand, string? description = null) : Parser<Token, T>
    where T : SyntaxNode
{
    private readonly Choice<Func<T, T>> _suffix = new(description);

    public Chain<T> Is(string phrase, Func<T, T> wrap)
    {
        _suffix.Is(phrase, wrap);
        return this;
    }

    public Chain<T> After<TRest>(string phrase, Func<Parser<Token, TRest>> rest, Func<T, TRest, T> wrap, Guard? guard = null)
    {
        _suffix.After(phrase, () => Wrapping(rest(), wrap), guard);
        return this;
    }

    public Chain<T> At<TRest>(string phrase, Func<Parser<Token, TRest>> rule, Func<T, TRest, T> wrap, Guard? guard = null)
    {
        _suffix.At(phrase, () => Wrapping(rule(), wrap), guard);
        return this;
    }

    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out T result)
    {
        var context = (ParseContext)state.Configuration;
        var before = context.StartOperand();
        if (!operand.TryParse(ref state, ref expecteds, out result))
        {
            context.Reach(before);
            return false;
        }

        while (true)
        {
            var (start, position) = (state.Location, state.HasCurrent ? state.Current.Position : default);
            if (!_suffix.TryParse(ref state, ref expecteds, out var wrap))
            {
                context.Reach(before);
                return state.Location == start;
            }

            context.Reach(context.Deepest + 1);
            result = wrap(result);
            result.Locate(position);
        }
    }

    private static Parser<Token, Func<T, T>> Wrapping<TRest>(Parser<Token, TRest> rest, Func<T, TRest, T> wrap) =>
        rest.To(Func<T, T> (right) => left => wrap(left, right));
}
