using System.Diagnostics;
using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>A fixed run of keywords and symbols, written as SQL. It is consumed whole or not at all.</summary>
internal sealed class Phrase : Parser<Token, bool>
{
    private readonly Token[] _tokens;

    // For each token, how an error names the phrase from there on.
    private readonly string[][] _rests;

    public Phrase(string sql)
    {
        var tokens = new List<Token>();
        for (var lexer = new Lexer(sql); lexer.Next() is { Kind: not TokenKind.End } token;)
        {
            Debug.Assert(token.Kind != TokenKind.Word || token.Keyword != Keyword.None, $"A word of {sql} is not a keyword.");
            tokens.Add(token);
        }

        _tokens = [.. tokens];
        _rests = new string[_tokens.Length][];
        for (var i = 0; i < _tokens.Length; i++)
        {
            _rests[i] = [_tokens[i].Kind == TokenKind.Word ? sql[_tokens[i].Start..] : $"'{_tokens[i].GetSpan(sql)}'"];
        }
    }

    public Token First => _tokens[0];

    public int Length => _tokens.Length;

    public string Description => _rests[0][0];

    public bool Matches(Lookahead ahead)
    {
        for (var i = 0; i < _tokens.Length; i++)
        {
            if (ahead.Kind(i) != _tokens[i].Kind || ahead.Word(i) != _tokens[i].Keyword)
            {
                ahead.Context.Expect(ahead.Index + i, _rests[i]);
                return false;
            }
        }

        return true;
    }

    public override bool TryParse(ref ParseState<Token> state, ref PooledList<Expected<Token>> expecteds, out bool result)
    {
        result = Matches(new Lookahead(ref state));
        state.Advance(result ? Length : 0);
        return result;
    }
}
