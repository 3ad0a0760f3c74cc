using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql.Completion;

/// <summary>The word at the caret, which a completion replaces.</summary>
/// <param name="Start">Where it starts, with its quote.</param>
/// <param name="End">Where it ends.</param>
/// <param name="Prefix">Its part before the caret, without the quote. It is null in a string, number or comment.</param>
[Experimental("HSQL001")]
public readonly record struct TypedWord(int Start, int End, string? Prefix)
{
    /// <summary>Finds it. Where none has begun it is empty.</summary>
    public static TypedWord At(string text, int caret)
    {
        // A letter put at the caret shows what the lexer would make of the place.
        var probe = $"{text[..caret]}x";
        var lexer = new Lexer(probe);
        var token = lexer.Next();
        while (token.End <= caret)
        {
            token = lexer.Next();
        }

        if (token.Kind == TokenKind.Word)
        {
            var end = token.Start == caret ? caret : new Lexer(text, token.Start).Next().End;
            return new(token.Start, end, text[token.Start..caret]);
        }

        return token.Kind == TokenKind.Error && probe[token.Start] == '"'
            ? new(token.Start, text.AsSpan(caret).StartsWith('"') ? caret + 1 : caret, text[(token.Start + 1)..caret])
            : new(caret, caret, null);
    }

    /// <summary>Whether a name starts as it does, in any case.</summary>
    public bool Matches(string name) => Prefix is not null && name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);
}
