using System.Diagnostics.CodeAnalysis;
using System.Text;
using Hsql.Ado;

namespace Hsql.Sql;

/// <summary>
/// Finds the ends of statements in text that arrives a character at a time. Its quotes and comments are the <see cref="Lexer"/>'s.
/// </summary>
/// <param name="maxLength">The most characters of a statement.</param>
[Experimental("HSQL001")]
public sealed class PieceScanner(int maxLength)
{
    // Looking for the ends of statements means parsing them an extra time, so it is left to text that has grown this long.
    private const int FirstCutLength = 4 << 20;

    private StringBuilder _text = new();
    private long _cutLength = FirstCutLength;
    private Mode _mode;
    private char _previous;
    private int _codeSinceSemicolon;

    private enum Mode
    {
        Code,
        String,
        QuotedName,
        LineComment,
        BlockComment,
    }

    /// <summary>The place of the first character that has not been taken.</summary>
    public SourcePosition Start { get; set; } = SourcePosition.Start;

    /// <summary>How many characters have been added and not taken.</summary>
    public int Length => _text.Length;

    /// <summary>Whether no string, quoted name or comment is open.</summary>
    public bool IsInCode => _mode == Mode.Code;

    /// <summary>Whether only blanks and whole comments have followed the last semicolon or piece.</summary>
    public bool IsBetweenStatements => IsInCode && _codeSinceSemicolon == 0;

    /// <summary>Adds a character, and says whether it ends a piece.</summary>
    public bool Add(char current)
    {
        _text.Append(current);
        var mode = (_mode, _previous, current) switch
        {
            (Mode.Code, _, '\'') => Mode.String,
            (Mode.Code, _, '"') => Mode.QuotedName,
            (Mode.Code, '-', '-') or (Mode.Code, '/', '/') => Mode.LineComment,
            (Mode.Code, '/', '*') => Mode.BlockComment,
            (Mode.String, _, '\'') or (Mode.QuotedName, _, '"') or (Mode.LineComment, _, '\r' or '\n') or (Mode.BlockComment, '*', '/') =>
                Mode.Code,
            _ => _mode,
        };

        if (_mode == Mode.Code && !char.IsWhiteSpace(current))
        {
            // The first character of a comment was counted before it was known to be one.
            _codeSinceSemicolon = current == ';' ? 0 : Math.Min(_codeSinceSemicolon, 2) + (mode >= Mode.LineComment ? -1 : 1);
        }

        // A character that opens or closes something is spent: the star of "/*/" does not also close the comment.
        _previous = mode == _mode ? current : '\0';
        _mode = mode;
        return mode == Mode.Code && current == ';';
    }

    /// <summary>Takes what has been added, without its leading blanks and comments; null where no statement is in it.</summary>
    public ScriptPiece? Take() => Take(_text.Length);

    /// <summary>Takes the statements that have certainly ended, if much text has come without a semicolon.</summary>
    public ScriptPiece? TakeWholeStatements()
    {
        if (_text.Length <= Math.Min(_cutLength, maxLength))
        {
            return null;
        }

        var text = _text.ToString();
        var window = new StatementWindow(text, new Lexer(text, 0, Start), maxLength) { IsPartial = true };
        try
        {
            while (true)
            {
                window.Read(out _);
            }
        }
        catch (HsqlException) when (window.Rest.Offset > 0)
        {
            // The statements before an error must run first. The next attempt meets it again.
            return Take(window.Rest.Offset);
        }
        catch (HsqlException error) when (error.Error == SqlError.LimitExceeded && text.Length <= maxLength)
        {
            _cutLength *= 4;
            return null;
        }
    }

    private ScriptPiece? Take(int length)
    {
        var text = _text.ToString(0, length);
        _text = length == _text.Length && length < FirstCutLength ? _text.Clear() : new(_text.ToString(length, _text.Length - length));
        (_cutLength, _codeSinceSemicolon) = (FirstCutLength, _text.Length == 0 ? 0 : _codeSinceSemicolon);
        var lexer = new Lexer(text, 0, Start);
        var first = lexer.Next();
        lexer.MoveTo(text.Length);
        Start = lexer.Position;
        return first.Kind is TokenKind.End or TokenKind.Semicolon ? null : new ScriptPiece(text[first.Start..], first.Position);
    }
}
