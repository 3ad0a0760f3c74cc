using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace Hsql.Sql;

/// <summary>Cuts SQL text into tokens, one at a time. It never allocates or throws; a copy of it remembers a place.</summary>
public struct Lexer
{
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef");

    private readonly string _text;
    private int _offset;
    private int _line;
    private int _lineStart;

    /// <summary>Starts at the start of a text.</summary>
    public Lexer(string text)
        : this(text, 0, SourcePosition.Start)
    {
    }

    /// <summary>Starts at an offset. Lines and columns count from the start of the text.</summary>
    [Experimental("HSQL001")]
    public Lexer(string text, int offset)
        : this(text) => MoveTo(offset);

    /// <summary>Starts at an offset whose position is known, such as a token's.</summary>
    [Experimental("HSQL001")]
    public Lexer(string text, int offset, SourcePosition position)
    {
        _text = text;
        _offset = offset;
        _line = position.Line;
        _lineStart = offset - position.Column + 1;
    }

    /// <summary>The offset after the last token read.</summary>
    public readonly int Offset => _offset;

    internal readonly SourcePosition Position => new(_line, _offset - _lineStart + 1);

    /// <summary>Reads the next token. At the end of the text it gives <see cref="TokenKind.End"/> for ever.</summary>
    public Token Next()
    {
        SkipBlanksAndComments();
        var (start, position) = (_offset, Position);
        var kind = Scan();
        var keyword = kind == TokenKind.Word ? Keywords.Find(_text.AsSpan(start, _offset - start)) : Keyword.None;
        return new Token(kind, keyword, start, _offset - start, position);
    }

    private TokenKind Scan()
    {
        if (_offset >= _text.Length)
        {
            return TokenKind.End;
        }

        var next = At(_offset + 1);
        return _text[_offset] switch
        {
            'N' or 'n' when next == '\'' => ScanQuoted(_offset + 1, TokenKind.String),
            'X' or 'x' when next == '\'' => ScanBinary(),
            (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') or '_' => ScanWord(TokenKind.Word),
            >= '0' and <= '9' => ScanNumber(),
            '.' => char.IsAsciiDigit(next) ? ScanNumber() : Take(TokenKind.Dot),
            '\'' => ScanQuoted(_offset, TokenKind.String),
            '"' => ScanQuoted(_offset, TokenKind.QuotedName),
            ',' => Take(TokenKind.Comma),
            '(' => Take(TokenKind.OpenParen),
            ')' => Take(TokenKind.CloseParen),
            ';' => Take(TokenKind.Semicolon),
            '?' => Take(TokenKind.Parameter),
            '@' when WordPartLength(_offset + 1) > 0 => ScanWord(TokenKind.Parameter),
            '=' => Take(TokenKind.Equal),
            '+' => Take(TokenKind.Plus),
            '-' => Take(TokenKind.Minus),
            '*' => Take(TokenKind.Star),
            '%' => Take(TokenKind.Percent),
            '{' => Take(TokenKind.OpenBrace),
            '}' => Take(TokenKind.CloseBrace),
            '/' => next == '*' ? TakeUnclosed() : Take(TokenKind.Slash),
            '|' when next == '|' => Take(TokenKind.Concat, 2),
            '!' when next == '=' => Take(TokenKind.NotEqual, 2),
            '<' when next == '>' => Take(TokenKind.NotEqual, 2),
            '<' => next == '=' ? Take(TokenKind.LessOrEqual, 2) : Take(TokenKind.Less),
            '>' => next == '=' ? Take(TokenKind.GreaterOrEqual, 2) : Take(TokenKind.Greater),
            > '\x7F' when WordPartLength(_offset) > 0 => ScanWord(TokenKind.Word),
            var other => Take(TokenKind.Error, char.IsSurrogatePair(other, next) ? 2 : 1),
        };
    }

    private void SkipBlanksAndComments()
    {
        while (_offset < _text.Length)
        {
            var current = _text[_offset];
            if (current == ' ')
            {
                _offset++;
            }
            else if (current is '-' or '/' && At(_offset + 1) == current)
            {
                var length = _text.AsSpan(_offset).IndexOfAny('\r', '\n');
                _offset = length < 0 ? _text.Length : _offset + length;
            }
            else if (current == '/' && At(_offset + 1) == '*'
                && _text.IndexOf("*/", _offset + 2, StringComparison.Ordinal) is >= 0 and var end)
            {
                MoveTo(end + 2);
            }
            else if (char.IsWhiteSpace(current) || current == '\uFEFF')
            {
                MoveTo(_offset + 1);
            }
            else
            {
                return;
            }
        }
    }

    private TokenKind ScanWord(TokenKind kind)
    {
        var end = _offset + (char.IsHighSurrogate(_text[_offset]) ? 2 : 1);
        while (WordPartLength(end) is > 0 and var length)
        {
            end += length;
        }

        _offset = end;
        return kind;
    }

    private TokenKind ScanNumber()
    {
        var end = SkipDigits(_offset);
        end = At(end) == '.' ? SkipDigits(end + 1) : end;
        if (At(end) is 'E' or 'e')
        {
            var exponent = At(end + 1) is '+' or '-' ? end + 2 : end + 1;
            end = char.IsAsciiDigit(At(exponent)) ? SkipDigits(exponent) : end;
        }

        _offset = end;
        if (WordPartLength(end) == 0 && At(end) != '.')
        {
            return TokenKind.Number;
        }

        // "1AND" is two tokens, but reading 0x1F or 1.2.3 so would turn a mistake into an alias or a different number.
        ScanWord(TokenKind.Word);
        if (Keywords.Find(_text.AsSpan(end, _offset - end)) is var next && !Words.IsReserved(next) && !Words.StartsClause(next))
        {
            return TokenKind.Error;
        }

        _offset = end;
        return TokenKind.Number;
    }

    private TokenKind ScanBinary()
    {
        var first = _offset + 2;
        if (ScanQuoted(_offset + 1, TokenKind.Binary) == TokenKind.Error)
        {
            return TokenKind.Error;
        }

        var digits = _text.AsSpan(first, _offset - 1 - first);
        return digits.Length % 2 == 0 && !digits.ContainsAnyExcept(HexDigits) ? TokenKind.Binary : TokenKind.Error;
    }

    private TokenKind ScanQuoted(int open, TokenKind kind)
    {
        var quote = _text[open];
        var close = _text.IndexOf(quote, open + 1);
        while (close >= 0 && At(close + 1) == quote)
        {
            close = _text.IndexOf(quote, close + 2);
        }

        if (close < 0)
        {
            return TakeUnclosed();
        }

        MoveTo(close + 1);
        return kind;
    }

    private TokenKind Take(TokenKind kind, int length = 1)
    {
        _offset += length;
        return kind;
    }

    private TokenKind TakeUnclosed()
    {
        MoveTo(_text.Length);
        return TokenKind.Error;
    }

    /// <summary>Advances over text that may hold line breaks.</summary>
    internal void MoveTo(int end)
    {
        while (_text.AsSpan(_offset, end - _offset).IndexOfAny('\r', '\n') is >= 0 and var distance)
        {
            _offset += distance + 1;
            if (_text[_offset - 1] == '\n' || At(_offset) != '\n')
            {
                _line++;
                _lineStart = _offset;
            }
        }

        _offset = end;
    }

    private readonly int SkipDigits(int offset)
    {
        while (char.IsAsciiDigit(At(offset)))
        {
            offset++;
        }

        return offset;
    }

    private readonly char At(int offset) => (uint)offset < (uint)_text.Length ? _text[offset] : '\0';

    private readonly int WordPartLength(int offset)
    {
        var current = At(offset);
        return char.IsAsciiLetterOrDigit(current) || current is '_' or '$' ? 1 : char.IsAscii(current) ? 0 : UnicodeWordPartLength(offset);
    }

    private readonly int UnicodeWordPartLength(int offset) =>
        Rune.TryGetRuneAt(_text, offset, out var rune)
        && Rune.GetUnicodeCategory(rune) is <= UnicodeCategory.LetterNumber or UnicodeCategory.CurrencySymbol
            ? rune.Utf16SequenceLength
            : 0;
}
