using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>
/// Turns the tokens of a query or change into its plan-cache key, with the literals that are plain values made parameters.
/// </summary>
/// <remarks>
/// A literal stays where it may shape the plan or the result's columns: in a select list, GROUP BY, ORDER BY, a limit or a type.
/// One instance serves a session, and its results last until the next call.
/// </remarks>
internal sealed class StatementShape
{
    /// <summary>Longer statements seldom repeat, and their plans are large.</summary>
    public const int MaxTokens = 4096;

    private const int MaxKeyLength = 1 << 16;

    private readonly Stack<Level> _outer = new();
    private char[] _key = new char[256];
    private int _keyLength;

    public ReadOnlySpan<char> Key => _key.AsSpan(0, _keyLength);

    /// <summary>The statement's tokens, with each lifted literal as a parameter.</summary>
    public List<Token> Tokens { get; } = [];

    /// <summary>The values of the lifted literals. Their parameters are numbered after the user's.</summary>
    public List<SqlValue> Literals { get; } = [];

    /// <summary>The token of each literal that any number, or any string, could replace; an empty token for the others.</summary>
    public List<Token> Blanks { get; } = [];

    /// <summary>An integer too large for BIGINT divides as an integer, which a DECIMAL parameter does not.</summary>
    public static bool CanLift(in SqlValue literal) => literal is not { Kind: SqlKind.Decimal, Scale: 0 };

    /// <summary>Returns false for a statement whose plan is not worth keeping.</summary>
    public bool TryBuild(string text, ReadOnlySpan<Token> tokens, int userParameters)
    {
        if (tokens.Length > MaxTokens || !StartsPlannedStatement(tokens[0]))
        {
            return false;
        }

        Tokens.Clear();
        Literals.Clear();
        Blanks.Clear();
        _outer.Clear();
        _keyLength = 0;
        var level = default(Level);
        for (var i = 0; i < tokens.Length && tokens[i].Kind is not (TokenKind.End or TokenKind.Semicolon); i++)
        {
            var token = tokens[i];
            if (i > 0 && TryLift(text, tokens, ref i, level, out var value))
            {
                var isBlank = token.Kind is TokenKind.Number or TokenKind.String && tokens[i - 1].Keyword != Keyword.Timestamp;
                Blanks.Add(isBlank ? token : default);
                token = token with { Kind = TokenKind.Parameter, Keyword = Keyword.None, ParameterIndex = userParameters + Literals.Count };
                Literals.Add(value);
                Append("#");
            }
            else if (token.Kind == TokenKind.Error || _keyLength + token.Length > MaxKeyLength)
            {
                return false;
            }
            else
            {
                // Mappers number their parameters through a whole batch, and here a name shapes nothing.
                Append(token.Kind == TokenKind.Parameter && level.Lifts ? "?" : token.GetSpan(text));
                level = Follow(level, token, i > 0 ? tokens[i - 1] : default);
            }

            Tokens.Add(token);
        }

        return true;
    }

    private static bool StartsPlannedStatement(in Token first) => first.Kind == TokenKind.OpenParen || first.Keyword
        is Keyword.Select or Keyword.Insert or Keyword.Update or Keyword.Delete or Keyword.Call or Keyword.With or Keyword.Values
        or Keyword.Merge;

    private static bool TryLift(string text, ReadOnlySpan<Token> tokens, ref int index, Level level, out SqlValue value)
    {
        value = default;
        var previous = tokens[index - 1];
        var isItem = level.IsList && previous.Kind is TokenKind.OpenParen or TokenKind.Comma;
        var isOperand = previous.Kind is >= TokenKind.Plus and <= TokenKind.GreaterOrEqual
            || previous.Keyword is Keyword.Like or Keyword.Between or Keyword.And or Keyword.Date
            || (previous.Keyword == Keyword.Timestamp && !tokens[index].HasTimeZone(text));
        if (!level.Lifts || !(isItem || isOperand))
        {
            return false;
        }

        // In a row of values, NULL and a sign would each double the number of shapes.
        var isNegative = isItem && tokens[index].Kind == TokenKind.Minus && index + 2 < tokens.Length
            && tokens[index + 1].Kind == TokenKind.Number && EndsItem(tokens[index + 2]);
        var literal = tokens[isNegative ? index + 1 : index];
        if (literal.Keyword == Keyword.Null)
        {
            return isItem && index + 1 < tokens.Length && EndsItem(tokens[index + 1]);
        }

        if (literal.Kind is not (TokenKind.Number or TokenKind.String or TokenKind.Binary))
        {
            return false;
        }

        value = literal.GetValue(text);
        if (!CanLift(value))
        {
            return false;
        }

        value = isNegative ? SqlArithmetic.Negate(value) : value;
        index += isNegative ? 1 : 0;
        return true;
    }

    private static bool EndsItem(in Token token) => token.Kind is TokenKind.Comma or TokenKind.CloseParen;

    private Level Follow(Level level, in Token token, in Token previous)
    {
        if (token.Kind == TokenKind.OpenParen)
        {
            _outer.Push(level);
            var isRow = level.HasRows && (previous.Keyword == Keyword.Values || previous.Kind == TokenKind.Comma);
            return new Level(level.Lifts, IsList: isRow || previous.Keyword == Keyword.In, HasRows: false);
        }

        if (token.Kind == TokenKind.CloseParen)
        {
            return _outer.TryPop(out var outer) ? outer : default;
        }

        return token.Keyword switch
        {
            Keyword.Where or Keyword.On or Keyword.Set => new Level(Lifts: true, IsList: false, HasRows: false),
            Keyword.Values => new Level(Lifts: true, IsList: false, HasRows: true),
            Keyword.Select or Keyword.Group or Keyword.Having or Keyword.Order or Keyword.Limit or Keyword.Offset or Keyword.Fetch
                or Keyword.Window or Keyword.Returning => default,
            _ => level,
        };
    }

    private void Append(ReadOnlySpan<char> text)
    {
        if (_keyLength + text.Length >= _key.Length)
        {
            Array.Resize(ref _key, 2 * (_keyLength + text.Length));
        }

        text.CopyTo(_key.AsSpan(_keyLength));
        _keyLength += text.Length;
        _key[_keyLength++] = ' ';
    }

    /// <summary>What holds inside one pair of parentheses.</summary>
    private readonly record struct Level(bool Lifts, bool IsList, bool HasRows);
}
