using System.Diagnostics.CodeAnalysis;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>One token that passes a test, read from the text as a value.</summary>
internal sealed class Terminal<T>(string description, Guard accepts, Func<Token, string, T> read) : Parser<Token, T>
{
    private readonly string[] _expected = [description];

    public override bool TryParse(
        ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, [MaybeNullWhen(false)] out T result)
    {
        var ahead = new Lookahead(ref state);
        if (!accepts(ahead))
        {
            ahead.Context.Expect(ahead.Index, _expected);
            result = default;
            return false;
        }

        state.Advance();
        result = read(ahead[0], ahead.Context.Text);
        return true;
    }
}
