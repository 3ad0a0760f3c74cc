using Hsql.Cli.Shell.Completion;
using Hsql.Sql;
using PrettyPrompt.Highlighting;

namespace Hsql.Cli.Shell.Editing;

/// <summary>Colours an entry as the lexer reads it, in the terminal's own palette so that it suits light and dark.</summary>
internal static class Highlighter
{
    public static List<FormatSpan> Spans(string text)
    {
        if (Commands.IsCommand(text))
        {
            return [new(0, text.IndexOf(' ', 1) is > 0 and var blank ? blank : text.Length, AnsiColor.Magenta)];
        }

        List<FormatSpan> spans = [];
        var lexer = new Lexer(text);
        Token token = default;
        do
        {
            var previous = token;
            token = lexer.Next();

            // All that the lexer skips is blanks and comments.
            if (!text.AsSpan(previous.End, token.Start - previous.End).IsWhiteSpace())
            {
                spans.Add(new(previous.End, token.Start - previous.End, AnsiColor.BrightBlack));
            }

            if (ColorOf(token, previous, text) is { } color)
            {
                spans.Add(new(token.Start, token.Length, color));
            }
        }
        while (token.Kind != TokenKind.End);
        return spans;
    }

    private static AnsiColor? ColorOf(Token token, Token previous, string text) => token.Kind switch
    {
        TokenKind.Word when token.Keyword != Keyword.None && previous.Kind != TokenKind.Dot => AnsiColor.Green,
        TokenKind.String or TokenKind.Binary => AnsiColor.Yellow,
        TokenKind.Number or TokenKind.Parameter => AnsiColor.Cyan,

        // What is still being typed is not yet a mistake.
        TokenKind.Error => text[token.Start] switch
        {
            '\'' => AnsiColor.Yellow,
            '/' => AnsiColor.BrightBlack,
            '"' => null,
            _ => AnsiColor.Red,
        },
        _ => null,
    };
}
