using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>One item, and then more for as long as another starts. Each must consume a token.</summary>
/// <remarks>Pidgin's repetitions expand their types without end under Native AOT, which warns with IL3054.</remarks>
internal sealed class Repeated<T>(Parser<Token, T> first, Parser<Token, T> next) : Parser<Token, SyntaxList<T>>
{
    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out SyntaxList<T> result)
    {
        result = default;
        if (!first.TryParse(ref state, ref expecteds, out var item))
        {
            return false;
        }

        List<T> items = [item];
        var end = state.Location;
        for (; next.TryParse(ref state, ref expecteds, out item); end = state.Location)
        {
            items.Add(item);
        }

        result = new(items.ToArray());
        return state.Location == end;
    }
}
