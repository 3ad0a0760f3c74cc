using Hsql.Cli.Output;
using Hsql.Sql;

namespace Hsql.Cli.Shell;

/// <summary>The line of SQL that has an error, and carets under the token.</summary>
internal static class ErrorExcerpt
{
    private const string Indent = "  ";

    /// <summary>The two lines, or none if the position is not in the text. A long line is cut around the position.</summary>
    public static string[] Of(string sql, SourcePosition position, int screenWidth)
    {
        if (sql.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).ElementAtOrDefault(position.Line - 1) is not { } line)
        {
            return [];
        }

        var start = Math.Clamp(position.Column - 1, 0, line.Length);
        var width = Math.Max(8, screenWidth - Indent.Length);
        var (before, after) = (Shown(line[Math.Max(0, start - width)..start]), Shown(line[start..]));
        var lead = Math.Max(width / 2, width - TextWidth.Of(after) - 1);
        if (TextWidth.Of(before) > lead)
        {
            while (TextWidth.Of(before) >= lead || before is [>= '\uDC00' and <= '\uDFFF', ..])
            {
                before = before[1..];
            }

            before = $"…{before}";
        }

        var offset = TextWidth.Of(before);
        var token = Shown(line[start..new Lexer(line, start).Next().End]);
        var carets = new string('^', Math.Clamp(TextWidth.Of(token), 1, width - offset));
        return [Indent + before + TextWidth.Cut(after, width - offset), Indent + new string(' ', offset) + Screen.Red(carets)];
    }

    private static string Shown(string text) => Terminal.Neutralize(text.Replace('\t', ' '));
}
