using System.Text;

namespace Hsql.Sql;

/// <summary>
/// Finds the ends of statements in text that arrives a character at a time. Its quotes and comments are the <see cref="Lexer"/>'s.
/// </summary>
internal sealed class PieceScanner
{
    private readonly StringBuilder _text = new();
    private SourcePosition _start = SourcePosition.Start;
    private Mode _mode;
    private char _previous;

    private enum Mode
    {
        Code,
        String,
        QuotedName,
        LineComment,
        BlockComment,
    }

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

        // A character that opens or closes something is spent: the star of "/*/" does not also close the comment.
        _previous = mode == _mode ? current : '\0';
        _mode = mode;
        return mode == Mode.Code && current == ';';
    }

    /// <summary>Takes what has been added, without its leading blanks and comments; null where no statement is in it.</summary>
    public ScriptPiece? Take()
    {
        var text = _text.ToString();
        _text.Clear();
        var lexer = new Lexer(text, 0, _start);
        var first = lexer.Next();
        lexer.MoveTo(text.Length);
        _start = lexer.Position;
        return first.Kind is TokenKind.End or TokenKind.Semicolon ? null : new ScriptPiece(text[first.Start..], first.Position);
    }
}
