using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>A token. It points into a text that it does not hold, so the members that read it take that text.</summary>
public readonly record struct Token
{
    internal Token(TokenKind kind, Keyword keyword, int start, int length, SourcePosition position)
    {
        Kind = kind;
        Keyword = keyword;
        Start = start;
        Length = length;
        Position = position;
    }

    /// <summary>The kind.</summary>
    public TokenKind Kind { get; init; }

    /// <summary>The keyword that a word spells, if any.</summary>
    [Experimental("HSQL001")]
    public Keyword Keyword { get; init; }

    /// <summary>The offset of its first character.</summary>
    public int Start { get; init; }

    /// <summary>The number of its characters, quotes included.</summary>
    public int Length { get; init; }

    /// <summary>Its line and column.</summary>
    public SourcePosition Position { get; init; }

    /// <summary>Whether it is a word that the grammar knows. Most such words can be names too.</summary>
    public bool IsKeyword => Keyword != Keyword.None;

    /// <summary>The index that the parser gives a parameter's node. The lexer leaves it 0.</summary>
    [Experimental("HSQL001")]
    public int ParameterIndex { get; init; }

    /// <summary>The offset after its last character.</summary>
    public int End => Start + Length;

    /// <summary>The token as written.</summary>
    public ReadOnlySpan<char> GetSpan(string text) => text.AsSpan(Start, Length);

    /// <summary>A word in upper case, or a quoted name without its quotes.</summary>
    public string GetName(string text) => Kind == TokenKind.QuotedName ? Unquote(GetSpan(text))
        : IsKeyword ? Keywords.TextOf(Keyword)
        : string.Create(Length, (text, Start), static (name, from) => from.text.AsSpan(from.Start, name.Length).ToUpperInvariant(name));

    /// <summary>A parameter's name as written, without its @; null for any other token.</summary>
    public string? GetParameterName(string text) => Length > 1 && text[Start] == '@' ? text.Substring(Start + 1, Length - 1) : null;

    /// <summary>The value of a string, number or binary literal, even after its kind was changed to make it a parameter.</summary>
    public SqlValue GetValue(string text)
    {
        var span = GetSpan(text);
        return span[0] switch
        {
            '\'' => SqlValue.From(Unquote(span)),
            'N' or 'n' => SqlValue.From(Unquote(span[1..])),
            'X' or 'x' => SqlValue.From(Convert.FromHexString(span[2..^1])),
            _ => SqlText.ParseNumber(span),
        };
    }

    /// <summary>Whether a string has an offset after its time. After TIMESTAMP, that makes it a TIMESTAMP WITH TIME ZONE.</summary>
    [Experimental("HSQL001")]
    public bool HasTimeZone(string text) => GetSpan(text).IndexOf(':') is >= 0 and var time && GetSpan(text)[time..].ContainsAny("+-Zz");

    private static string Unquote(ReadOnlySpan<char> quoted)
    {
        var inner = quoted[1..^1].ToString();
        return quoted[0] == '"'
            ? inner.Replace("\"\"", "\"", StringComparison.Ordinal)
            : inner.Replace("''", "'", StringComparison.Ordinal);
    }
}
