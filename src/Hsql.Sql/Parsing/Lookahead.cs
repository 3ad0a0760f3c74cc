using Pidgin;

namespace Hsql.Sql.Parsing;

/// <summary>Decides from the tokens ahead whether a rule applies. The grammar never backtracks.</summary>
internal delegate bool Guard(Lookahead ahead);

/// <summary>The tokens from the current one on.</summary>
internal readonly ref struct Lookahead
{
    private readonly ReadOnlySpan<Token> _tokens;

    public Lookahead(scoped ref ParseState<Token> state)
    {
        Context = (ParseContext)state.Configuration;
        Index = (int)state.Location;
        _tokens = state.LookAhead(Context.TokenCount - Index);
    }

    public ParseContext Context { get; }

    public int Index { get; }

    public Token this[int distance] => distance < _tokens.Length ? _tokens[distance] : Context.End;

    public TokenKind Kind(int distance) => distance < _tokens.Length ? _tokens[distance].Kind : TokenKind.End;

    public Keyword Word(int distance) => distance < _tokens.Length ? _tokens[distance].Keyword : Keyword.None;

    public bool IsName(int distance) =>
        Kind(distance) == TokenKind.QuotedName || (Kind(distance) == TokenKind.Word && !Words.IsReserved(Word(distance)));

    public bool IsEnd(int distance) => Kind(distance) is TokenKind.End or TokenKind.Semicolon;

    /// <summary>Whether a parenthesis opens a query, as in <c>((SELECT 1) UNION ...</c> but not in <c>((SELECT 1) + ...</c>.</summary>
    public bool OpensQuery(int distance)
    {
        var open = 0;
        while (Kind(distance + open) == TokenKind.OpenParen && open <= SqlLimits.MaxDepth)
        {
            open++;
        }

        var at = distance + open;
        if (open == 0 || !(Word(at) is Keyword.Select or Keyword.Values || (Word(at) == Keyword.With && IsName(at + 1))))
        {
            return false;
        }

        // Each inner parenthesis of the run must be followed by something that goes on with a query.
        for (var depth = open; open > 1 && !IsEnd(at); at++)
        {
            depth += Kind(at) switch { TokenKind.OpenParen => 1, TokenKind.CloseParen => -1, _ => 0 };
            if (depth < open && !ContinuesQuery(at + 1))
            {
                return false;
            }

            open = Math.Min(open, depth);
        }

        return true;
    }

    private bool ContinuesQuery(int distance) => Kind(distance) == TokenKind.CloseParen || Word(distance) is Keyword.Union or Keyword.Except
        or Keyword.Minus or Keyword.Intersect or Keyword.Order or Keyword.Limit or Keyword.Offset or Keyword.Fetch;
}
