using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Hsql.Ado;

namespace Hsql.Sql;

/// <summary>Parses the statements up to the next semicolon, one at a time, holding no more tokens than one statement may have.</summary>
/// <remarks>
/// Only the grammar knows where a statement without a semicolon ends. So a window of tokens slides over the text, and a statement counts
/// once it ends well inside the window. Each statement numbers its parameters from 0, one for each marker.
/// </remarks>
/// <param name="text">The text.</param>
/// <param name="lexer">A lexer that stands before the first statement.</param>
/// <param name="maxLength">The most characters of a statement.</param>
[Experimental("HSQL001")]
public sealed class StatementWindow(string text, Lexer lexer, int maxLength)
{
    // More tokens than the grammar looks at to decide that a statement has ended.
    private const int Margin = 16;
    private const int SmallSize = 4096;

    private readonly List<Token> _tokens = [];
    private Lexer _lexer = lexer;
    private int _next;
    private bool _isClosed;
    private bool _isStale = true;

    /// <summary>Whether every statement has been read.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>Once <see cref="IsFinished"/>, a lexer that stands after the semicolon. Until then, before the next statement.</summary>
    public Lexer Rest { get; private set; } = lexer;

    /// <summary>Whether more text is yet to come, so that the end of this text ends nothing.</summary>
    internal bool IsPartial { get; init; }

    /// <summary>Parses the next statement.</summary>
    /// <param name="tokens">Its tokens, valid until the next call.</param>
    public Statement Read(out ReadOnlySpan<Token> tokens)
    {
        if (_isStale || (!_isClosed && _tokens.Count - _next < SmallSize / 2))
        {
            Fill(SmallSize);
        }

        var statement = TryParse(isLastTry: false, out var used);
        if (statement is null)
        {
            Fill(SqlLimits.MaxTokens + Margin);
            statement = TryParse(isLastTry: true, out used) ?? throw SqlLimits.TooLarge(Next(Rest).Position);
        }

        tokens = CollectionsMarshal.AsSpan(_tokens).Slice(_next, used);
        _next += used;
        var following = _tokens[_next];
        IsFinished = following.Kind is TokenKind.End or TokenKind.Semicolon;
        Rest = IsFinished ? _lexer : new Lexer(text, following.Start, following.Position);
        foreach (var token in tokens)
        {
            _isStale |= token.Kind == TokenKind.Parameter;
        }

        return statement;
    }

    private static Token Next(Lexer lexer) => lexer.Next();

    private void Fill(int size)
    {
        _tokens.Clear();
        (_lexer, _next, _isClosed, _isStale) = (Rest, 0, false, false);
        var (start, parameters) = (Next(Rest).Start, 0);
        while (!_isClosed && _tokens.Count < size)
        {
            var token = _lexer.Next();
            if (token.End - start > maxLength || (IsPartial && token.End == text.Length))
            {
                return;
            }

            _tokens.Add(token.Kind == TokenKind.Parameter ? token with { ParameterIndex = parameters++ } : token);
            _isClosed = token.Kind is TokenKind.End or TokenKind.Semicolon or TokenKind.Error;
        }
    }

    // Null where the statement may go on beyond the window.
    private Statement? TryParse(bool isLastTry, out int used)
    {
        var tokens = CollectionsMarshal.AsSpan(_tokens)[_next..];
        var most = _isClosed ? SqlLimits.MaxTokens : tokens.Length - Margin;
        used = 0;
        try
        {
            return most > 0 && SqlParser.ParseStatement(text, tokens, out used) is var statement && used <= most ? statement : null;
        }
        catch (HsqlException error) when (!_isClosed && !(isLastTry && IsBefore(error, tokens[most].Position)))
        {
            return null;
        }
    }

    private static bool IsBefore(HsqlException error, SourcePosition place) =>
        (error.Line, error.Column).CompareTo((place.Line, place.Column)) < 0;
}
